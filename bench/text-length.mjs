// The time to lay out and paint one text, at two lengths. Every run has new words, so no measurement is cached.
import { createRequire } from 'node:module';
import { createElement } from 'react';
import { Circle, Container, Ellipse, registerFont, render, TextMarkup } from '../dist/index.js';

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
  lists: () => `- ${word(LATIN)} _${word(LATIN)}_\n  1. ${`${word(LATIN)} `.repeat(8)}\n`,
  'tabs, indents and a drop cap': () => `${word(LATIN)}\t${word(LATIN)} `,
  'round an obstacle': () => `${word(LATIN)} `,
  'one word round an obstacle': () => word(LATIN),
  'centred and shrinking in a contour': () => `${word(LATIN)} `,
};

const PROPS = {
  shrinking: (length) => ({ fit: 'shrink', height: length / 2 }),
  'hyphens, quotes and case': () => ({ hyphenate: true, smartQuotes: true, textTransform: 'capitalize' }),
  'on an arc': (length) => ({ arc: length * 4, width: undefined }),
  'on a path': (length) => ({ path: `M100 50${'h500q60 30 0 60h-500q-60 30 0 60'.repeat(length / 50)}` }),
  lists: () => ({ markdown: 'full' }),
  'tabs, indents and a drop cap': () => ({
    indent: 40,
    dropCap: 3,
    tabs: [{ at: 200 }, { at: '100%', align: 'right', leader: '.' }],
  }),
  'round an obstacle': () => ({ around: 'obstacle' }),
  'one word round an obstacle': () => ({ around: 'obstacle' }),
  'centred and shrinking in a contour': () => ({ contour: true, fit: 'shrink', valign: 'middle', width: undefined }),
};

/** A text that keeps to an outline has one as long as itself. */
function placed(text, length) {
  if (text.props.contour) return createElement(Ellipse, { width: 700, height: length }, text);
  if (!text.props.around) return text;
  const obstacle = createElement(Ellipse, { id: 'obstacle', x: 250, y: 0, width: 200, height: length });
  return createElement(Container, {}, text, obstacle);
}

async function time(kind, length) {
  let text = '';
  while (text.length < length) text += KINDS[kind]();
  const start = performance.now();
  const element = createElement(
    TextMarkup,
    { width: 700, markdown: true, icons: { '{G}': createElement(Circle, { radius: 15 }) }, ...PROPS[kind]?.(length) },
    text,
  );
  const drawing = await render(placed(element, length));
  await drawing.toBuffer('raw', { dpi: kind === 'on an arc' ? 1 : 10 });
  return performance.now() - start;
}

const results = {};
// An argument picks the kinds whose names it matches.
for (const kind of Object.keys(KINDS).filter((name) => name.match(process.argv[2] ?? ''))) {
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
