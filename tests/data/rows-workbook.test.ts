import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { failure, readSaved } from '../fixtures/rows/scratch.ts';
import { ods, odsCell, odsRow, xlsx, zip } from '../fixtures/rows/workbooks.ts';

describe.each(['xlsx', 'ods'] as const)('%s as SheetJS writes it', (bookType) => {
  const name = `game.${bookType}`;
  function save(tabs: Record<string, unknown[][]>, merges: string[] = []): Buffer {
    const book = utils.book_new();
    for (const [tab, rows] of Object.entries(tabs))
      utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), '!merges': merges.map(utils.decode_range) }, tab);
    return write(book, { type: 'buffer', bookType });
  }
  const game = save({
    Spells: [
      ['Name', 'Cost'],
      ['Éclair & <b>', 1.5],
    ],
    'Rare Items': [['Name', 'Cost'], [], ['Orb', 'two']],
  });

  test('a tab is the first, or chosen by name or number', async () => {
    expect(await readSaved(name, game)).toEqual({ rows: [{ name: 'Éclair & <b>', cost: '1.5' }], warnings: [] });
    for (const sheet of [2, 'Rare Items', 'rare-items'])
      expect((await readSaved(name, game, { sheet })).rows).toEqual([{ name: 'Orb', cost: 'two' }]);
    await expect(readSaved(name, game, { sheet: 'Spels' })).rejects.toThrow(
      'Did you mean "Spells"? Its tabs are "Spells", "Rare Items".',
    );
  });

  test('an error names file, tab, row and column', async () => {
    const options = { sheet: 2, schema: z.object({ cost: z.number() }) };
    await expect(readSaved(name, game, options)).rejects.toThrow(`${name}, tab "Rare Items": row 3, column "Cost" (B)`);
  });

  test('a cover tab points to the others', async () => {
    const content = save({ About: [['Draft'], ['Do not share']], Cards: [['name']] });
    const hint = 'choose it with the sheet option: "Cards"';
    expect((await readSaved(name, content)).warnings).toEqual([expect.stringContaining(hint)]);
    await expect(readSaved(name, content, { schema: z.object({ name: z.string() }) })).rejects.toThrow(hint);
  });

  test('merged cells share their value, and a merged title is skipped', async () => {
    const rows = [['My game'], ['Suit', 'Top', 'Bottom'], ['Cups', 'a', 'b'], [null, 'c']];
    expect(await readSaved(name, save({ Cards: rows }, ['A1:C1', 'A3:A4', 'B4:C4']))).toEqual({
      rows: [
        { suit: 'Cups', top: 'a', bottom: 'b' },
        { suit: 'Cups', top: 'c', bottom: 'c' },
      ],
      warnings: [],
    });
  });

  test('in a header of two rows, the lower names the columns', async () => {
    const content = save(
      {
        Cards: [
          ['Name', 'Cost'],
          [null, 'Gold', 'Wood'],
          ['Hut', 1, 2],
        ],
      },
      ['A1:A2', 'B1:C1'],
    );
    expect((await readSaved(name, content)).rows).toEqual([{ name: 'Hut', gold: '1', wood: '2' }]);
  });

  test('a file that is cut short is refused', async () => {
    await expect(readSaved(name, game.subarray(0, -200))).rejects.toMatchObject(failure('data', 'is damaged'));
  });
});

