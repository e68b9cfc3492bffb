import type { ReadRowsOptions } from 'deckle';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { readSaved } from '../fixtures/rows/scratch.ts';
import { ods, odsCell, odsRow, relationship, runsCell, xlsx } from '../fixtures/rows/workbooks.ts';

const warningsOf = async (content: string | Buffer, options?: ReadRowsOptions) =>
  (await readSaved('a', content, options)).warnings;
const saying = (text: string) => [expect.stringContaining(text)];
const onlyName = { schema: z.object({ name: z.string() }) };
const card = (cell: string, parts?: Record<string, string>) =>
  xlsx(
    [
      ['Name', 'Text'],
      ['A', cell],
    ],
    { parts },
  );

describe('a dropped style', () => {
  const [UP, DOWN] = ['<vertAlign val="superscript"/>', '<vertAlign val="subscript"/>'];
  const styled = (before: string, font: string, text: string) => card(runsCell([before, [font, text]]));

  test.each([
    ['Deal ', '<strike/>', '3', '"3" is struck out'],
    ['', '<strike/>', 'Old rule', '"Old rule" is struck out'],
    ['10', UP, '2', 'B2 ("102", where "2" is a superscript)'],
    ['2', UP, 'X', 'superscript'],
    ['X', UP, '2', 'superscript'],
    ['101', DOWN, '2', 'subscript'],
  ])('warns in %j and %s %j', async (before, font, text, message) => {
    const content = styled(before, font, text);
    expect(await warningsOf(content)).toEqual(saying(message));
    expect(await warningsOf(content, { richText: ['name'] })).toEqual(saying(message));
    expect(await warningsOf(content, { richText: ['text'] })).toEqual([]);
    expect(await warningsOf(content, onlyName)).toEqual([]);
  });

  test.each([
    ['1', UP, 'st player'],
    ['Orb', UP, 'TM'],
    ['3', UP, '*'],
    ['CO', DOWN, '2'],
    ['Deal', '<strike/>', ' '],
    ['1', '<b/><i/><u/>', '2'],
  ])('does not in %j and %s %j', async (before, font, text) => {
    expect(await warningsOf(styled(before, font, text))).toEqual([]);
  });

  test('warns in a number, which cannot be markup', async () => {
    const options = { schema: z.object({ text: z.number() }), richText: true };
    expect(await warningsOf(styled('2', '<strike/>', '3'), options)).toEqual(saying('struck out'));
  });
});

describe('a picture', () => {
  const corner = (name: string, column: number, row: number) =>
    `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>9</xdr:colOff><xdr:row>${row}</xdr:row></xdr:${name}>`;
  const floating = (row: number, lastColumn = 1, inner = '<a:blip/>') =>
    card('', {
      'xl/_rels/worksheet.xml.rels': relationship('drawing'),
      'xl/drawing.xml': `<xdr:twoCellAnchor>${corner('from', 1, row)}${corner('to', lastColumn, row)}${inner}</xdr:twoCellAnchor>`,
    });
  const framed =
    '<table:table-cell><draw:frame><draw:image xlink:href="Pictures/a.png"/></draw:frame></table:table-cell>';

  test.each([
    floating(1),
    card('<c t="e" vm="1"><v>#VALUE!</v></c>'),
    card('<c t="str"><f>IMAGE("a.png")</f><v/></c>'),
    ods([odsRow(['Name', 'Text']), odsRow(['A', framed])]),
  ])('warns in a column that is read (%#)', async (content) => {
    expect(await readSaved('a', content)).toEqual({
      rows: [{ name: 'A', text: '' }],
      warnings: saying('there is one in B2.'),
    });
    expect(await warningsOf(content, onlyName)).toEqual([]);
  });

  test('does not in the header, below or across the table, and nor does a shape or a damaged drawing', async () => {
    for (const content of [
      floating(0),
      floating(5),
      floating(1, 6),
      floating(1, 1, '<xdr:sp/>'),
      floating(1, 1, '<a'.repeat(9) + '<a>'.repeat(300)),
    ])
      expect(await warningsOf(content)).toEqual([]);
  });
});

describe('a row of totals', () => {
  const top = 'Name,Text,Qty\nA,a,2\nB,b,3\n';

  test.each([
    [`${top}Total,,5`, 'row 4 ("Total")'],
    [`${top}\nSumme:,,5`, 'row 5'],
    [`${top}Total cards,,2`, 'row 4'],
    [`${top},,5`, 'row 4.'],
    [`${top}Subtotal,,5\nC,c,4\nSubtotal,,4\nGrand total,,9`, 'row 4 ("Subtotal"), row 6 ("Subtotal"), row 7'],
    ['Name,Qty\nTOTAL,5\nA,2\nB,3', 'row 2'],
  ])('warns in %j', async (content, place) => {
    expect(await warningsOf(content)).toEqual(saying(`a row of totals is read as a card: ${place}`));
    expect(await warningsOf(content, onlyName)).toHaveLength(1);
  });

  test('is named as the cause where it does not fit the schema', async () => {
    const schema = z.object({ text: z.enum(['a', 'b']), qty: z.number() });
    await expect(warningsOf(`${top}Total,,5`, { schema })).rejects.toThrow('a: row 4 is a row of totals');
  });

  test('is also known by its formula', async () => {
    const rows = [
      ['Name', 'Qty'],
      ['A', '2'],
      ['B', '3'],
    ];
    const inOds = odsCell('5', 'table:formula="of:=SUM([.B2:.B3])" office:value-type="float" office:value="5"');
    expect(await warningsOf(xlsx([...rows, ['Deck', '<c><f>SUM(B2:B3)</f><v>5</v></c>']]))).toEqual(saying('row 4'));
    expect(await warningsOf(ods([...rows, ['Deck', inOds]].map((row) => odsRow(row))))).toEqual(saying('row 4'));
    expect(await warningsOf(xlsx([...rows, ['C', '<c><f>SUM(C4:D4)</f><v>5</v></c>']]))).toEqual([]);
  });

  test.each([
    `${top}C,,5`,
    `${top}Total War,,5`,
    `${top}Total,Add the dice,5`,
    'Name,Qty\nA,2\nB,3\nTotal,1',
    'Left,Right\n1,1\n2,2\n3,3',
    'Word\nMinus\nSum\nTotal',
  ])('is not found in %j', async (content) => expect(await warningsOf(content)).toEqual([]));
});

test('"Loading..." in a file warns only as the value of a formula', async () => {
  expect(await warningsOf(card('<c t="str"><f>FETCH()</f><v>Loading...</v></c>'))).toEqual(
    saying('"Loading..." in B2'),
  );
  expect(await warningsOf(card('Loading...'))).toEqual([]);
});
