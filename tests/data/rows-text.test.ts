import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRows } from 'deckle';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { failure, makeFolder, readSaved, readWarned } from '../fixtures/rows/scratch.ts';

const CLEAN = 'Name,Mana Cost,Rules\nÉclair,1,"Deal 3, then\ndraw."\nBär,2,\n';
const ROWS = [
  { name: 'Éclair', manaCost: '1', rules: 'Deal 3, then\ndraw.' },
  { name: 'Bär', manaCost: '2', rules: '' },
];
const separated = (mark: string) => CLEAN.replace(/,(?! )/g, mark);

describe('a file gives the same rows as a clean one', () => {
  test.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be')],
    ['semicolons', separated(';')],
    ['tabs', separated('\t')],
    ['a sep= line', `sep=:\r\n${separated(':')}`],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', CLEAN.replace('\n', '\r\n')],
    ['a title', `My game\n${CLEAN}`],
    ['a padded title and a blank row', `My game,,\nSecond draft,,\n,,\n${CLEAN}`],
    ['a title with a comma, above semicolons', `My game, again\n${separated(';')}`],
    ['blank rows and columns', '\n,Name,,Mana Cost,Rules,\n,,,,,\n,Éclair,,1,"Deal 3, then\ndraw.",\n\n,Bär,,2,,\n'],
    ['short rows', CLEAN.replace('2,', '2')],
    ['padded cells', CLEAN.replace(/,(?! )/g, ' , ').replace('."', '." ')],
    ['other spellings of headers', CLEAN.replace('Name,Mana Cost', 'NAME,mana_cost')],
  ])('with %s', async (_, content) => {
    expect(await readSaved('cards.csv', content)).toEqual({ rows: ROWS, warnings: [] });
  });

  test('with commas, though it is called TSV', async () => {
    expect((await readSaved('cards.tsv', CLEAN)).rows).toEqual(ROWS);
  });

  test('whatever its quoted cells hold', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab1é,;\t"\n |') }).map((cell) => `x${cell}`.trim());
    const cell = fc.oneof(
      text,
      text.map((inner) => `"${inner}`),
    );
    const rows = fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true }), { maxLength: 4 });
    const reads = fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t'), async (given, mark) => {
      const quote = (value: string) => `"${value.replaceAll('"', '""')}"`;
      const lines = [`a${mark}b`, ...given.map(({ a, b }) => quote(a) + mark + quote(b))];
      expect((await readSaved('cards.csv', lines.join('\r\n'))).rows).toEqual(given);
    });
    await fc.assert(reads, { seed: 1, numRuns: 150 });
  });
});

describe('code pages', () => {
  test.each([
    ['windows-1252', 'Café'],
    ['windows-1252', 'Müller’s Straße – “groß”'],
    ['windows-1252', 'It’s 5 €…'],
    ['windows-1252', 'Señor Dragón'],
    ['macintosh', 'Café'],
    ['macintosh', 'Müller’s Straße'],
    ['macintosh', 'Éclair à la crème'],
    ['macintosh', 'It’s a “trap”'],
    ['macintosh', 'Señor Dragón'],
    ['windows-1250', 'Příliš žluťoučký kůň'],
    ['windows-1250', 'Żółta łódź'],
    ['windows-1251', 'Огненный шар наносит урон'],
    ['windows-1254', 'Ateş kılıcı'],
    ['shift_jis', 'ほのおの剣をひく'],
  ])('%s is detected in %j, with a warning', async (encoding, name) => {
    const { rows, warnings } = await readSaved('cards.csv', iconv.encode(`name,cost\n${name},1\n`, encoding));
    expect(rows).toEqual([{ name, cost: '1' }]);
    expect(warnings).toEqual([expect.stringContaining(`set encoding: "${encoding}"`)]);
  });

  test('a guess is a process warning, unless onWarning takes it', async () => {
    const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => emit.mockRestore());
    const file = join(makeFolder(), 'cards.csv');
    writeFileSync(file, iconv.encode(CLEAN, 'windows-1252'));
    expect((await readWarned(file, {})).warnings).toHaveLength(1);
    expect(emit).not.toHaveBeenCalled();
    expect(await readRows(file)).toEqual(ROWS);
    expect(emit.mock.calls).toEqual([
      [expect.stringContaining('set encoding'), { type: 'DeckleWarning', code: 'data' }],
    ]);
  });

  test('the option settles it, and does no harm once the file is UTF-8', async () => {
    for (const content of [iconv.encode(CLEAN, 'cp437'), CLEAN])
      expect(await readSaved('cards.csv', content, { encoding: 'cp437' })).toEqual({ rows: ROWS, warnings: [] });
  });

  test('a foreign byte in UTF-8 is an error with its line', async () => {
    const content = Buffer.concat([Buffer.from(CLEAN), Buffer.from('Café,3', 'latin1')]);
    await expect(readSaved('cards.csv', content)).rejects.toMatchObject(failure('data', 'line 5 is not valid utf-8'));
  });
});

