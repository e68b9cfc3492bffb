import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Draw, fontMetrics, listFonts, measureText, registerFont, render, TextMarkup, TextUniform } from 'deckle';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fontFile } from '../support/fonts.ts';
import { pixelsOf } from '../support/pixels.ts';
import { codesOf } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const widthOf = (text, font) => Math.round(measureText(text, { font: { size: 100, ...font } }).width);
const inkOf = async (element) => (await pixelsOf(element)).bounds().count;
const widths = { ' ': 300, a: 1000, é: 2000 };

test.each(
  [['symbol'], ['low symbol'], ['mac'], ['mac', 'symbol'], ['symbol', 'unicode']].flatMap((cmaps) =>
    ['ttf', 'woff', 'woff2', 'ttc'].map((format) => [cmaps, format]),
  ),
)('a font with the tables %j, as %s, draws its own glyphs', async (cmaps, format) => {
  const font = { family: `${cmaps.join(' ')} ${format}`, cmaps, widths };
  const { family } = font;
  registerFont(fontFile(`old.${format}`, format === 'ttc' ? [{ family: 'First' }, font] : font));
  expect(widthOf('a é', { family })).toBe(330);
  if (cmaps.includes('symbol')) expect(widthOf('\uF061\uF0E9', { family })).toBe(300);
  expect(widthOf('b', { family })).toBe(widthOf('b'));
  expect(await inkOf(<TextUniform font={{ family, size: 20 }}>aé</TextUniform>)).toBe(60 * 14);
});

test('every font of a collection is registered, listed and drawn', async () => {
  const path = fontFile('three.ttc', [
    { family: 'Pair One' },
    { family: 'Pair Two', widths: { a: 2000 } },
    { family: 'Pair Two', widths: { a: 3000 }, weight: 700 },
  ]);
  expect([registerFont(path), registerFont(path)]).toEqual(Array(2).fill(['Pair One', 'Pair Two']));
  const fonts = [{ family: 'Pair One' }, { family: 'Pair Two' }, { family: 'Pair Two', weight: 700 }];
  expect(fonts.map((font) => widthOf('a', font))).toEqual([100, 200, 300]);
  expect(listFonts().find(({ family }) => family === 'Pair Two').weights).toEqual([400, 700]);
  expect(await inkOf(<TextUniform font={{ ...fonts[2], size: 20 }}>a</TextUniform>)).toBe(60 * 14);
});

test('under one name, the first font of a collection wins', () => {
  registerFont(fontFile('two.ttc', [{ family: 'A' }, { family: 'B', widths: { a: 2000 } }]), { family: 'Both' });
  expect(widthOf('a', { family: 'Both' })).toBe(100);
});

test.each(['ttc', 'woff', 'woff2'])('a %s that is cut short is refused when it is registered', (format) => {
  const font = { family: 'Cut' };
  const path = fontFile(`cut.${format}`, format === 'ttc' ? [font, font] : font);
  writeFileSync(path, readFileSync(path).subarray(0, -8));
  expect(() => registerFont(path)).toThrow(`cut.${format} is not a font, or is damaged`);
});

test('a text gets the font as it was registered, whatever became of its file, and no copy stays behind', () => {
  const [folder, temporary] = [scratchFolder(), scratchFolder()];
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  const gone = fontFile('gone.ttf', { family: 'Gone', widths: { a: 1100 } }, folder);
  registerFont([gone, fontFile('edited.ttf', { family: 'Edited', widths: { a: 1200 } }, folder)]);
  rmSync(gone);
  fontFile('edited.ttf', { family: 'Edited', widths: { a: 1300 } }, folder);
  expect([widthOf('a', { family: 'Gone' }), widthOf('a', { family: 'Edited' })]).toEqual([110, 120]);
  expect(readdirSync(temporary)).toEqual([]);
});

test.each(['Salt, Pepper', 'One,Two, Three', 'Say "Hi"', '"Quoted"', "'Tis, 'twas", 'Back\\slash', 'Spaced '])(
  'the family %s is found by its name',
  async (name) => {
    const [family] = registerFont(fontFile('odd.ttf', { family: name }));
    const quoted = `"${family.replace(/["\\]/g, '\\$&')}"`;
    for (const given of [family, [family], [family, 'serif'], `${family}, serif`, `${quoted}, serif`]) {
      expect([widthOf('a', { family: given }), fontMetrics({ family: given }).family]).toEqual([100, name]);
      expect(await codesOf(<TextUniform font={{ family: given }}>a</TextUniform>)).toEqual([]);
    }
    const paint = (ctx) => Object.assign(ctx, { font: `20px ${quoted}` }).fillText('a', 0, 20);
    expect(await inkOf(<Draw width={40} height={40} paint={paint} />)).toBe(20 * 14);
  },
);

test('a comma in a name works in markup, and leaves a list of its parts a list', async () => {
  registerFont([
    fontFile('a.ttf', { family: 'Oil, Vinegar' }),
    fontFile('b.ttf', { family: 'Oil', widths: { a: 2000 } }),
  ]);
  for (const attribute of ['face="Oil, Vinegar"', 'font="Oil, Vinegar 24"']) {
    const drawing = await render(<TextMarkup font={{ size: 100 }}>{`<span ${attribute}>a</span>`}</TextMarkup>);
    expect([Math.round(drawing.width), drawing.warnings]).toEqual([100, []]);
  }
  expect([widthOf('a', { family: ['Oil', 'Vinegar'] }), widthOf('a', { family: 'Oil, serif' })]).toEqual([200, 200]);
});
