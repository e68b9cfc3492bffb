import { readTable } from '@deckle/data';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { failure, readSaved } from '../fixtures/rows/scratch.ts';

/** Reads one column of cells with one type. */
async function convert(type: z.ZodType, cells: string[], decimal?: '.' | ',') {
  const content = ['id;value', ...cells.map((cell) => `x;${cell}`)].join('\n');
  const { rows } = await readSaved('cards.csv', content, {
    schema: z.object({ id: z.string(), value: type }),
    decimal,
  });
  return rows.map((row) => row.value);
}

describe('cells are converted', () => {
  test.each<[string, z.ZodType, string[], unknown[]]>([
    ['text', z.string(), ['007', '1,5', ''], ['007', '1,5', '']],
    ['optional text', z.string().optional(), [''], [undefined]],
    ['numbers', z.number(), ['1,5', '1.234,5', '1.000', '10%'], [1.5, 1234.5, 1000, 0.1]],
    ['defaults', z.int().default(1), ['', '0'], [1, 0]],
    ['nullables', z.number().nullable(), ['', '2'], [null, 2]],
    ['fallbacks', z.number().catch(9), ['many', '2'], [9, 2]],
    ['big integers', z.bigint(), ['9007199254740993'], [9007199254740993n]],
    [
      'booleans',
      z.boolean().default(false),
      ['x', 'Yes', 'TRUE', 'no', '0', ''],
      [true, true, true, false, false, false],
    ],
    ['coerced booleans', z.coerce.boolean(), ['no'], [false]],
    ['enums', z.enum(['rare', 'very-rare']), ['RARE', 'Very Rare'], ['rare', 'very-rare']],
    ['literals', z.literal([1, 2]), ['2'], [2]],
    ['unions', z.union([z.number(), z.literal('X')]), ['3', 'x'], [3, 'X']],
    ['unions with text', z.union([z.string(), z.number()]), ['3', '+1', '1-2'], [3, '+1', '1-2']],
    ['dates', z.date(), ['2025-01-31'], [new Date('2025-01-31')]],
    ['transforms', z.string().transform((text) => text.split('/')), ['a/b'], [['a', 'b']]],
    ['preprocessing', z.preprocess((text) => String(text).length, z.number()), ['007'], [3]],
    ['asynchronous checks', z.number().refine(async (value) => value > 0), ['1'], [1]],
  ])('to %s', async (_, type, cells, values) => {
    expect(await convert(type, cells)).toEqual(values);
  });

  test.each<[z.ZodType, string[], string]>([
    [z.number(), ['1,234'], '"1,234" is ambiguous: it could be 1234 or 1.234'],
    [z.number(), ['1.5', '2,5', '1.234'], '"1.234" is ambiguous'],
    [z.number(), ['9007199254740993'], 'more digits than a number keeps'],
    [z.coerce.number(), [''], 'is blank'],
    [z.boolean(), [''], 'give it .default(false)'],
    [z.boolean(), ['maybe'], 'neither yes nor no'],
    [z.enum(['1', '2']), ['-1'], 'is not one of "1", "2"'],
    [z.enum(['ab', 'AB']), ['Ab'], 'is ambiguous'],
    [z.date(), ['01/02/2024'], 'year-month-day'],
    [z.date(), ['2024-02-30'], 'there is no such day'],
    [z.date(), ['2024-13-01'], 'there is no such day'],
    [z.date(), ['2024-02-03 25:00'], 'there is no such time'],
    [z.array(z.string()), ['a'], 'z.string().transform'],
    [z.string().catch(''), ['#N/A'], 'spreadsheet error #N/A'],
  ])('and never guessed (%#)', async (type, cells, message) => {
    await expect(convert(type, cells)).rejects.toMatchObject(failure('data', message));
  });

  test('by the decimal mark of the option, or of another column', async () => {
    expect(await convert(z.number(), ['1,234'], '.')).toEqual([1234]);
    await expect(convert(z.number(), ['1,5'], '.')).rejects.toThrow('with the decimal mark "."');
    const schema = z.object({ a: z.number(), b: z.number() });
    expect((await readSaved('a.csv', 'a;b\n1.250;0,5', { schema })).rows).toEqual([{ a: 1250, b: 0.5 }]);
  });
});

