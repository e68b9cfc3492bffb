// The time to lay out and paint one text, at two lengths. Every run has new words, so no measurement is cached.
import { createRequire } from 'node:module';
import { createElement } from 'react';
import { Circle, registerFont, render, TextMarkup } from '../dist/index.js';

const fontOf = (name, subset) =>
  createRequire(import.meta.url).resolve(`@fontsource/${name}/files/${name}-${subset}-400-normal.woff2`);
registerFont([
  fontOf('noto-sans-jp', 'japanese'),
  fontOf('noto-sans-thai', 'thai'),
  fontOf('noto-sans-arabic', 'arabic'),
]);

let state = 1;
function word(letters) {
  return Array.from({ length: 6 }, () => {
    state = (state * 48271) % 2147483647;
    return letters[state % letters.length];
  }).join('');
}

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const KINDS = {
  words: () => `${word(LATIN)} `,
  'markup and icons': () => `<b>${word(LATIN)}</b> **${word(LATIN)}** 2{G}, `,
  'one long word': () => word(LATIN),
  Japanese: () => word('あいうえおかきくけこ日本語札山川'),
  Thai: () => word(['ภาษา', 'ไทย', 'ง่าย', 'มาก', 'การ์ด', 'สอง', 'ใบ', 'จาก']),
  Arabic: () => `${word('ابتثجحخدسشصطعفقكلمنهوي')} `,
  shrinking: () => `${word(LATIN)} `,
  'hyphens, quotes and case': () => `"${word(LATIN)}${word(LATIN)}" ${word(LATIN)}'s `,
  'on an arc': () => `${word(LATIN)} `,
  'on a path': () => `${word(LATIN)} `,
};

const PROPS = {
  shrinking: (length) => ({ fit: 'shrink', height: length / 2 }),
  'hyphens, quotes and case': () => ({ hyphenate: true, smartQuotes: true, textTransform: 'capitalize' }),
  'on an arc': (length) => ({ arc: length * 4, width: undefined }),
  'on a path': (length) => ({ path: `M100 50${'h500q60 30 0 60h-500q-60 30 0 60'.repeat(length / 50)}` }),
};

async function time(kind, length) {
  let text = '';
  while (text.length < length) text += KINDS[kind]();
  const start = performance.now();
  const drawing = await render(
    createElement(
      TextMarkup,
      { width: 700, markdown: true, icons: { '{G}': createElement(Circle, { radius: 15 }) }, ...PROPS[kind]?.(length) },
      text,
    ),
  );
  await drawing.toBuffer('raw', { dpi: kind === 'on an arc' ? 1 : 10 });
  return performance.now() - start;
}

const results = {};
for (const kind of Object.keys(KINDS)) {
  const median = async (length) =>
    [await time(kind, length), await time(kind, length), await time(kind, length)].sort((a, b) => a - b)[1];
  await time(kind, 2000);
  const [short, long] = [await median(9000), await median(90_000)];
  results[kind] = {
    '9,000 characters, ms': Math.round(short),
    '90,000 characters, ms': Math.round(long),
    ratio: +(long / short).toFixed(1),
  };
}
console.log('One text, at ten times the length');
console.table(results);
