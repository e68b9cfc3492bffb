import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { failure, readSaved } from '../fixtures/rows/scratch.ts';
import { fods, ods, odsCell, odsRow, runsCell, xlsx, zip } from '../fixtures/rows/workbooks.ts';

const [FROM_1904, CALC] = ['<workbookPr date1904="1"/>', '<fileVersion appName="Calc"/>'];
const clean = (...rows: object[]) => ({ rows, warnings: [] });

function formatted(format: string, value: number | string, settings = ''): Buffer {
  const cell = `<c s="1" t="${typeof value === 'string' ? 'd' : 'n'}"><v>${value}</v></c>`;
  return xlsx(
    [
      ['a', 'b'],
      [cell, 'x'],
    ],
    { formats: [format], settings },
  );
}

describe('a number format', () => {
  test.each<[string, number | string, string, string?]>([
    ['yyyy-mm-dd', -18198, '1850-03-04'],
    ['yyyy-mm-dd h:mm;@', -18198.25, '1850-03-03 18:00'],
    ['yyyy-mm-dd', 1, '1900-01-01'],
    ['yyyy-mm-dd', 1, '1899-12-31', CALC],
    ['ddd d mmm yyyy', -304_318, 'Sat 14 Oct 1066', CALC],
    ['ddd yyyy-mm-dd', -115_859, 'Thu 1582-10-04', CALC],
    ['ddd yyyy-mm-dd', -115_858, 'Fri 1582-10-15', CALC],
    ['yyyy-mm-dd', 3e6, '10113-09-19'],
    ['yyyy-mm-dd', 1e12, '1000000000000'],
    ['yyyy-mm-dd', -800_000, '-800000'],
    ['yyyy-mm-dd', 0, '1904-01-01', FROM_1904],
    ['yyyy-mm-dd', -1450, '1900-01-11', FROM_1904],
    ['yyyy-mm-dd', '1900-01-15', '1900-01-15'],
    ['yyyy-mm-dd h:mm', '1850-03-04T10:30:00', '1850-03-04 10:30', FROM_1904],
    ['h:mm', '13:30:00', '13:30'],
    ['h:mm', -0.25, '-6:00', FROM_1904],
    ['[h]:mm', 1.25, '30:00', FROM_1904],
    ['[h]:mm;@', -1.25, '-30:00'],
    ['[h]:mm;([h]:mm)', -1.25, '(30:00)'],
    ['[$-407]d mmmm yyyy', 45720, '4 März 2025'],
    ['[$-de-DE]dddd', 45720, 'Dienstag'],
    ['[$-C0A]mmmm', 45720, 'marzo'],
    ['[$-425]mmmm', 45720, 'märts'],
    ['[$-FC19]d mmmm', 45720, '4 марта'],
    ['[$-415]d mmmm', 45720, '4 marca', CALC],
    ['[$-415]mmmm yyyy', 45720, 'marzec 2025', CALC],
    ['[$-107041E]d/m/yyyy', 45720, '4/3/2568'],
    ['[$-F800]mmmm d', 45720, 'March 4'],
    ['[$€-407] #,##0.00', 1234.5, '€ 1,234.50'],
    [';;;', 5, '5'],
    [';;;', 0, '0'],
    ['0;;', -1, '-1'],
    ['#', 0, ''],
    ['0;-0;;@', 0, ''],
  ])('%s shows %s as %j (%#)', async (format, value, a, settings) => {
    expect(await readSaved('a.xlsx', formatted(format, value, settings))).toEqual(clean({ a, b: 'x' }));
  });

  test.each([
    [1, '', '1900-01-01'],
    [1, CALC, '1899-12-31'],
    [-18198, '', '1850-03-04'],
  ])('gives the date that it shows for %d (%#)', async (value, settings, day) => {
    const schema = z.object({ a: z.date() });
    expect(await readSaved('a.xlsx', formatted('d mmm', value, settings), { schema })).toEqual(
      clean({ a: new Date(day) }),
    );
  });

  test('of another calendar warns, but only in a column that is read', async () => {
    const content = formatted('[$-1060401]d mmmm yyyy', 45720);
    expect(await readSaved('a.xlsx', content)).toEqual({
      rows: [{ a: '2025-03-04', b: 'x' }],
      warnings: [expect.stringContaining('in A2 is not supported')],
    });
    expect(await readSaved('a.xlsx', content, { schema: z.object({ b: z.string() }) })).toEqual(clean({ b: 'x' }));
  });

  test('in ODS hides only a zero', async () => {
    const hidden = (value: number) => odsCell('', `office:value-type="float" office:value="${value}"`);
    const content = ods([odsRow(['a', 'b']), odsRow([hidden(5), hidden(0)])]);
    expect(await readSaved('a.ods', content)).toEqual(clean({ a: '5', b: '' }));
  });
});

