// The card of decks/painted.tsx in Takumi.
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Renderer } from '@takumi-rs/core';
import { drawRows, SIZE } from './shared.mjs';

const { BENCH_ROWS, BENCH_FONT_FILES } = process.env;
const inWork = (file) => join(dirname(BENCH_ROWS), 'painted', file);
const renderer = new Renderer();
for (const [index, file] of JSON.parse(BENCH_FONT_FILES).entries())
  await renderer.registerFont({ name: 'Body', weight: index ? 700 : 400, data: readFileSync(file) });

const shared = new Map();
function sharedPicture(src) {
  if (!shared.has(src)) shared.set(src, { src, data: readFileSync(inWork(src)) });
  return shared.get(src);
}
const placed = (left, top, style) => ({ position: 'absolute', left, top, ...style });
const inline = (text, style) => ({ type: 'text', text, style: { display: 'inline', ...style } });
const coin = { type: 'image', src: 'coin.png', style: { display: 'inline', width: 34, height: 34 } };

await drawRows(async ([name, rules, frame, art]) => {
  const words = rules.split('{G}').flatMap((text, index) => (index ? [coin, inline(text)] : inline(text)));
  const children = [
    { type: 'image', src: art, style: placed(45, 120, { width: 660, height: 484 }) },
    { type: 'image', src: frame, style: placed(0, 0, SIZE) },
    { type: 'text', text: name, style: placed(55, 45, { color: 'white', fontSize: 56, fontWeight: 700 }) },
    {
      type: 'container',
      style: placed(70, 640, { display: 'block', width: 610, fontSize: 34, lineHeight: 1.25 }),
      children: [inline('Swift. ', { fontWeight: 700 }), ...words],
    },
  ];
  const style = { ...SIZE, position: 'relative', backgroundColor: 'white', fontFamily: 'Body' };
  const images = [
    { src: art, data: await readFile(inWork(art)), cache: 'none' },
    sharedPicture(frame),
    sharedPicture('coin.png'),
  ];
  return renderer.render({ type: 'container', style, children }, { ...SIZE, format: 'png', images });
});
