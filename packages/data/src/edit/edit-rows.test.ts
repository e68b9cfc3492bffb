import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { type CellValue, checkWritable, type EditSource, editRows, type RowEdit, readTable } from '../index.ts';
import { nameFormat } from '../source/name-format.ts';

const set = (row: number, column: string, value: CellValue): RowEdit => ({ kind: 'set', row, column, value });
const edit = async (data: string, text: string, edits: RowEdit | RowEdit[], options?: Partial<EditSource>) =>
  (await editRows(Buffer.from(text), { data, ...options }, [edits].flat())).bytes.toString();

async function read(bytes: Buffer, { data, ...options }: EditSource & { data: string }) {
  const load = async () => ({ bytes, format: nameFormat(data) });
  return (await readTable(data, { ...options, through: (source) => ({ ...source, load }) })).rows;
}

describe('CSV', () => {
  test.each<[string, string, RowEdit | RowEdit[], string]>([
    ['quotes what needs it', 'a,b\n1,2\n', set(2, 'b', 'x, "y"\nz'), 'a,b\n1,"x, ""y""\nz"\n'],
    ['drops quotes that only the old text needed', 'a,b\n1,"x,y"\n', set(2, 'b', 'x'), 'a,b\n1,x\n'],
    ['keeps a habit of quotes', '"a","b"\r\n"1","x,y"', set(2, 'b', 'x'), '"a","b"\r\n"1","x"'],
    ['keeps padding', 'a , b\n1 , "2" \n', [set(2, 'a', 'x'), set(2, 'b', 'y')], 'a , b\nx , "y" \n'],
    [
      'counts no sep= line',
      'sep=;\nMy deck\n\nMana Cost;b\n1;2\n',
      set(4, 'manaCost', 7),
      'sep=;\nMy deck\n\nMana Cost;b\n7;2\n',
    ],
    ['lengthens a short row', 'a,b,c\n1\n2,3,4\n', set(2, 'c', 'x'), 'a,b,c\n1,,x\n2,3,4\n'],
    ['fills a leading blank', 'a,b,c\n,,1\n', set(2, 'b', 'x'), 'a,b,c\n,x,1\n'],
    ['passes a stray quote', 'a,b\n"Run!" she said,5" nail\n', set(2, 'b', 'x'), 'a,b\n"Run!" she said,x\n'],
    ['keeps a fence', '```csv\na,b\n1,2\n```\n', { kind: 'duplicate', row: 3 }, '```csv\na,b\n1,2\n1,2\n```\n'],
    ['writes the decimal comma', 'a,b\nx,"2,5"\ny,1\n', set(3, 'b', 0.75), 'a,b\nx,"2,5"\ny,"0,75"\n'],
    ['writes no ambiguous number', 'a,b\nx,1\n', set(2, 'b', 1.125), 'a,b\nx,1.1250\n'],
    ['keeps percentages', 'a;b\nx;10%\n', set(2, 'b', 0.075), 'a;b\nx;7,5%\n'],
    ["uses the column's yes and no", 'a,b\nx,Yes\ny,Yes\n', set(2, 'b', false), 'a,b\nx,No\ny,Yes\n'],
    ['keeps a formula text', 'a,b\nx,y\n', [set(2, 'a', '=1+1'), set(2, 'b', '-1')], 'a,b\n" =1+1",-1\n'],
    ['adds without a last newline', 'a,b\r\n1,2', { kind: 'add', cells: { b: 'x' } }, 'a,b\r\n1,2\r\n,x'],
    ['adds a first row', 'a,b\n', { kind: 'add', cells: { a: 'x' } }, 'a,b\nx,\n'],
    ['removes without a last newline', 'a,b\n1,2\n3,4', { kind: 'remove', row: 3 }, 'a,b\n1,2'],
    [
      'adds a column',
      'a,b\n1,2\n3,4\n',
      [set(3, 'art', 'x.png'), { kind: 'column', header: 'Art' }],
      'a,b,Art\n1,2,\n3,4,x.png\n',
    ],
  ])('%s', async (_, before, edits, after) => expect(await edit('a.csv', before, edits)).toBe(after));

  test('takes row numbers from before the edits, and gives those after', async () => {
    const edits: RowEdit[] = [
      { kind: 'remove', row: 2 },
      { kind: 'duplicate', row: 4, cells: { a: 'z' } },
      set(5, 'b', 9),
    ];
    const { bytes, rows } = await editRows(Buffer.from('a,b\nw,1\n\nx,2\ny,3\n'), { data: 'a.csv' }, edits);
    expect([bytes.toString(), rows]).toEqual(['a,b\n\nx,2\nz,2\ny,9\n', [undefined, 4, 5]]);
  });

  test("finds a language's column, and adds one that only the schema has", async () => {
    const options = {
      languages: ['en', 'de'],
      language: 'de',
      schema: z.object({ name: z.string(), art: z.string().optional() }),
    };
    expect(
      await edit('a.csv', 'Name,Name (de)\nOx,\n', [set(2, 'name', 'Ochse'), set(2, 'art', 'o.png')], options),
    ).toBe('Name,Name (de),art\nOx,Ochse,o.png\n');
  });

  test.each<[RowEdit, string]>([
    [set(1, 'name', 'x'), 'there is no card in row 1'],
    [set(2, 'nmae', 'x'), 'Did you mean "name"?'],
    [set(2, 'name', 'a\0'), 'not text'],
    [set(2, 'name', Number.NaN), 'must be text, a number'],
    [set(2, 'name', '#REF!'), 'broken formula'],
    [{ kind: 'add', cells: {} }, 'Row 4 would be blank'],
    [{ kind: 'add', cells: { name: 'name', cost: 'cost' } }, 'taken for a header'],
    [set(2, 'cost', '2.5'), '"1,234" would no longer be read as the same number'],
  ])('refuses %j', async (bad, message) => {
    const schema = z.object({ name: z.string(), cost: z.number() });
    await expect(edit('a.csv', 'name;cost\nx;2,5\ny;1,234\n', bad, { schema })).rejects.toThrow(message);
  });

  test('refuses what the encoding cannot hold, even while the file is all ASCII', async () => {
    const source = { data: 'a.csv', encoding: 'windows-1252' };
    const bytes = Buffer.from('a,b\n1,2\n');
    expect((await editRows(bytes, source, [set(2, 'a', 'é')])).bytes.toString('latin1')).toBe('a,b\né,2\n');
    await expect(editRows(bytes, source, [set(2, 'a', 'a ♥')])).rejects.toThrow('is in windows-1252, which has no "♥"');
  });
});

