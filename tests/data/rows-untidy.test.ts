import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { failure, readSaved } from '../fixtures/rows/scratch.ts';
import { xlsx } from '../fixtures/rows/workbooks.ts';

const read = (content: string, schema?: z.ZodType<object>) => readSaved('a.csv', content, { schema });
const clean = (...rows: object[]) => ({ rows, warnings: [] });
const warned = (text: string, ...rows: object[]) => ({ rows, warnings: [expect.stringContaining(text)] });
const card = z.object({ name: z.string(), text: z.string() });
const A = { name: 'A', text: 'a' };

describe('rows that are not cards', () => {
  test('are blank in the columns of the schema', async () => {
    const top = 'Name,Text,Qty,Foil\nA,a,3,TRUE\n';
    expect(await read(`${top},,,FALSE\n,,0,FALSE\n,,#N/A,`, card)).toEqual(clean(A));
    expect(await read(`${top},,3,`, card)).toEqual(warned('row 3 ("3" in column C)', A));
  });

  test('hold only unticked checkboxes, or zeros filled down', async () => {
    const content = 'Name,Sum,Foil\n,,FALSE\nA,0,FALSE\n,0,FALSE\n,0,';
    expect(await read(content)).toEqual(clean({ name: 'A', sum: '0', foil: 'FALSE' }));
    expect(await read(content, z.object({ name: z.string(), foil: z.boolean() }))).toEqual(
      clean({ name: 'A', foil: false }),
    );
  });

  test.each([
    'Foil\nTRUE\nFALSE',
    'Left,Right\n1,0\n0,0',
    'Value,Note\n1,x\n0,',
    'Word,Note\nDog,x\nFALSE,',
    'Word\nDog\nWord',
    'Name,Foil\nA,FALSE\n,TRUE',
  ])('are not found in %j', async (content) =>
    expect(await read(content)).toEqual(clean(expect.anything(), expect.anything())),
  );

  test('repeat the header, or are a banner', async () => {
    expect(await read('Name,Text\nA,a\nNAME,Text\nA,a')).toEqual(clean(A, A));
    const content = xlsx([['Name', 'Text'], ['CREATURES'], ['A', 'a']], { merges: ['A2:B2'] });
    expect(await readSaved('a.xlsx', content)).toEqual(warned('row 2 ("CREATURES")', A));
  });
});

test('no two keys read one column', async () => {
  const numbers = (...keys: string[]) => z.object(Object.fromEntries(keys.map((key) => [key, z.number()])));
  expect(await read('ATK+,ATK-\n1,2', numbers('atk', 'atk2'))).toEqual(clean({ atk: 1, atk2: 2 }));
  expect(await read('ATK+,ATK-\n1,2', numbers('ATK-', 'ATK+'))).toEqual(clean({ 'ATK+': 1, 'ATK-': 2 }));
  await expect(read('x\n1', numbers('x', 'X'))).rejects.toThrow('no column "X"');
  await expect(read('Cost ($),Cost\n1,2', numbers('cost', 'cost2'))).rejects.toThrow('would read the same column');
});

test.each([
  ['0', -1.5, '-2'],
  ['0', -2.5, '-3'],
  ['0', -0.5, '-1'],
  ['0', 2.4999, '2'],
  ['0%', 0.145, '15%'],
  ['0%', 0.575, '58%'],
  ['0%', -0.125, '-13%'],
  ['0.00', 1.005, '1.01'],
  ['#,##0.00', -1234.995, '-1,235.00'],
  ['0.00;(0.0)', -1.45, '(1.5)'],
  ['0.00" %"', 1.005, '1.01 %'],
  ['0.0,"k"', -1450, '-1.5k'],
  ['0.00E+00', 1.005, '1.01E+00'],
  ['0;-0;"none"', 0.2, '0'],
  ['[>=10]0;0.00', 1.005, '1.01'],
])('the format %s rounds %d to %s', async (format, value, a) => {
  const content = xlsx([['a'], [`<c s="1"><v>${value}</v></c>`]], { formats: [format] });
  expect(await readSaved('a.xlsx', content)).toEqual(clean({ a }));
});

describe('the header', () => {
  test.each([
    ['My game,v3\nName,Cost\nA,1', { name: 'A', cost: '1' }],
    ['Mon jeu,v3\nCarte,Prix\nA,1', { carte: 'A', prix: '1' }],
    ['Harbour Wars\nPrompt\nA dog', { prompt: 'A dog' }],
    ['My game,v3,\nName,Cost,Text\nA,1,x', { name: 'A', cost: '1', text: 'x' }],
  ])('is found below the title of %j', async (content, row) => {
    expect(await read(content)).toEqual(warned('row 2 was taken. Set headerRow', row));
  });

  test('is not a sentence with a comma', async () => {
    for (const middle of ['A dog\n', ''])
      await expect(read(`Prompt\nWell, that happened\n${middle}No, thanks`)).rejects.toThrow('Put quotes around');
  });

  test('is pointed to where cells have none', async () => {
    expect((await read('Spiel,Anna,\nKarte,Farbe,Regel\nA,rot,x')).warnings[0]).toContain('set headerRow: 2');
  });

  test.each([
    'Spell,Mana\nBolt,Free\nWard,1',
    'Word\nName\nDog',
    'My game\nName, Cost\nA, 1\nB, 2',
    'Animal\nCat\nDog',
  ])('is clear in %j', async (content) =>
    expect(await read(content)).toEqual(clean(expect.anything(), expect.anything())),
  );
});

