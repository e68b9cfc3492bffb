import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { failure, readSaved } from '../fixtures/rows/scratch.ts';
import { fods, ods, odsCell, odsRow, runsCell, xlsx } from '../fixtures/rows/workbooks.ts';

const clean = (...rows: object[]) => ({ rows, warnings: [] });
const THEME = `<a:theme><a:clrScheme><a:dk1><a:sysClr val="windowText" lastClr="111111"/></a:dk1>
  <a:lt1><a:srgbClr val="FFFFFF"/></a:lt1><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:clrScheme></a:theme>`;
const [BOLD, WHITE] = [1, 2];
const book = (rows: string[][]) =>
  xlsx(rows, { fonts: ['<b/>', '<color theme="0"/>'], parts: { 'xl/theme.xml': THEME } });
const bold = (text: string) => runsCell([text], BOLD);
const colored = (color: string) => runsCell([[`<color ${color}/>`, 'x']]);

test.each([
  [runsCell(['Gain ', ['<b/>', 'two '], ['<b/><i/>', 'gold'], '.']), 'Gain <b>two <i>gold</i></b>.'],
  [
    runsCell([
      ['<u/>', 'a'],
      ['<strike val="true"/>', 'b'],
      ['<b val="0"/><u val="none"/>', 'c'],
    ]),
    '<u>a</u><s>b</s>c',
  ],
  [
    runsCell(['10', ['<vertAlign val="superscript"/>', '2'], ['<vertAlign val="subscript"/>', 'n']]),
    '10<sup>2</sup><sub>n</sub>',
  ],
  [bold(' Flying\n'), '<b>Flying</b>'],
  [`<c s="${BOLD}"><v>3</v></c>`, '<b>3</b>'],
  [runsCell(['Flying', ['<sz val="9"/>', ' high']], BOLD), '<b>Flying</b> high'],
  [colored('rgb="00C00000"'), '<span color="#c00000">x</span>'],
  [colored('theme="4"'), '<span color="#4472c4">x</span>'],
  [colored('theme="4" tint="0.3999"'), '<span color="#8faadc">x</span>'],
  [colored('theme="4" tint="-0.25"'), '<span color="#2f5597">x</span>'],
  [colored('indexed="53"'), '<span color="#ff6600">x</span>'],
  ...['theme="1"', 'rgb="FF000000"', 'indexed="64"', 'auto="1"', 'rgb="&quot;red"'].map((color) => [
    colored(color),
    'x',
  ]),
  [runsCell(['x'], WHITE), 'x'],
  ['a &lt;b&gt; &amp;amp; *c*', 'a &lt;b&gt; &amp;amp; &#42;c&#42;'],
  ['Pay {G}{*}[T] :big_axe: -&gt; "go"', 'Pay {G}{*}[T] :big_axe: -> "go"'],
  [runsCell(['Pay {', ['<b/>', 'G'], '}.']), 'Pay <b>{G}</b>.'],
])('the XLSX cell %s is %j', async (cell, a) => {
  expect(await readSaved('a.xlsx', book([[bold('a')], [cell]]), { richText: true })).toEqual(clean({ a }));
});

test('a shared string takes the style of each cell that has it', async () => {
  const cells = [0, 1].map((style) => `<c t="s" s="${style}"><v>0</v></c>`);
  const strings = ['<r><t>a</t></r><r><rPr><i/></rPr><t>b</t></r>'];
  expect(
    await readSaved('a.xlsx', xlsx([['a', 'b'], cells], { strings, fonts: ['<b/>'] }), { richText: true }),
  ).toEqual(clean({ a: 'a<i>b</i>', b: '<b>a</b><i>b</i>' }));
});

test('in ODS a span inherits from its cell, and that from its parent style, row or column', async () => {
  const style = (family: string, name: string, properties: string, parent = '') =>
    `<style:style style:name="${name}" style:family="${family}" style:parent-style-name="${parent}"><style:text-properties ${properties}/></style:style>`;
  const named = style('table-cell', 'Strong', 'fo:font-weight="bold" fo:color="#000000"');
  const own = [
    style('table-cell', 'ce1', 'fo:font-style="italic"', 'Strong'),
    style('text', 'T1', 'fo:font-weight="normal" fo:color="#C00000"'),
    style('text', 'T2', 'style:text-line-through-type="single"'),
    style('text', 'T3', 'style:text-position="-33% 58%" style:text-underline-style="solid"'),
  ].join('');
  const span = (name: string, text: string) => `<text:span text:style-name="${name}">${text}</text:span>`;
  const rows = [
    '<table:table-column table:number-columns-repeated="2"/><table:table-column table:default-cell-style-name="Strong"/>',
    odsRow(['a', 'b', 'c']),
    odsRow([
      odsCell(`x${span('T1', 'y')}`, 'table:style-name="ce1"'),
      `${span('T2', '3')}&lt;${span('T3', '2')}`,
      'x</text:p><text:p>y',
    ]),
  ];
  for (const content of [ods(rows, own, { 'styles.xml': named }), fods(rows, named + own)])
    expect(await readSaved('a', content, { richText: true })).toEqual(
      clean({
        a: '<b><i>x</i></b><span color="#c00000"><i>y</i></span>',
        b: '<s>3</s>&lt;<u><sub>2</sub></u>',
        c: '<b>x\ny</b>',
      }),
    );
});

describe('richText', () => {
  const content = book([['Name', 'Rules Text', 'Cost', 'Kind'], ['A &amp; B', 'Fly', '2,5', 'Unit'].map(bold)]);

  test('as a list leaves the other columns plain', async () => {
    expect(await readSaved('a.xlsx', content, { richText: ['rulesText'] })).toEqual(
      clean({ name: 'A & B', rulesText: '<b>Fly</b>', cost: '2,5', kind: 'Unit' }),
    );
  });

  test('leaves numbers and choices alone', async () => {
    const schema = z.object({
      name: z.string(),
      cost: z.number(),
      kind: z.enum(['unit']),
      lore: z.string().optional(),
    });
    for (const richText of [true, ['name', 'cost', 'lore']])
      expect(await readSaved('a.xlsx', content, { schema, richText })).toEqual(
        clean({ name: '<b>A &amp; B</b>', cost: 2.5, kind: 'unit' }),
      );
  });

  test('escapes a CSV file, which has no styles', async () => {
    expect(await readSaved('a.csv', 'a\n1 < 2', { richText: true })).toEqual(clean({ a: '1 &lt; 2' }));
  });

  test('is checked', async () => {
    await expect(readSaved('a.xlsx', content, { richText: ['ruleText'] })).rejects.toThrow('Did you mean "rulesText"?');
    await expect(readSaved('a.xlsx', content, { richText: 'name' as never })).rejects.toMatchObject(
      failure('invalid-option', 'a list of keys'),
    );
  });
});