describe('JSON', () => {
  test.each<[string, RowEdit | RowEdit[], string]>([
    ['[{"a": 1.50, "b": [1, {"a": "]"}]}]', set(1, 'b', '"'), '[{"a": 1.50, "b": "\\""}]'],
    ['[{"a":1},{"A":2}]', set(2, 'a', '3'), '[{"a":1},{"A":3}]'],
    ['[{"a":"x"},{"b":2}]', set(2, 'a', '3'), '[{"a":"x"},{"b":2,"a":"3"}]'],
    ['[{"a":"\\u00e9"}]', set(1, 'a', 'ü'), '[{"a":"\\u00fc"}]'],
    [
      '{"v":[1],"cards":[\n\t{\n\t\t"a": 1\n\t}\n]}',
      { kind: 'add', cells: { a: 2 } },
      '{"v":[1],"cards":[\n\t{\n\t\t"a": 1\n\t},\n\t{\n\t\t"a": 2\n\t}\n]}',
    ],
    [
      '[ {"a":1}, {"a":2}, {"a":3} ]',
      [
        { kind: 'remove', row: 1 },
        { kind: 'remove', row: 3 },
      ],
      '[ {"a":2} ]',
    ],
    ['[]', { kind: 'add', cells: { a: 1 } }, '[{"a": 1}]'],
  ])('%j', async (before, edits, after) => expect(await edit('a.json', before, edits)).toBe(after));
});