test.each([
  ['abc_x000D_\r\ndef', 'abc\ndef'],
  ['abc\r\n\r\ndef', 'abc\n\ndef'],
  ['abc_x000D__x000A_def', 'abc\ndef'],
  ['abc_x000D_def', 'abc\ndef'],
  ['<c t="str"><f>A1</f><v>abc_x000D_\r\ndef</v></c>', 'abc\ndef'],
  [runsCell(['abc_x000D_', ['<b/>', '\r\ndef']]), 'abc\ndef'],
  ['<c t="inlineStr"><v>1.0</v><is><t>1</t></is></c>', '1'],
  ['<c t="s"><is><t>one</t></is><v>7</v></c>', 'one'],
  ['<c t="inlineStr"><v>1.0</v></c>', '1.0'],
])('the XLSX cell %j reads %j', async (cell, a) => {
  expect(await readSaved('a.xlsx', xlsx([['a'], [cell]]))).toEqual(clean({ a }));
});

test('a Markdown fence round a CSV file is no card, and still counts as a row', async () => {
  const content = '```csv\na;b\n1;x\n```\n';
  expect(await readSaved('a.csv', content)).toEqual(clean({ a: '1', b: 'x' }));
  await expect(readSaved('a.csv', content, { schema: z.object({ b: z.number() }) })).rejects.toThrow('row 3');
});

test('FODS is read, whatever the file is called', async () => {
  const rows = [
    odsRow(['Name', 'Cost']),
    odsRow(['Éclair', odsCell('2 €', 'office:value-type="currency" office:value="1.5"')]),
  ];
  const schema = z.object({ name: z.string(), cost: z.number() });
  for (const name of ['a.fods', 'a.xml'])
    expect(await readSaved(name, `\ufeff${fods(rows)}`, { schema })).toEqual(clean({ name: 'Éclair', cost: 1.5 }));
  await expect(readSaved('a.fods', fods(rows).slice(0, -60))).rejects.toThrow('cut short');
});

test.each([
  {
    'content.xml': '\u0001garbled',
    'META-INF/manifest.xml': '<m:manifest><m:file-entry><m:encryption-data/></m:file-entry></m:manifest>',
  },
  { 'encrypted-package': '\u0001garbled' },
])('an ODS with a password says so (%#)', async (parts) => {
  await expect(readSaved('a.ods', zip(parts))).rejects.toMatchObject(failure('data', 'a.ods has a password'));
});

describe('with no tab named', () => {
  const options = { schema: z.object({ name: z.string(), cost: z.number() }) };
  const table = (name: string, header = 'Cost', cost = '1') => [
    ['Name', header],
    [name, cost],
  ];
  const read = (first: string[][], tabs: Record<string, string[][]>) =>
    readSaved('a.xlsx', xlsx(first, { tabs }), options);

  test.each([[[]], [[['Notes'], ['To do', 'stray']]], [table('Anna', 'Role')]])(
    'the only one that fits the schema is read, after %j',
    async (first) => {
      const tabs = { Ideas: [['Name'], ['Fog']], Blank: [['Name', 'Cost']], Spells: table('Bolt') };
      expect(await read(first, tabs)).toEqual(clean({ name: 'Bolt', cost: 1 }));
    },
  );

  test('so it is in ODS', async () => {
    const next = '</table:table><table:table table:name="Spells">';
    const content = ods([odsRow(['Notes']), next, ...table('Bolt').map((row) => odsRow(row))]);
    expect(await readSaved('a.ods', content, options)).toEqual(clean({ name: 'Bolt', cost: 1 }));
  });

  test('several that fit are listed', async () => {
    await expect(read(table('Anna', 'Role'), { A: table('a'), B: [['x']], C: table('c') })).rejects.toThrow(
      'choose one with the sheet option: "A", "C".',
    );
  });

  test('a slip in the first does not lead to an old copy', async () => {
    const tabs = { Old: table('Bolt') };
    await expect(read(table('Bolt', 'Cost', 'two'), tabs)).rejects.toThrow('"two" is not a number');
    await expect(read(table('Bolt', 'Cots'), tabs)).rejects.toThrow('Did you mean "Cots"?');
    await expect(read(table('Bolt', '#REF!'), tabs)).rejects.toThrow('#REF!');
    await expect(
      read(
        [
          ['Name', 'Cost', 'Cost'],
          ['Bolt', '1', '2'],
        ],
        tabs,
      ),
    ).rejects.toThrow('is doubled');
  });
});