describe('cells and headers', () => {
  test.each(['10%', '3/4', '007', '+1', '1-2', '1e3', '=1+1', '#fff', 'Move 6" north', '"Run!" she said'])(
    '%s stays as it is',
    async (text) => {
      expect((await readSaved('cards.csv', `a,b\n${text},1\n`)).rows).toEqual([{ a: text, b: '1' }]);
    },
  );

  test('punctuation does not split a single column', async () => {
    const { rows } = await readSaved('cards.csv', 'Rules\nDraw 1; lose 1\nGain 2; stop\n');
    expect(rows).toEqual([{ rules: 'Draw 1; lose 1' }, { rules: 'Gain 2; stop' }]);
  });

  test('decimal commas do not hide semicolons', async () => {
    expect((await readSaved('cards.csv', 'a;b\n1,5;2,5\n3,5;4,5')).rows[1]).toEqual({ a: '3,5', b: '4,5' });
  });

  test('a doubled header is numbered, and reserved names are own properties', async () => {
    const { rows } = await readSaved('cards.csv', 'Icon,icon,key,ref,children,__proto__\n1,2,3,4,5,6');
    expect(JSON.stringify(rows)).toBe('[{"icon":"1","icon2":"2","key":"3","ref":"4","children":"5","__proto__":"6"}]');
    expect(Object.getPrototypeOf(rows[0])).toBe(Object.prototype);
  });

  test('cells without a header give a warning', async () => {
    const { rows, warnings } = await readSaved('cards.csv', 'a,b,\n1,2,check this\n');
    expect(rows).toEqual([{ a: '1', b: '2' }]);
    expect(warnings).toEqual([expect.stringContaining('no header for column C ("check this" in row 2)')]);
  });

  test('a doubtful header gives a warning, which headerRow or a schema settles', async () => {
    const content = 'My game,v2\n\nname,cost,text\nBolt,1,Zap\n';
    const rows = [{ name: 'Bolt', cost: '1', text: 'Zap' }];
    expect(await readSaved('a.csv', content)).toEqual({ rows, warnings: [expect.stringContaining('row 3 was taken')] });
    expect(await readSaved('a.csv', content, { headerRow: 3 })).toEqual({ rows, warnings: [] });
    expect(await readSaved('a.csv', content, { schema: z.looseObject({ name: z.string() }) })).toEqual({
      rows,
      warnings: [],
    });
  });
});