describe('XLSX', () => {
  const styled = (value: number) => `<c s="1"><v>${value}</v></c>`;

  test.each([
    ['0%', 0.1, '10%'],
    ['000', 7, '007'],
    ['# ?/?', 0.75, '3/4'],
    ['+0;-0', 1, '+1'],
    ['m-d', 45293, '1-2'],
    ['dd.mm.yyyy', 45293, '02.01.2024'],
    ['#,##0.00 "€"', 1234.5, '1,234.50 €'],
    ['General', 0.1 + 0.2, '0.3'],
    ['General', 123456789012, '123456789012'],
  ])('the format %s shows %d as %s', async (format, value, text) => {
    expect(await readSaved('a.xlsx', xlsx([['a'], [styled(value)]], { formats: [format] }))).toEqual({
      rows: [{ a: text }],
      warnings: [],
    });
  });

  test('a typed column gets the stored value, but a date is no number', async () => {
    const read = (format: string, a: z.ZodType, settings = '') =>
      readSaved('a.xlsx', xlsx([['a'], [styled(1.125)]], { formats: [format], settings }), { schema: z.object({ a }) });
    expect((await read('0.0', z.number())).rows).toEqual([{ a: 1.125 }]);
    expect((await read('m-d', z.date(), '<workbookPr date1904="1"/>')).rows).toEqual([
      { a: new Date('1904-01-02T03:00Z') },
    ]);
    await expect(read('m-d', z.number())).rejects.toThrow('is a date or time, not a number');
  });

  test('styled runs are joined, and formulas give their values', async () => {
    const strings = ['<r><t>Deal </t></r><r><rPr><b/></rPr><t>3_x000D_\nnow</t></r><rPh><t>guide</t></rPh>'];
    const cells = [
      '<c t="s"><v>0</v></c>',
      '<c><f>1+2</f><v>3</v></c>',
      '<c t="str"><f>""</f><v/></c>',
      '<c r="E2" t="b"><v>1</v></c>',
    ];
    const { rows } = await readSaved('a.xlsx', xlsx([[...'abcde'], cells], { strings }));
    expect(rows).toEqual([{ a: 'Deal 3\nnow', b: '3', c: '', d: '', e: 'TRUE' }]);
  });

  test('errors and formulas that were never computed are not values', async () => {
    const content = xlsx([
      ['a', 'b'],
      ['<c t="e"><v>#DIV/0!</v></c>', '<c><f>1+2</f><v/></c>'],
    ]);
    await expect(readSaved('a.xlsx', content)).rejects.toThrow(
      /#DIV\/0!.*\n.*"b" \(B\): has a formula that was never computed/,
    );
    const zeroed = xlsx([['a'], ['<c><f>1+2</f><v>0</v></c>']], { settings: '<calcPr fullCalcOnLoad="1"/>' });
    expect((await readSaved('a.xlsx', zeroed)).warnings).toEqual([
      expect.stringContaining('every formula is stored as 0'),
    ]);
  });

  test('a hidden tab is read only by its name', async () => {
    const book = utils.book_new();
    for (const tab of ['Lookup', 'Cards']) utils.book_append_sheet(book, utils.aoa_to_sheet([['a'], [tab]]), tab);
    book.Workbook = { Sheets: [{ Hidden: 1 }, { Hidden: 0 }] };
    const content = write(book, { type: 'buffer', bookType: 'xlsx' });
    expect((await readSaved('a.xlsx', content)).rows).toEqual([{ a: 'Cards' }]);
    expect((await readSaved('a.xlsx', content, { sheet: 'Lookup' })).rows).toEqual([{ a: 'Lookup' }]);
  });
});

describe('ODS', () => {
  const blanks = '<table:table-cell table:number-columns-repeated="16384"/>';

  test('a million empty rows are only counted', async () => {
    const content = ods([
      odsRow(['a', 'b', blanks]),
      odsRow([blanks], 1_000_000),
      odsRow(['x', 'y'], 2),
      odsRow([blanks], 48_000),
    ]);
    expect((await readSaved('a.ods', content)).rows).toEqual(Array(2).fill({ a: 'x', b: 'y' }));
    await expect(readSaved('a.ods', content, { schema: z.object({ a: z.number() }) })).rejects.toThrow('row 1000003');
  });

  test('a cell is its own text, without comments', async () => {
    const comment = '<office:annotation><text:p>Too strong?</text:p></office:annotation>';
    const rich = `<table:table-cell>${comment}<text:p>Deal<text:s text:c="2"/><text:span>3</text:span></text:p><text:p>now</text:p></table:table-cell>`;
    const content = ods([
      odsRow(['a', 'b']),
      odsRow([rich, odsCell('12,5 %', 'office:value-type="percentage" office:value="0.125"')]),
    ]);
    expect((await readSaved('a.ods', content)).rows).toEqual([{ a: 'Deal  3\nnow', b: '12,5 %' }]);
    expect((await readSaved('a.ods', content, { schema: z.object({ b: z.number() }) })).rows).toEqual([{ b: 0.125 }]);
  });

  test('an error in any language counts', async () => {
    const content = ods([odsRow(['a']), odsRow([odsCell('#ODKAZ!', 'calcext:value-type="error"')])]);
    await expect(readSaved('a.ods', content)).rejects.toThrow('spreadsheet error #ODKAZ!');
  });
});

describe('limits', () => {
  const long = [['a'], ['x'.repeat(1e6)]];
  const wide = odsCell('x', 'table:number-columns-repeated="16000"');

  test.each([
    ['rows', xlsx(Array(100).fill(['x'])), { rows: 10 }],
    ['bytes', xlsx(long), { bytes: 1e5 }],
    ['bytes', xlsx(long, { declaredSize: 100 }), { bytes: 1e5 }],
    ['bytes', xlsx([['a']], { declaredSize: 4e9 }), {}],
    ['rows', ods([odsRow(['x'], 1e9)]), {}],
    ['bytes', ods([odsRow([wide], 100_000)]), {}],
    ['bytes', ods([odsRow(['a<text:s text:c="2000000000"/>'])]), {}],
  ])('on %s stop a small file that stands for a huge one (%#)', async (limit, content, limits) => {
    await expect(readSaved('a.xlsx', content, { limits })).rejects.toMatchObject(failure('limit', `limits.${limit}`));
  });
});

test('an archive that is no workbook, or fails its checksum, is refused', async () => {
  await expect(readSaved('a.xlsx', zip({ 'a.txt': 'a' }))).rejects.toThrow('an archive of something else');
  await expect(readSaved('a.xlsx', xlsx([['a']], { declaredSize: 9999 }))).rejects.toThrow('fails its checksum');
});