describe('YAML', () => {
  const shared = '- &base\n  a: x\n  b: &n 1\n- <<: *base\n  a: y\n- a: z\n  b: *n\n';
  test.each<[string, RowEdit | RowEdit[], string]>([
    ["- a: 'x' # why\n  b: y\n", [set(1, 'a', "it's"), set(1, 'b', 'no')], "- a: 'it''s' # why\n  b: \"no\"\n"],
    ['- a: # none\n  b:\n', [set(1, 'a', 'x'), set(1, 'b', 2)], '- a: x # none\n  b: 2\n'],
    ['- a: | # c\n      x\n\n  b: 1\n', set(1, 'a', 'p\nq\n'), '- a: | # c\n      p\n      q\n\n  b: 1\n'],
    ['- a: >-\n    x\n    y\n', set(1, 'a', 'p\nq'), '- a: >-\n    p\n\n    q\n'],
    ['- a:\n  - 1\n  b: 1\n', set(1, 'a', 'x'), '- a: x\n  b: 1\n'],
    [shared, set(2, 'b', 5), shared.replace('a: y\n', 'a: y\n  b: 5\n')],
    [shared, set(3, 'b', 5), shared.replace('*n', '5')],
    [shared, set(1, 'a', 'w'), shared.replace('x', 'w')],
    ['- a: &n 1\n- a: *n\n', { kind: 'duplicate', row: 1 }, '- a: &n 1\n- a: 1\n- a: *n\n'],
    ['- &r {a: 1}\n- *r\n', set(2, 'a', 2), '- &r {a: 1}\n- { <<: *r, a: 2 }\n'],
    [
      'c:\n  - a: 1\n\n  - a: 2\nd: 1\n',
      { kind: 'add', cells: { a: 3 } },
      'c:\n  - a: 1\n\n  - a: 2\n\n  - a: 3\nd: 1\n',
    ],
    ['- a: 1\n# Rares\n- a: 2\n- a: 3', { kind: 'remove', row: 2 }, '- a: 1\n# Rares\n- a: 3'],
    ['c:\n- a: 1\n', { kind: 'remove', row: 1 }, 'c:\n  []\n'],
  ])('%j, %j', async (before, edits, after) => expect(await edit('a.yaml', before, edits)).toBe(after));

  test('refuses to change what an anchor shares', async () => {
    await expect(edit('a.yaml', shared, set(1, 'b', 2))).rejects.toThrow('Row 2, column "b" would be read as 2, not 1');
    await expect(edit('a.yaml', shared, { kind: 'remove', row: 1 })).rejects.toThrow('was not changed');
    await expect(edit('a.yaml', 'c:\n- a: &n 1\nd: *n\n', set(1, 'a', 2))).rejects.toThrow('used outside its list');
  });
});

