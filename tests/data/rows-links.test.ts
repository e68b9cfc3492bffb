import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadRowsOptions } from 'deckle';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { failure, makeFolder, readWarned } from '../fixtures/rows/scratch.ts';
import { runsCell, xlsx } from '../fixtures/rows/workbooks.ts';

const SHEET = 'https://docs.google.com/spreadsheets/d/ID/';
const CSV = 'name,cost,note\nBolt,1,a\nWard,2,b\n';
const clean = (...rows: object[]) => ({ rows, warnings: [] });

/** Stands in for every server: `answer` gets each address, and nothing leaves the process. */
function mockWeb(answer: (address: string) => string | Buffer | Response) {
  const baseDir = makeFolder();
  const web = {
    answer,
    asked: [] as string[],
    kept: () => readdirSync(join(baseDir, '.deckle', 'downloads')),
    read: (link: string, options?: ReadRowsOptions) => readWarned(link, { baseDir, ...options }),
  };
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async (address) => {
    web.asked.push(String(address));
    const body = web.answer(String(address));
    return body instanceof Response ? body : new Response(typeof body === 'string' ? body : new Uint8Array(body));
  });
  onTestFinished(() => fetch.mockRestore());
  return web;
}
const keptAs = (address: string) => [`${createHash('sha256').update(address).digest('hex').slice(0, 32)}.download`];
const down = () => new Response('', { status: 503 });

describe('a Google link', () => {
  test.each([
    ['export?format=csv&gid=7&range=A1:B2', [{ name: 'Bolt', cost: '1' }]],
    ['gviz/tq?gid=7&range=C:C&tq=select+*', [{ note: 'a' }, { note: 'b' }]],
    ['export?gid=7&range=A1:C1', []],
    ['edit?range=$B$1:B#gid=7', [{ cost: '1' }, { cost: '2' }]],
  ])('%s gives only its range, from the export that was always kept', async (link, rows) => {
    const web = mockWeb(() => CSV);
    expect(await web.read(SHEET + link)).toEqual(clean(...rows));
    expect(web.kept()).toEqual(keptAs(`${SHEET}export?format=csv&gid=7`));
  });

  test('has a range that may name its tab, and keeps the row numbers', async () => {
    const web = mockWeb(() => xlsx([['x']], { tabs: { "Bob's": [['a'], ['1'], ['cost'], ['two'], ['3']] } }));
    await expect(
      web.read(`${SHEET}gviz/tq?range='Bob''s'!A3:A4`, { schema: z.object({ cost: z.number() }) }),
    ).rejects.toThrow(`tab "Bob's": row 4, column "cost" (A)`);
  });

  test.each([
    ['gviz/tq?tq=select+A+where+B>1', ['query (tq="select A where B>1") is not run']],
    ['export?range=MyCards', ['range "MyCards" is not understood']],
    ['edit#gid=0&range=A1:C2', ['points at the range "A1:C2", but the whole tab is read']],
    ['edit#gid=0&range=A1:C9', []],
    ['edit#gid=0&range=B2', []],
    ['edit?range=B2', []],
    ['edit#gid=0&range=2:2', []],
  ])('%s gives the whole tab, and warns of %j', async (link, warnings) => {
    expect(await mockWeb(() => CSV).read(SHEET + link)).toEqual({
      rows: [expect.anything(), expect.anything()],
      warnings: warnings.map((text) => expect.stringContaining(text)),
    });
  });

  test('finds a tab whose name the export has cut', async () => {
    const long = 'Creatures of the Northern Wastes, second printing';
    const tabs = { [long.slice(0, 31)]: [['a'], ['long']], 'Act 1 InOut': [['a'], ['signs']] };
    const web = mockWeb(() => xlsx([['x']], { tabs }));
    expect(await web.read(`${SHEET}edit`, { sheet: long })).toEqual(clean({ a: 'long' }));
    expect(await web.read(`${SHEET}edit`, { sheet: 'Act 1: In/Out?' })).toEqual(clean({ a: 'signs' }));
    web.answer = () => xlsx([['x']], { tabs: { ...tabs, [`${long.slice(0, 30)}1`]: [['a'], ['twin']] } });
    await expect(web.read(`${SHEET}edit`, { sheet: long })).rejects.toThrow('has no tab');
  });

  test('without a tab leads to the one that fits the schema, offline too', async () => {
    const tabs = { Spells: [['name'], ['Bolt']] };
    const web = mockWeb((address) =>
      address.includes('csv') ? 'Notes\nTo do' : xlsx([['Notes'], ['To do']], { tabs }),
    );
    const options = { schema: z.object({ name: z.string() }) };
    expect(await web.read(`${SHEET}edit`, options)).toEqual(clean({ name: 'Bolt' }));
    await expect(web.read(`${SHEET}edit#gid=0`, options)).rejects.toThrow('no column "name"');
    web.answer = down;
    expect((await web.read(`${SHEET}edit`, options)).rows).toEqual([{ name: 'Bolt' }]);
  });

  test('is read as a workbook for richText, and never from a tab that it does not mean', async () => {
    const rows = [['a'], [runsCell([['<b/>', 'x']])]];
    const web = mockWeb(() => xlsx(rows));
    expect(await web.read(`${SHEET}edit#gid=7`, { richText: true })).toEqual(clean({ a: '<b>x</b>' }));
    expect(web.asked).toEqual([`${SHEET}export?format=xlsx&gid=7`]);
    web.answer = () => xlsx(rows, { tabs: { More: rows } });
    await expect(web.read(`${SHEET}edit#gid=7`, { richText: true })).rejects.toThrow('sheet option: "Cards", "More"');
  });

  test('warns of "Loading...", and keeps the last good download', async () => {
    const web = mockWeb(() => CSV);
    const { rows } = await web.read(`${SHEET}edit`);
    web.answer = () => CSV.replace('2', 'Loading...');
    expect((await web.read(`${SHEET}edit`)).warnings).toEqual([expect.stringContaining('"Loading..." in B3')]);
    web.answer = down;
    expect((await web.read(`${SHEET}edit`)).rows).toEqual(rows);
  });
});

