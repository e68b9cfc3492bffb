import { registerFont, render, Span, TextMarkup } from 'deckle';
import { expect, test } from 'vitest';
import { pixelsOf } from '../support/pixels.ts';
import { linesOf, packageFile, warningsOf } from '../support/render.ts';

const Text = (props) => <TextMarkup width={400} height={70} {...props} />;
const bytesOf = async (children) =>
  (await (await render(<Text>{children}</Text>, { strict: true })).toBuffer('raw')).toString('base64');
const span = (attributes, text = 'Rang') => `<span ${attributes}>${text}</span>`;

test.each([
  ['a<!-- <b> {G} & *c* \n -->b', 'ab'],
  ['a<!---->b<!-- c -->', 'ab'],
  ['<?xml version="1.0"?>a<?b?>', 'a'],
  ['<![CDATA[<b> &amp; {G} *a*]]>', '<b> &amp; {G} *a*'],
  ['a <!-- b', 'a <!-- b'],
  ['<!--> <? ?> <![CDATA[', '<!--> <? ?> <![CDATA['],
])('%j prints as %j', async (markup, shown) => {
  const { tree, warnings } = await render(
    <Text markdown icons={{ '{G}': 'gold' }}>
      {markup}
    </Text>,
  );
  expect([tree.lines, warnings]).toEqual([[shown], []]);
});

test.each([
  ...['true', 'yes', 't', 'y', 'Yes'].map((word) => [word, true]),
  ...['false', 'no', 'f', 'n', 'FALSE'].map((word) => [word, false]),
])('%s is %s in every attribute', async (word, value) => {
  for (const rule of ['underline', 'overline', 'strikethrough']) {
    const outer = (inner) => <Span {...{ [rule]: !value }}>{inner}</Span>;
    const expected = await bytesOf(<Span {...{ [rule]: value }}>Rang</Span>);
    expect((await bytesOf(outer(span(`${rule}="${word}"`)))) === expected).toBe(true);
  }
  const words = span(`allow_breaks="${word}" insert_hyphens="${word}"`, 'two words');
  expect(await linesOf(<Text width={200}>{`some ${words}`}</Text>)).toEqual(
    value ? ['some two', 'words'] : ['some', 'two words'],
  );
  expect(await warningsOf(<Text>{words + span(`fallback="${word}"`)}</Text>)).toHaveLength(value ? 0 : 1);
});

test.each([
  ['red3', [205, 0, 0]],
  ['Dark Olive Green 4', [110, 139, 61]],
  ['HotPink3', [205, 96, 144]],
  ['NavyBlue', [0, 0, 128]],
  ['violet red', [208, 32, 144]],
  ['gray50', [127, 127, 127]],
  ['Grey 10', [26, 26, 26]],
  ['x11 green', [0, 255, 0]],
  ['green', [0, 128, 0]],
  ['gray', [128, 128, 128]],
  ['grey', [128, 128, 128]],
  ['Light Slate Grey', [119, 136, 153]],
  ['rgb(1 2 3)', [1, 2, 3]],
])('%s is %j', async (name, rgb) => {
  const attributes = ['color', 'background', 'underline_color'].map((key) => `${key}="${name}"`).join(' ');
  const { at } = await pixelsOf(<Text>{span(attributes)}</Text>, {}, { strict: true });
  expect(at(2, 2)).toEqual([...rgb, 255]);
});

test.each([
  ['color="red5"', /must be a colour/],
  ['color="constructor1"', /must be a colour/],
  ['insert_hyphens="maybe"', /insert_hyphens/],
  ['font="Sans @wght=bold"', /four-letter tags with numbers/],
])('%s warns', async (attribute, message) => {
  expect(await warningsOf(<Text>{span(attribute)}</Text>)).toMatchObject([
    { code: 'markup', message: expect.stringMatching(message) },
  ]);
});

registerFont(packageFile('@fontsource-variable/fraunces/files/fraunces-latin-full-normal.woff2'));
registerFont(
  ['', 'Condensed'].map((width) => packageFile(`dejavu-fonts-ttf/ttf/DejaVuSerif${width}.ttf`)),
  { family: 'Widths' },
);

test.each([
  ['Fraunces 12 @wght=650', { family: 'Fraunces', size: '12pt', weight: 650 }],
  ['Fraunces,12 @wght650', { family: 'Fraunces', size: '12pt', weight: 650 }],
  ['Source Sans 3 @wght=700', { weight: 700 }],
  ['Sans Bold @wght=300,ital=1', { weight: 300, style: 'italic' }],
  ['@wght=900', { weight: 900 }],
  ['Widths @wdth=87', { family: 'Widths', stretch: 'semi-condensed' }],
])('font="%s" is %j', async (description, font) => {
  expect((await bytesOf(span(`font="${description}"`))) === (await bytesOf(<Span font={font}>Rang</Span>))).toBe(true);
});

test('other axes reach the font, and the spans inside', async () => {
  const drawn = (axes, text) => bytesOf(span(`font="Fraunces${axes}"`, text));
  const all = await Promise.all(['', ' @SOFT=100', ' @opsz=144', ' @SOFT=100,opsz=144'].map((axes) => drawn(axes)));
  expect(new Set(all).size).toBe(4);
  expect((await drawn(' @SOFT=100', span('style="normal"'))) === all[1]).toBe(true);
  expect((await drawn('')) === all[0]).toBe(true);
});