describe('any form of a file', () => {
  const ROWS = [
    ['Épée', '2', 'Strike, then "run"'],
    ['Bär', '3', 'One\nTwo'],
    ['Café', '10', ''],
  ];
  const KEYS = ['name', 'cost', 'rules'];
  const records = ROWS.map(([name, cost, rules]) => ({ name, cost: Number(cost), ...(rules && { rules }) }));
  const table = fc
    .record({
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      above: fc.constantFrom('', 'sep=D\n', 'My deck\n\n', '# a comment\n', '\n\n'),
      between: fc.constantFrom('\n', '\n\n', '\nDD\n', 'D\n'),
      quotesAll: fc.boolean(),
      pad: fc.constantFrom('', ' '),
      isRagged: fc.boolean(),
    })
    // Below a title, the reader takes those for punctuation.
    .filter(({ delimiter, above, pad }) => !(pad && above && ';|'.includes(delimiter)))
    .map(({ delimiter, above, between, quotesAll, pad, isRagged }) => {
      const spell = (cell: string) => (quotesAll || /[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
      const lines = [KEYS, ...ROWS].map((row) =>
        row
          .filter((cell) => cell || !isRagged)
          .map(spell)
          .join(`D${pad}`),
      );
      return { data: 'a.csv', text: (above + lines.join(between)).replaceAll('D', delimiter) };
    });
  const json = fc
    .constantFrom<string | number>(0, 2, '\t')
    .chain((indent) =>
      fc
        .constantFrom<object>(records, { cards: records })
        .map((all) => ({ data: 'a.json', text: JSON.stringify(all, null, indent) })),
    );
  const yaml = fc
    .constantFrom(
      `# Cards\n- name: Épée # first\n  cost: 2\n  rules: 'Strike, then "run"'\n\n- name: "Bär"\n  cost: 0x3\n  rules: |-\n    One\n    Two\n\n- name: Café\n  cost: 10`,
      `---\nbase: &b\n  cost: 2\ncards:\n  -   <<: *b\n      name: Épée\n      rules: >\n        Strike,\n        run\n  # Rare\n  - { name: Bär, cost: 3 }\n  -\n    name: Café\n    rules:`,
      `[\n  {name: Épée, cost: 2, rules: x}, # first\n  {name: Bär, cost: 3},\n  {name: Café}\n]`,
    )
    .map((text) => ({ data: 'a.yaml', text }));
  const files = fc
    .record({
      form: fc.oneof(table, table, json, yaml, yaml),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
      end: fc.constantFrom('', '\n', '\n\n', '\n\x1a'),
      stored: fc.constantFrom(
        'utf-8',
        'utf-8 BOM',
        'utf-16le BOM',
        'utf-16be BOM',
        'utf-16le',
        'utf-32le BOM',
        'windows-1252',
        'macintosh',
      ),
    })
    .map(({ form, lineEnd, end, stored }) => {
      const [name = '', mark] = stored.split(' ');
      const text = (form.text + end).replaceAll('\n', lineEnd);
      const source = { data: form.data, encoding: name.startsWith('utf') ? undefined : name };
      return { text, name, source, bytes: iconv.encode(text, name, { addBOM: Boolean(mark) }) };
    });
  const unit = fc.constantFrom(...'a7 ,;|\t"\'\n\\#:-=&*[{}é😀', 'no', 'null', ': ', ' #', '$&');
  const typed = fc
    .string({ unit, minLength: 1, maxLength: 6 })
    .filter((text) => text.trim() === text && !/^7+$/.test(text));
  const SEEDED = { seed: 19, numRuns: 150 };

  test('reads back with only the edited cell changed, and differs only within its row', () =>
    fc.assert(
      fc.asyncProperty(
        files,
        fc.nat(2),
        fc.constantFrom(...KEYS),
        typed,
        async ({ bytes, name, source }, place, key, value) => {
          const before = await read(bytes, source);
          const editing = editRows(bytes, source, [set(before[place]?.number ?? 0, key, value)]);
          if (source.encoding && value.includes('😀'))
            return void (await expect(editing).rejects.toThrow('has no "😀"'));
          const after = (await editing).bytes;
          const wanted = before.map(({ number, cells }, at) => ({
            number,
            cells: at === place ? { ...cells, [key]: value } : cells,
          }));
          expect((await read(after, source)).map(({ number, cells }) => ({ number, cells }))).toEqual(wanted);
          // The bytes up to the name of the row above, and from that of the row below, are the same.
          const [above, below] = [place - 1, place + 1].map(
            (at) => ROWS[at] && bytes.indexOf(iconv.encode(ROWS[at][0] ?? '', name, { addBOM: false })),
          );
          expect(after.subarray(0, above ?? 1)).toEqual(bytes.subarray(0, above ?? 1));
          if (below) expect(after.subarray(below - bytes.length)).toEqual(bytes.subarray(below));
        },
      ),
      SEEDED,
    ));

  test('has its own bytes again once a new row is removed', () =>
    fc.assert(
      fc.asyncProperty(files, fc.nat(2), fc.boolean(), typed, async ({ bytes, source }, place, isCopy, value) => {
        const before = await read(bytes, source);
        const { number: row = 0, cells: old } = before[place] ?? {};
        const cells = { name: value.replaceAll('😀', 'é') };
        const grown = await editRows(bytes, source, [
          isCopy ? { kind: 'duplicate', row, cells } : { kind: 'add', after: row, cells },
        ]);
        const after = await read(grown.bytes, source);
        expect(after[place + 1]).toMatchObject({ number: grown.rows[0], cells: { ...(isCopy && old), ...cells } });
        expect((await editRows(grown.bytes, source, [{ kind: 'remove', row: row + 1 }])).bytes).toEqual(bytes);
      }),
      SEEDED,
    ));
});

test('says whether a source can be written, and where to go if not', async () => {
  const baseDir = mkdtempSync(join(tmpdir(), 'deckle-'));
  onTestFinished(() => rmSync(baseDir, { recursive: true }));
  const row = (...cells: string[]) =>
    `<table:table-row>${cells.map((text) => `<table:table-cell office:value-type="string"><text:p>${text}</text:p></table:table-cell>`).join('')}</table:table-row>`;
  const book = `<office:document ><office:body><office:spreadsheet><table:table table:name="My spells">${row('Name', 'Mana Cost')}${row('Bolt', '1')}</table:table></office:spreadsheet></office:body></office:document>`;
  writeFileSync(join(baseDir, 'a.fods'), book);
  writeFileSync(join(baseDir, 'a.csv'), 'a\n1\n');
  expect(await checkWritable({ data: 'a.csv', baseDir })).toEqual({ isWritable: true, file: join(baseDir, 'a.csv') });
  const found = await checkWritable({ data: 'a.fods', baseDir });
  expect(found.isWritable || [found.kind, found.addressOf(2, 'manaCost')]).toEqual(['workbook', "'My spells'!B2"]);
  expect(await checkWritable({ data: [{ a: 1 }] })).toMatchObject({ kind: 'code' });
  await expect(edit('a.fods', book, set(2, 'name', 'x'))).rejects.toThrow('is a workbook');
  await expect(edit('https://example.com/a.csv', 'a\n1\n', set(2, 'a', 'x'))).rejects.toThrow('can only be read');
});
