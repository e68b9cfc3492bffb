import { dirname } from 'node:path';
import { buildDeck, defineDeck, listFonts, registerFont, render, TextUniform } from 'deckle';
import { expect, test } from 'vitest';
import { fontFile } from '../support/fonts.ts';
import { fontsource, packageFile } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

async function noticesOf(font, text = 'a') {
  const { notices } = await render(<TextUniform font={font}>{text}</TextUniform>, { strict: true });
  return notices.filter(({ code }) => code === 'font-clash').map(({ message }) => message);
}

const ALPHABET = String.fromCharCode(...Array.from({ length: 94 }, (_, index) => index + 33));
const sourceSans = (file) => packageFile(`source-sans/${file}`);
const dejaVu = (name) => packageFile(`dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
const fraunces = (axes) => packageFile(`@fontsource-variable/fraunces/files/fraunces-latin-${axes}-normal.woff2`);

test('two fonts with one name, weight and style are noticed where a text meets them', async () => {
  const family = 'Twin';
  const lost = fontFile('lost.ttf', { family, widths: { a: 1000, b: 500 } });
  const used = fontFile('used.ttf', { family, widths: { a: 1000, c: 500 }, height: 600 });
  registerFont([lost, used, fontFile('bold.ttf', { family, weight: 700 })]);
  expect(await noticesOf({ family }, 'a a')).toEqual([
    expect.stringContaining(`name "Twin" and one weight and style, so ${used} is used and ${lost} is not. Remove one`),
  ]);
  expect([await noticesOf({ family }, 'bc'), await noticesOf({ family, weight: 700 }), await noticesOf({})]).toEqual([
    [],
    [],
    [],
  ]);
  registerFont(lost, { family: 'Other Twin' });
  expect(await noticesOf({ family })).toEqual([]);
});

test.each([
  ['two typefaces', [dejaVu('Sans'), dejaVu('Serif')]],
  ['a variable font and another', [fraunces('full'), dejaVu('Serif')]],
])('%s that are given one name are noticed', async (family, files) => {
  registerFont(files[0]);
  registerFont(files, { family });
  expect(await noticesOf({ family })).toHaveLength(1);
});

test('a fallback and a collection are noticed too', async () => {
  registerFont([1000, 2000].map((width) => fontFile('icons.ttf', { family: 'Icons', widths: { '\uE123': width } })));
  expect(await noticesOf({}, '\uE123')).toHaveLength(1);
  registerFont(fontFile('two.ttc', [{ family: 'A' }, { family: 'B', height: 500 }]), { family: 'Both' });
  expect(await noticesOf({ family: 'Both' })).toEqual([expect.stringMatching(/"A" in .*"B" in .*without a family/)]);
});

test.each([
  ['subsets', ['thai', 'latin', 'latin-ext'].map((subset) => fontsource('noto-sans-thai', subset))],
  ['web formats', ['woff', 'woff2'].map((type) => fontsource('noto-sans-thai', 'latin', 400, type))],
  ['outline formats', [sourceSans('TTF/SourceSans3-Regular.ttf'), sourceSans('OTF/SourceSans3-Regular.otf')]],
  ['variable and static', [sourceSans('VF/SourceSans3VF-Upright.ttf'), sourceSans('OTF/SourceSans3-Regular.otf')]],
  ['optical sizes', ['wght', 'opsz', 'full'].map(fraunces)],
  ['widths', [dejaVu('Serif'), dejaVu('SerifCondensed')]],
])('%s of one font are no clash', async (family, files) => {
  registerFont(files, { family });
  expect(await noticesOf({ family }, `${ALPHABET} Ăé ไทย`)).toEqual([]);
});

test('nor is one font at two paths, an edited file, or a cut with a name of its own', async () => {
  const folder = scratchFolder();
  registerFont([fontFile('a.ttf', { family: 'Copied' }), fontFile('b.ttf', { family: 'Copied' })]);
  for (const height of [400, 700]) registerFont(fontFile('edited.ttf', { family: 'Edited', height }, folder));
  registerFont(
    ['Caption', 'Display'].map((cut, index) =>
      fontFile('cut.ttf', { family: `Cuts ${cut}`, group: 'Cuts', height: 500 + index * 100 }),
    ),
  );
  for (const family of ['Copied', 'Edited', 'Cuts', 'Cuts Caption']) expect(await noticesOf({ family })).toEqual([]);
});

const deckWith = (name, family, fonts) =>
  defineDeck({ name, fonts, data: [{ name: 'one' }], front: () => <TextUniform font={{ family }}>a</TextUniform> });

test('decks may each give one name to their own font, but one deck may not give it to two', async () => {
  const [low, high] = [500, 700].map((height) => ({
    src: fontFile('title.ttf', { family: 'X', height }),
    family: 'Title',
  }));
  const decks = [
    deckWith('low', 'Title', low),
    deckWith('high', 'Title', high),
    deckWith('both', 'Title', [low, high]),
  ];
  const { ok, notices } = await buildDeck([...decks, deckWith('again', 'Title', low)], {
    out: scratchFolder(),
    strict: true,
  });
  expect([ok, notices.map(({ deck, code }) => [deck, code])]).toEqual([true, [['both', 'font-clash']]]);
});

test("a deck's folder of fonts may hold collections", async () => {
  const folder = dirname(fontFile('pair.otc', [{ family: 'Folder One' }, { family: 'Folder Two' }]));
  expect((await buildDeck(deckWith('cards', 'Folder Two', folder), { out: scratchFolder() })).warnings).toEqual([]);
  expect(listFonts().filter(({ family }) => family.startsWith('Folder '))).toHaveLength(2);
});
