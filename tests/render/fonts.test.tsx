import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fontMetrics, listFonts, measureText, registerFont, render, TextUniform } from 'deckle';
import { expect, test } from 'vitest';
import { pixelsOf } from '../support/pixels.ts';
import { codesOf, fontsource, packageFile, warningsOf } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const widthOf = (text, font) => measureText(text, { font: { size: 100, ...font } }).width;
const VARIABLE = packageFile('@fontsource-variable/fraunces/files/fraunces-latin-full-normal.woff2');

test('the default family is bundled, with real weights and italics', () => {
  expect(fontMetrics()).toMatchObject({ family: 'Source Sans 3', size: 37.5, capHeight: 24.75, lineHeight: 46.875 });
  expect(listFonts()).toContainEqual({
    family: 'Source Sans 3',
    source: 'bundled',
    weights: [300, 400, 600, 700, 900],
    styles: ['normal', 'italic'],
  });
  const widths = [{ weight: 'light' }, {}, { weight: 600 }, { weight: 'bold' }, { weight: 'black' }].map((font) =>
    widthOf('Hamburg', font),
  );
  expect(widths).toEqual([...new Set(widths)].sort((a, b) => a - b));
  expect(widthOf('Hamburg', { style: 'italic' })).toBeLessThan(widths[1]);
});

test.each([
  'TTF/SourceSans3-Medium.ttf',
  'OTF/SourceSans3-Medium.otf',
  'WOFF/TTF/SourceSans3-Medium.ttf.woff',
  'WOFF2/OTF/SourceSans3-Medium.otf.woff2',
])('%s loads', (file) => {
  expect(registerFont(packageFile(`source-sans/${file}`), { family: file })).toEqual([file]);
  const medium = widthOf('Hamburg', { family: file.toUpperCase() });
  expect([medium > widthOf('Hamburg') + 3, medium < widthOf('Hamburg', { weight: 600 }) - 3]).toEqual([true, true]);
});

test('a variable font takes any weight, and measures what it draws at any dpi', async () => {
  expect(registerFont(VARIABLE)).toEqual(['Fraunces']);
  expect(widthOf('Ham', { family: 'Fraunces', weight: 450 })).toBeLessThan(
    widthOf('Ham', { family: 'Fraunces', weight: 470 }),
  );
  const text = <TextUniform font={{ family: 'Fraunces', size: 30 }}>HHHHHHHHHHHHHHHH</TextUniform>;
  const { width } = await render(text);
  for (const dpi of [150, 1200])
    expect(
      (await pixelsOf(text, { dpi })).bounds(([, , , alpha]) => alpha > 30).right * (300 / dpi) - width,
    ).toBeCloseTo(-1, -0.7);
});

test('stretch picks a width, and subsets of one family add up', async () => {
  registerFont(
    ['DejaVuSerif', 'DejaVuSerifCondensed'].map((name) => packageFile(`dejavu-fonts-ttf/ttf/${name}.ttf`)),
    { family: 'Two Widths' },
  );
  expect(
    widthOf('Ham', { family: 'Two Widths', stretch: 'condensed' }) / widthOf('Ham', { family: 'Two Widths' }),
  ).toBeCloseTo(0.9, 1);
  registerFont([fontsource('noto-sans-thai', 'thai'), fontsource('noto-sans-thai', 'latin')]);
  expect(widthOf('Ham', { family: 'Noto Sans Thai' })).not.toBeCloseTo(widthOf('Ham'), 0);
  expect(await codesOf(<TextUniform font={{ family: 'Noto Sans Thai' }}>Ham ไทย</TextUniform>)).toEqual([]);
});

test('features apply, and small capitals are real or made', () => {
  expect(widthOf('111', { features: ['pnum'] })).toBeLessThan(widthOf('111') - 10);
  expect(widthOf('abc', { variant: 'small-caps' })).toBe(widthOf('abc', { features: 'smcp' }));
  expect(widthOf('abc', { family: 'serif', variant: 'small-caps' })).toBeCloseTo(
    widthOf('ABC', { family: 'serif', size: 76 }),
    1,
  );
});

test('a list falls back character by character, and symbols stay text', async () => {
  registerFont(fontsource('noto-sans-hebrew', 'hebrew'));
  expect(widthOf('Ham', { family: ['Noto Sans Hebrew', 'serif'] })).toBe(widthOf('Ham', { family: 'serif' }));
  const { bounds } = await pixelsOf(<TextUniform color="blue">♥⚔</TextUniform>);
  expect([bounds().count > 200, bounds(([red, , , alpha]) => red > 9 && alpha > 99).count]).toEqual([true, 0]);
});

test('a missing family or glyph is named', async () => {
  expect(await warningsOf(<TextUniform font={{ family: 'Sorce Sans 3' }}>a</TextUniform>)).toEqual([
    {
      code: 'font-missing',
      path: 'TextUniform',
      message: expect.stringMatching(/"Sorce Sans 3" was not found.*Did you mean "Source Sans 3"/),
    },
  ]);
  expect(await warningsOf(<TextUniform>{'a\u{10FFFD}\u200B\t\u00AD'}</TextUniform>)).toEqual([
    {
      code: 'glyph-missing',
      path: 'TextUniform',
      message: expect.stringMatching(/^No font has "." \(U\+10FFFD\), so/u),
    },
  ]);
});

test('a file that is no font, is cut short or is missing is a clear error', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'text.ttf'), 'not a font');
  for (const [name, from] of [
    ['cut.ttf', packageFile('source-sans/TTF/SourceSans3-Bold.ttf')],
    ['cut.woff2', VARIABLE],
  ])
    writeFileSync(join(folder, name), readFileSync(from).subarray(0, 50_000));
  for (const name of ['text.ttf', 'cut.ttf', 'cut.woff2'])
    expect(() => registerFont(join(folder, name))).toThrow(`${name} is not a font, or is damaged`);
  expect(() => registerFont(join(folder, 'Text.otf'))).toThrow('Did you mean "text.ttf"?');
});

test('a font whose glyphs are all SVG is refused, since it would draw nothing', () => {
  expect(() => registerFont(fontsource('noto-color-emoji', '9'))).toThrow('no glyph that Deckle can draw');
});