test('one error lists every bad cell', async () => {
  const schema = z.object({ name: z.string(), cost: z.number().min(0), rarity: z.enum(['common', 'rare']) });
  const content = 'My game\n\nName,Cost,Rarity,Scratch\nA,two,rar,#REF!\n"B\nb",-1,rare\n#REF!,,common\n';
  const error = await readSaved('cards.csv', content, { schema }).catch((thrown) => thrown);
  expect(error.message.split('\n')).toEqual([
    'cards.csv has 5 problems:',
    '  row 4, column "Cost" (B): "two" is not a number. Write a number, or declare the column as z.string().',
    '  row 4, column "Rarity" (C): "rar" is not one of "common", "rare". Did you mean "rare"?',
    expect.stringContaining('  row 5, column "Cost" (B): "-1" does not fit the schema (Too small'),
    '  row 6, column "Name" (A): holds the spreadsheet error #REF!. Mend its formula.',
    '  row 6, column "Cost" (B): is blank. Fill it in, or give it .optional() or .default(…) in the schema.',
  ]);
});

describe('keys match headers', () => {
  const read = (content: string, schema: z.ZodType<object>) => readSaved('a.csv', content, { schema });

  test('in any spelling, and other columns are left out', async () => {
    const { rows } = await read(
      'MANA-COST,Price ($),x,x\n1,2,3,4',
      z.object({ mana_cost: z.number(), price: z.number() }),
    );
    expect(rows).toEqual([{ mana_cost: 1, price: 2 }]);
  });

  test('or the nearest header is named', async () => {
    await expect(read('Name,Rulse\na,b', z.object({ rules: z.string() }))).rejects.toThrow('Did you mean "Rulse"?');
    const { warnings } = await read('Name,Flavour\na,b', z.object({ flavor: z.string().optional() }));
    expect(warnings).toEqual([expect.stringContaining('no column "flavor", but has "Flavour"')]);
  });

  test('but not a doubled one', async () => {
    await expect(read('Cost,cost\n1,2', z.object({ cost: z.number() }))).rejects.toThrow(
      'doubled, in column "Cost" (A) and column "cost" (B)',
    );
  });

  test('and a strict object takes no others', async () => {
    await expect(read('a,b\n1,2', z.strictObject({ a: z.number() }))).rejects.toThrow(
      'column "b" (B) is not in the schema',
    );
  });

  test('that objects have of their own', async () => {
    const schema = z.object({ ['__proto__']: z.number(), key: z.string(), constructor: z.string().optional() });
    const { rows } = await read('key,__proto__\na,2', schema);
    expect(Object.entries(rows[0] ?? {})).toEqual([
      ['key', 'a'],
      ['__proto__', 2],
    ]);
  });
});

test('a whole row may be refined and transformed', async () => {
  const schema = z
    .object({ min: z.number(), max: z.number() })
    .refine((row) => row.min <= row.max, 'min is above max')
    .transform((row) => ({ span: row.max - row.min }));
  expect((await readSaved('a.csv', 'min,max\n1,3', { schema })).rows).toEqual([{ span: 2 }]);
  await expect(readSaved('a.csv', 'min,max\n3,1', { schema })).rejects.toThrow('a.csv: row 2: min is above max');
});

describe('an array of rows', () => {
  test('goes through the schema, and keeps all its cells', async () => {
    const schema = z.object({ cost: z.number(), art: z.unknown() });
    expect(await readTable([{ 'Card Name': 'Bolt', Cost: '2', art: null }], { schema })).toEqual({
      rows: [{ number: 1, values: { cost: 2, art: null }, cells: { cardName: 'Bolt', cost: '2', art: null } }],
      columns: ['cardName', 'cost', 'art'],
      label: 'data',
      warnings: [],
    });
    expect((await readTable([], { schema })).rows).toEqual([]);
  });

  test('is passed on untouched without one', async () => {
    const row = { mana_cost: 1 };
    expect((await readTable([row])).rows[0]?.values).toBe(row);
  });
});
