// A deck as it is when it is finished: a JPEG for each card, under one of four textured frames, with an icon in its text.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { randomFrom, textsOf, WORK } from './workload.mjs';

const FOLDER = join(WORK, 'painted');
const FRAMES = ['#2f4fa8', '#2f7a4b', '#9e3030', '#75499c'];

const drawSvg = (width, height, content) =>
  sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`));

/** Dabs of colour under a little grain, enlarged as a scan or an upscaled painting is. */
async function paintArt(index) {
  const random = randomFrom(index + 2e6);
  const between = (low, high) => Math.round(low + random() * (high - low));
  const dabs = Array.from({ length: 90 }, () => {
    const place = `cx="${between(0, 900)}" cy="${between(0, 600)}" rx="${between(20, 180)}" ry="${between(10, 100)}"`;
    return `<ellipse ${place} opacity="0.6" fill="hsl(${between(0, 359)},50%,${between(25, 75)}%)"/>`;
  });
  const data = await drawSvg(900, 600, dabs.join('')).flatten({ background: '#456' }).blur(2).raw().toBuffer();
  const pixels = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let at = 0, grain = 0; at < pixels.length; at++) {
    if (at % 3 === 0) grain = between(-4, 4);
    pixels[at] += grain;
  }
  return sharp(data, { raw: { width: 900, height: 600, channels: 3 } })
    .resize(1500, 1100)
    .jpeg({ quality: 90 });
}

function paintFrame(color) {
  const shade = `<feColorMatrix values="${'0 '.repeat(18)}0.5 0"/><feComposite operator="atop" in2="SourceGraphic"/>`;
  const texture = `<filter id="texture"><feTurbulence baseFrequency="0.03" numOctaves="4"/>${shade}</filter>`;
  const border = `<path d="M0 0h750v1050H0zM55 130h640v460H55z" fill-rule="evenodd" fill="${color}"/>`;
  const panel = '<rect x="45" y="620" width="660" height="380" rx="20" fill="#fff6dd"/>';
  return drawSvg(750, 1050, `${texture}<g filter="url(#texture)">${border}${panel}</g>`).png();
}

/** `edit` changes the first row's text. */
export function writePaintedRows(count, edit = '') {
  const rows = Array.from({ length: count }, (_, index) => {
    const { title, words } = textsOf(randomFrom(index), index);
    const rules = `${words(14)} {G}. ${words(20)}${index ? '' : edit}.`;
    return [title, rules, `frame-${index % FRAMES.length}.png`, `${index}.jpg`].join(',');
  });
  const file = join(WORK, `painted-${count}.csv`);
  writeFileSync(file, `name,rules,frame,art\n${rows.join('\n')}\n`);
  return file;
}

/** Writes the deck's files, and gives the environment that its two templates read. */
export async function preparePainted(count) {
  mkdirSync(FOLDER, { recursive: true });
  const pictures = [
    [
      'coin.png',
      () => drawSvg(256, 256, '<circle cx="128" cy="128" r="116" fill="gold" stroke="#850" stroke-width="20"/>').png(),
    ],
    ...FRAMES.map((color, index) => [`frame-${index}.png`, () => paintFrame(color)]),
    ...Array.from({ length: count }, (_, index) => [`${index}.jpg`, () => paintArt(index)]),
  ];
  for (const [name, make] of pictures)
    if (!existsSync(join(FOLDER, name))) writeFileSync(join(FOLDER, name), await (await make()).toBuffer());
  // An installed font: Liberation Sans, or what stands in for it here.
  const match = (field, style) =>
    execFileSync('fc-match', ['-f', `%{${field}}`, `Liberation Sans:${style}`], { encoding: 'utf8' });
  return {
    BENCH_ROWS: writePaintedRows(count),
    BENCH_FONT: match('family[0]', 'regular'),
    BENCH_FONT_FILES: JSON.stringify([match('file', 'regular'), match('file', 'bold')]),
  };
}