describe('a share link', () => {
  test.each([
    [
      'https://drive.google.com/file/d/a-B/view?usp=sharing&resourcekey=K',
      'https://drive.google.com/uc?export=download&id=a-B&resourcekey=K',
    ],
    ['https://drive.google.com/open?id=a-B', 'https://drive.google.com/uc?export=download&id=a-B'],
    ['https://www.dropbox.com/scl/fi/x/a.csv?rlkey=K&dl=0', 'https://www.dropbox.com/scl/fi/x/a.csv?rlkey=K&dl=1'],
    [
      'https://github.com/o/r/blob/main/data/a%20b.csv?plain=1#L2',
      'https://raw.githubusercontent.com/o/r/main/data/a%20b.csv',
    ],
    ['https://www.dropbox.com/s/x/a.csv?raw=1', undefined],
    ['https://github.com/o/r/blob/main/a.csv?raw=true', undefined],
    ['https://drive.google.com/uc?id=a&export=download', undefined],
  ])('%s is fetched from %s, and kept under its own address', async (link, address) => {
    const web = mockWeb(() => CSV);
    expect((await web.read(link)).rows).toHaveLength(2);
    expect(web.asked).toEqual([address ?? link]);
    expect(web.kept()).toEqual(keptAs(link.replace(/#.*/, '')));
  });

  test.each([
    ['https://1drv.ms/x/s!a', 'OneDrive'],
    ['https://firm-my.sharepoint.com/:x:/g/a', 'SharePoint'],
    ['https://www.dropbox.com/home/a.csv', 'In Dropbox'],
    ['https://gist.github.com/o/1', 'Raw button'],
    ['https://files.test/a', 'Link to the file itself'],
  ])('%s that gives a page gets its own advice', async (link, advice) => {
    const error = await mockWeb(() => '<!doctype html>')
      .read(link)
      .catch((thrown) => thrown);
    expect(error).toMatchObject(failure('network', advice));
    expect(error.message).not.toContain('Google');
  });

  test('takes its format from the name that the server gives', async () => {
    const headers = {
      'content-type': 'application/octet-stream',
      'content-disposition': 'attachment; filename="a.yaml"',
    };
    const web = mockWeb(() => new Response('- name: Bolt', { headers }));
    expect(await web.read('https://drive.google.com/file/d/a/view')).toEqual(clean({ name: 'Bolt' }));
  });

  test('to a file in Git LFS is not read as a list', async () => {
    const web = mockWeb(() => 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n');
    await expect(web.read('https://github.com/o/r/blob/main/a.xlsx')).rejects.toThrow('kept in Git LFS');
  });
});
