import { pt, render, Span, TextMarkup } from 'deckle';
import { expect, test } from 'vitest';
import { linesOf, warningsOf } from '../support/render.ts';

const styles = { kw: { color: 'red', font: { weight: 'bold' } } };
const Text = (props) => <TextMarkup width={700} height={200} font={{ size: '12pt' }} styles={styles} {...props} />;
const bytesOf = async (element) => {
  const drawing = await render(element, { strict: true });
  return (await drawing.toBuffer('raw')).toString('base64');
};

test.each([
  ['<b>Ag1</b>', { font: { weight: 'bold' } }],
  ['<I>Ag1</I>', { font: { style: 'italic' } }],
  ['<u>Ag1</u>', { underline: true }],
  ['<s>Ag1</s>', { strikethrough: true }],
  ['<big>Ag1</big>', { font: { size: '1.2em' } }],
  ['<small>Ag1</small>', { font: { size: '10pt' } }],
  ['<sup>Ag1</sup>', { font: { size: '0.7em' }, rise: '0.35em' }],
  ['<sub>Ag1</sub>', { font: { size: '0.7em' }, rise: '-0.15em' }],
  ['<tt>Ag1</tt>', { font: { family: 'DejaVu Sans Mono' } }],
  ['<kw>Ag1</kw>', styles.kw],
  ['<span size="20480">Ag1</span>', { font: { size: '20pt' } }],
  ["<span font_size='150%'>Ag1</span>", { font: { size: '18pt' } }],
  ['<span size="x-large">Ag1</span>', { font: { size: pt(12 * 1.2 ** 2) } }],
  [
    '<span style="normal" font="DejaVu Serif Bold Italic 14">Ag1</span>',
    { font: { family: 'serif', weight: 700, size: '14pt' } },
  ],
  ['<span font="Source Sans 3" weight=light>Ag1</span>', { font: { weight: 300 } }],
  ['<span variant="small-caps">Ag1</span>', { font: { variant: 'small-caps' } }],
  ['<span font_features="onum=1, -kern">Ag1</span>', { font: { features: { onum: true, kern: false } } }],
  ['<span foreground="#ffff00000000" alpha="50%">Ag1</span>', { color: '#ff000080' }],
  ['<span color=“blue”>Ag1</span>', { color: 'blue' }],
  ['<span background="yellow">Ag1</span>', { background: 'yellow' }],
  ['<span underline="error" underline_color="red">Ag1</span>', { underline: 'wavy', underlineColor: 'red' }],
  ['<span rise="-3072">Ag1</span>', { rise: '-3pt' }],
  ['<span letter_spacing="2048">Ag1</span>', { letterSpacing: '2pt' }],
  ['**Ag1**', { font: { weight: 'bold' } }],
  ['*Ag1*', { font: { style: 'italic' } }],
  ['***Ag1***', { font: { weight: 'bold', style: 'italic' } }],
])('%s is drawn as its Span is', async (markup, props) => {
  const drawn = await bytesOf(<Text markdown>{markup}</Text>);
  expect(
    drawn ===
      (await bytesOf(
        <Text>
          <Span {...props}>Ag1</Span>
        </Text>,
      )),
  ).toBe(true);
  expect(drawn === (await bytesOf(<Text>Ag1</Text>))).toBe(false);
});

test.each(['If HP < 3 & ATK <5', 'a <b and c> d', 'R&D; x<y', '2*3 and 4*5', '* item *', '5* or **', '&nosuch;'])(
  '%s prints as typed',
  async (text) => {
    const { tree, warnings } = await render(<Text markdown>{text}</Text>);
    expect([tree.lines, warnings]).toEqual([[text], []]);
  },
);

test('entities are read, and markdown only on request', async () => {
  expect(await linesOf(<Text>{'&lt;&amp;&#65;&#x42;&mdash; **a**'}</Text>)).toEqual(['<&AB— **a**']);
  expect(await linesOf(<Text markdown>{'\\*a\\* *b **c** d* **e *f***'}</Text>)).toEqual(['*a* b c d e f']);
});

test('a tag spans children, and strings that components give are read too', async () => {
  const Keyword = () => '<b>g</b>';
  const whole = await bytesOf(<Text>{'<b>Ag1</b>'}</Text>);
  expect(
    (await bytesOf(
      <Text>
        {'<b>'}
        {['A', 'g']}
        {1}
        {'</b>'}
      </Text>,
    )) === whole,
  ).toBe(true);
  expect(
    await linesOf(
      <Text>
        A<Keyword />
      </Text>,
    ),
  ).toEqual(['Ag']);
});

test('a change of style makes no break in a word', async () => {
  expect(await linesOf(<Text width={330}>{'some un<b>break</b><i>able</i>'}</Text>)).toEqual(['some', 'unbreakable']);
  expect(
    await linesOf(
      <Text width={300}>
        some <Span noWrap>two words</Span>
      </Text>,
    ),
  ).toEqual(['some', 'two words']);
});

test.each([
  ['Gain <kww>haste</kww>', 'Gain <kww>haste</kww>', /unknown tag <kww>.*character 6.*Did you mean "kw"/],
  ['Gain <b>haste', 'Gain haste', /<b> is not closed at character 6/],
  ['Gain haste</i>', 'Gain haste</i>', /<\/i> closes nothing at character 11/],
  ['<b><i>x</b>', 'x', /<i> is not closed/],
  ['<span colour="red">x</span>', 'x', /colour="red" is ignored.*Did you mean "color"/],
  ['<span color="rde">x</span>', 'x', /color="rde" is ignored.*must be a colour/],
  ['<span size="12">x</span>', 'x', /Did you mean "12pt"/],
])('%s warns and loses no text', async (markup, shown, message) => {
  expect(await linesOf(<Text>{markup}</Text>)).toEqual([shown]);
  expect(await warningsOf(<Text>{markup}</Text>)).toEqual([
    { code: 'markup', path: 'Text > TextMarkup', message: expect.stringMatching(message) },
  ]);
});