describe('JSON and YAML', () => {
  test('keep their values, under camelCase keys', async () => {
    const rows = [{ manaCost: 1, tags: ['a'], note: null }, { manaCost: 2 }];
    expect((await readSaved('a.json', '[{"Mana Cost":1,"tags":["a"],"note":null},{"mana_cost":2}]')).rows).toEqual(
      rows,
    );
    expect((await readSaved('a.yml', '- {Mana Cost: 1, tags: [a], note: }\n- mana_cost: 2')).rows).toEqual(rows);
  });

  test('YAML retypes no text', async () => {
    const content = '- {id: 007, bonus: +1, price: 1.50, word: no}';
    expect((await readSaved('a.yaml', content)).rows).toEqual([{ id: '007', bonus: '+1', price: 1.5, word: 'no' }]);
    const schema = z.object({ bonus: z.number(), price: z.string() });
    expect((await readSaved('a.yaml', content, { schema })).rows).toEqual([{ bonus: 1, price: '1.50' }]);
  });

  test('many rows may share an anchor', async () => {
    const { rows } = await readSaved('a.yaml', `- &base {cost: 1}\n${'- {<<: *base, name: x}\n'.repeat(300)}`);
    expect(rows[300]).toEqual({ cost: 1, name: 'x' });
  });

  test('named lists are tabs', async () => {
    const content = '{"spells":[{"a":1}],"items":[{"a":2}]}';
    expect((await readSaved('a.json', content, { sheet: 'Items' })).rows).toEqual([{ a: 2 }]);
    await expect(readSaved('a.json', content)).rejects.toMatchObject(
      failure('data', 'several lists: "spells", "items"'),
    );
  });
});

describe('errors', () => {
  const bomb = Array.from({ length: 12 }, (_, n) => `- &n${n + 1} [${Array(9).fill(`*n${n}`)}]`).join('\n');
  test.each<[string, string | Buffer, string]>([
    ['a.csv', '\n \n', 'a.csv is empty'],
    ['a.csv', 'a,b\n\n"x,1\ny,2\n', 'a cell in row 3 opens a quote'],
    ['a.csv', 'a,b\n"x,1\ny,2\nz "w" v,3\n', 'a cell in row 2 opens a quote'],
    ['a.csv', 'a,b\nDeal 3, then draw,1\n', 'row 2 has more cells than the header in row 1'],
    ['a.csv', 'sep=,\na,b\n"x\ny",1\n\n \n,\nz,#REF!\n', 'row 6, column "b" (B): holds the spreadsheet error #REF!'],
    ['a.csv', 'a,b\nx\0,1\n', 'line 2 holds a NUL'],
    ['a.csv', Buffer.from('89504e470d0a1a0a0000000d49', 'hex'), 'neither text nor a workbook'],
    ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save it as XLSX'],
    ['a.xlsx', '<!DOCTYPE html><html>', 'is not a spreadsheet'],
    ['a.json', '[\n  {"name": "Bolt"},\n  {"cost": NaN},\n  {"name": "Ward"}\n]', 'line 3 is not valid JSON'],
    ['a.json', '[{"a":1},2]', 'row 2 must be an object'],
    ['a.yaml', '- a: 1\n  a: 2', 'at line 2'],
    ['a.yaml', `- &n0 [x]\n${bomb}`, 'is not valid YAML'],
  ])('%s is refused (%#)', async (name, content, message) => {
    await expect(readSaved(name, content)).rejects.toMatchObject(failure('data', message));
  });

  test('a missing file or a folder is named', async () => {
    const baseDir = makeFolder();
    await expect(readWarned('a.csv', { baseDir })).rejects.toMatchObject(failure('data', 'There is no file'));
    await expect(readWarned('.', { baseDir })).rejects.toMatchObject(failure('data', 'is a folder'));
  });

  test.each([
    [{ sheets: 1 }, 'Did you mean "sheet"?'],
    [{ sheet: 0 }, 'its number from 1, but is 0'],
    [{ encoding: 'klingon' }, 'no encoding "klingon"'],
    [{ schema: z.array(z.string()) }, 'must be a zod object'],
  ])('a bad option is refused (%#)', async (options, message) => {
    await expect(readSaved('a.csv', CLEAN, options as object)).rejects.toMatchObject(
      failure('invalid-option', message),
    );
  });

  test('limits count filled rows and bytes exactly', async () => {
    const content = 'Title\na,b\nx,1\n\n,\ny,2\n';
    expect((await readSaved('a.csv', content, { limits: { rows: 2, bytes: content.length } })).rows).toHaveLength(2);
    await expect(readSaved('a.csv', content, { limits: { rows: 1 } })).rejects.toMatchObject(
      failure('limit', 'limits.rows'),
    );
    await expect(readSaved('a.csv', content, { limits: { bytes: 9 } })).rejects.toMatchObject(
      failure('limit', 'limits.bytes'),
    );
  });
});