test('a stray quote that swallows rows gives a warning, and prose does not', async () => {
  for (const content of ['Name,Text\nA,"Run he said\nB,plain\nC,moves 6"', 'Name,Text,Cost\nA,"Run,1\nB,moves 6",2'])
    expect((await read(content)).warnings).toEqual([expect.stringContaining('whole rows, in row 2, column B')]);
  for (const text of ['Choose:\nDraw, then stop\nRun, then hide', 'Gain\n1,000 gold', 'Roses,\nviolets,\nyou'])
    expect(await read(`Name,Text\nA,"${text}"`)).toEqual(clean({ name: 'A', text }));
});

test('a decimal mark from another column gives a warning', async () => {
  const schema = z.object({ players: z.number(), gold: z.number() });
  expect((await read('Players,Gold\n"2,3",1.250\n4,2.500', schema)).warnings).toEqual([
    expect.stringContaining('"1.250" in column "Gold" (B) was read as 1250'),
  ]);
  expect((await read('Players,Gold\n2,1.250\n4,2.5', schema)).warnings).toEqual([]);
});

test('a function that throws gives a bad cell', async () => {
  for (const parse of [(text: string) => JSON.parse(text), async (text: string) => JSON.parse(text)])
    await expect(
      read('a,b\noops,-1', z.object({ a: z.string().transform(parse), b: z.number().min(0) })),
    ).rejects.toThrow(/row 2, column "a" \(A\): "oops" .*threw.*\n.*column "b"/);
  const whole = card.transform((row) => JSON.parse(row.name));
  await expect(read('Name,Text\nA,a', whole)).rejects.toMatchObject(failure('data', 'row 2: the schema failed'));
});

describe('a schema may be', () => {
  const unit = z.object({ kind: z.literal('unit'), power: z.number() });
  const spell = z.object({ kind: z.literal('spell'), power: z.string(), text: z.string() });
  const either = z.discriminatedUnion('kind', [unit, spell]);

  test('a discriminated union', async () => {
    expect(await read('Kind,Power,Text\nUnit,+1,\nspell,+1,', either)).toEqual(
      clean({ kind: 'unit', power: 1 }, { kind: 'spell', power: '+1', text: '' }),
    );
    await expect(read('Kind,Power\nunit,x\nspel,1\nspell,1\nunit,1', either)).rejects.toThrow(
      /3 problems:\n.*"x" is not a number.*\n.*not one of "unit", "spell".*\n.*row 4, "text": there is no such column/,
    );
  });

  test('a plain union', async () => {
    const schema = z.union([card, z.object({ name: z.string(), atk: z.number().min(0) })]);
    expect(await read('Name,Text,Atk\nA,a,\nB,,2', schema)).toEqual(clean(A, { name: 'B', atk: 2 }));
    await expect(read('Name,Text,Atk\nB,,-2', schema)).rejects.toThrow('column "Atk" (C): "-2" does not fit');
  });

  test('an intersection', async () => {
    expect(await read('Kind,Power,Foil\nunit,1,x', either.and(z.object({ foil: z.boolean() })))).toEqual(
      clean({ kind: 'unit', power: 1, foil: true }),
    );
  });
});

test('a preprocess that passes text on gets the converted cell', async () => {
  const n = z.preprocess((cell) => (cell === '-' ? undefined : cell), z.number().optional());
  expect(await read('a,n\nx,2\nx,-\nx,', z.object({ a: z.string(), n }))).toEqual(
    clean({ a: 'x', n: 2 }, { a: 'x' }, { a: 'x' }),
  );
});

test('a union with text keeps what a number would respell', async () => {
  const { rows } = await read('n\n1.5\n1.50\n+1\n10%', z.object({ n: z.union([z.number(), z.string()]) }));
  expect(rows.map(({ n }) => n)).toEqual([1.5, '1.50', '+1', '10%']);
});

test.each(['xlsx', 'ods'] as const)('a number past the last tab of %s is a name', async (bookType) => {
  const book = utils.book_new();
  for (const tab of ['2', '2024']) utils.book_append_sheet(book, utils.aoa_to_sheet([['a'], [tab]]), tab);
  for (const sheet of [2, 2024])
    expect(await readSaved('a', write(book, { type: 'buffer', bookType }), { sheet })).toEqual(clean({ a: '2024' }));
});
