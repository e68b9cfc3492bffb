import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Image, render } from 'deckle';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { BLUE, decodeFile, distance, makePicture, pixelsOf, RED, reader } from '../support/pixels.ts';
import { codesOf, errorOf } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const svg = (body, root = 'viewBox="0 0 10 10"') => `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`;
const webp = await makePicture(50, 100, () => RED)
  .webp({ lossless: true })
  .toBuffer();
const half = 'width="5" height="10"';

// Each is red on its left half, and empty on its right.
const FILES = {
  illustrator: [
    true,
    `<?xml version="1.0" encoding="iso-8859-1"?><!-- Generator: <svg> --><!DOCTYPE svg [<!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/">]>
    <svg xmlns:i="&ns_ai;" xmlns="http://www.w3.org/2000/svg" x="0px" viewBox="0 0 10 10" style="enable-background:new 0 0 10 10;"><style type="text/css">.st0{fill:#FF0000;}</style><rect class="st0" ${half}/></svg>`,
  ],
  inkscape: [
    true,
    svg(
      `<sodipodi:namedview id="base"/><g inkscape:label="Layer" transform="translate(0,-5)"><rect style="fill:#ff0000;stroke:none" y="5" ${half}/></g>`,
      'xmlns:sodipodi="urn:s" xmlns:inkscape="urn:i" width="10mm" height="10mm" viewBox="0 0 10 10"',
    ),
  ],
  figma: [
    true,
    svg(
      `<g clip-path="url(#c)"><rect width="10" height="10" fill="red"/></g><defs><clipPath id="c"><rect ${half}/></clipPath></defs>`,
      'width="10" height="10" viewBox="0 0 10 10" fill="none"',
    ),
  ],
  'an icon site': [
    true,
    `<svg width="1em" height="1em" viewBox="0 0 10 10" color="red"><rect ${half} fill="currentColor"/></svg>`,
  ],
  'no view box': [true, svg(`<rect ${half} fill="red"/>`, 'width="10" height="10"')],
  'no size at all': [true, svg(`<rect ${half} fill="red"/><rect x="9" width="1" height="10" fill="blue"/>`, '')],
  'prefixed tags': [
    true,
    `<svg:svg xmlns:svg="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><svg:rect ${half} fill="red"/></svg:svg>`,
  ],
  'an ICC colour': [true, svg(`<rect ${half} style="fill:#ff0000 icc-color(FOGRA39, 0, 1, 1, 0)"/>`)],
  'a variable in a new colour space': [
    true,
    svg(`<style>:root{--a:oklch(0.628 0.2577 29.23)}</style><rect ${half} fill="var(--a)"/>`),
  ],
  'embedded WebP': [false, svg(`<image ${half} href="data:image/webp;base64,${webp.toString('base64')}"/>`)],
  'plain href': [true, svg(`<defs><rect id="a" ${half}/></defs><use href="#a" fill="red"/>`)],
  symbol: [
    true,
    svg(`<symbol id="a" viewBox="0 0 1 2"><rect width="1" height="2"/></symbol><use href="#a" ${half} fill="red"/>`),
  ],
  marker: [
    false,
    svg(
      `<marker id="m" markerUnits="userSpaceOnUse" markerWidth="5" markerHeight="10"><rect ${half} fill="red"/></marker><path d="M0 0h1" marker-start="url(#m)"/>`,
    ),
  ],
  'paint-order': [
    false,
    svg(
      `<rect ${half} fill="red" stroke="blue" stroke-width="4" paint-order="stroke" clip-path="url(#c)"/><clipPath id="c"><rect ${half}/></clipPath>`,
    ),
  ],
  feDropShadow: [
    false,
    svg(
      `<filter id="f" width="400%"><feDropShadow dx="3" dy="0" stdDeviation="0" flood-color="red"/></filter><rect x="-1" width="3" height="10" fill="red" filter="url(#f)"/>`,
    ),
  ],
  mask: [
    false,
    svg(
      `<mask id="m" style="mask-type:alpha"><rect ${half}/></mask><rect width="10" height="10" fill="red" mask="url(#m)"/>`,
    ),
  ],
};

test.each(Object.entries(FILES))('%s draws rightly in PNG, PDF and SVG', async (_, [vector, source]) => {
  const drawing = await render(<Image src={Buffer.from(source)} width={100} />, { strict: true });
  const [png, pdf, out] = await Promise.all(
    ['png', 'pdf', 'svg'].map((format) => drawing.toBuffer(format, { background: 'blue' })),
  );
  for (const { at, width } of [
    await decodeFile(png),
    reader(await (await openPdf(pdf)).pixels()),
    await decodeFile(out, { density: 150 }),
  ])
    for (const [share, colour] of [
      [0.1, RED],
      [0.4, RED],
      [0.7, BLUE],
    ])
      expect(distance(at(Math.round(width * share), 30), colour)).toBeLessThan(4);
  expect(!pdf.includes('/Subtype /Image')).toBe(vector);
});

test('a tinted SVG stays vector', async () => {
  const pdf = await (await render(<Image src={Buffer.from(FILES.illustrator[1])} width={100} tint="blue" />)).toBuffer(
    'pdf',
  );
  expect(reader(await (await openPdf(pdf)).pixels()).at(10, 10)).toEqual(BLUE);
  expect(pdf.includes('/Subtype /Image')).toBe(false);
});

test('its own size is physical where it says so', async () => {
  expect((await render(<Image src={Buffer.from(svg('', 'width="1in" viewBox="0 0 20 10"'))} />)).tree).toMatchObject({
    width: 300,
    height: 150,
  });
  expect((await render(<Image src={`data:image/svg+xml,${encodeURIComponent(svg(''))}`} />)).width).toBe(10);
});

test('a linked picture is drawn or is an error; so is broken XML; live text warns of its font', async () => {
  const baseDir = scratchFolder();
  writeFileSync(join(baseDir, 'a.svg'), svg('<image href="b.png" width="10" height="10"/>'));
  expect((await errorOf(<Image src="a.svg" />, { baseDir })).message).toMatch(/links to a picture.*b\.png/);
  writeFileSync(
    join(baseDir, 'b.png'),
    await makePicture(4, 4, () => RED)
      .png()
      .toBuffer(),
  );
  expect((await pixelsOf(<Image src="a.svg" />, {}, { baseDir })).at(5, 5)).toEqual(RED);
  expect((await errorOf(<Image src={Buffer.from(FILES.figma[1].slice(0, -30))} />)).code).toBe('image');
  expect(await codesOf(<Image src={Buffer.from(svg('<text font-family="Nonesuch Pro">a</text>'))} />)).toEqual([
    'font-missing',
  ]);
});

test.each([
  '<text><textPath href="#a">a</textPath></text>',
  '<flowRoot><flowPara>a</flowPara></flowRoot>',
  '<foreignObject width="5"/>',
  '<use href="b.svg#a"/>',
  '<g style="transform-box:fill-box"/>',
])('%s warns, since it is not drawn rightly', async (body) =>
  expect(await codesOf(<Image src={Buffer.from(svg(body))} />)).toEqual(['svg-unsupported']),
);
