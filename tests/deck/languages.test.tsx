import { join, relative } from 'node:path';
import { checkDeck, planDeck } from '@deckle/deck';
import { buildDeck, Card, defineDeck, TextUniform, useCard, z } from 'deckle';
import { expect, test, vi } from 'vitest';
import { resolveTree } from '../../packages/renderer/src/style/resolve-tree.ts';
import { makeProject } from '../support/project.ts';

vi.mock('../../packages/renderer/src/style/resolve-tree.ts', { spy: true });

const LONG = 'Immer wenn eine Kreatur stirbt darfst du eine Karte ziehen. '.repeat(4);
const CSV = `Name,Name (de),Rules,Rules (de),Rules (fr)\nOrc,Ork,Hit.,${LONG},Frappe.\nElf,Elbe,Hide.,,Cache.\n`;

function Front({ rules }: { name: string; rules: string }) {
  return (
    <Card size={[440, 900]} safe={0} padding={20}>
      <TextUniform width={380} height={100}>
        {rules}
      </TextUniform>
    </Card>
  );
}

const schema = z.object({ name: z.string(), rules: z.string() });
const deckWith = (more: object = {}) =>
  defineDeck({ name: 'd', data: 'cards.csv', schema, languages: ['en', 'de', 'fr'], front: Front, ...more });
const project = (csv = CSV) => ({ baseDir: makeProject({ 'cards.csv': csv }) });
const valuesIn = async (lang: string | undefined, csv: string, more?: object) =>
  (await planDeck(deckWith(more), project(csv), lang)).cards.map(({ values }) => values);

test.each(['Rules (de)', 'rules_de', 'rules:de', 'RULES [DE]', 'Rules - de', 'rulesDe'])(
  '%s stands in for Rules, with a strict schema or with none',
  async (header) => {
    const csv = `${header},Name,Rules\nHau.,Orc,Hit.\n`;
    for (const more of [{ schema: schema.strict() }, { schema: undefined }]) {
      expect(await valuesIn('de', csv, more)).toEqual([{ name: 'Orc', rules: 'Hau.' }]);
      expect(await valuesIn(undefined, csv, more)).toEqual([{ name: 'Orc', rules: 'Hit.' }]);
    }
  },
);

test('the base may be marked too, a region counts, and a schema may read a translation itself', async () => {
  const csv = 'Name (en),Rules (en),rules_pt,rules_pt-BR,Card no\nOrc,Hit.,Bate.,Bata.,7\n';
  const more = { languages: ['en', 'pt', 'pt-BR', 'no'], schema: undefined };
  expect(await valuesIn('pt-BR', csv, more)).toEqual([{ name: 'Orc', rules: 'Bata.', cardNo: '7' }]);
  const both = { ...more, schema: schema.extend({ rulesEn: z.string() }) };
  expect(await valuesIn('pt', csv, both)).toEqual([{ name: 'Orc', rules: 'Bate.', rulesEn: 'Hit.' }]);
  expect(await valuesIn('en', csv, both)).toEqual([{ name: 'Orc', rules: 'Hit.', rulesEn: 'Hit.' }]);
});

test('an array of rows is translated, and keeps its keys and values', async () => {
  const data = [
    { long_name: 'Orc', long_name_de: 'Ork', tags: [1] },
    { long_name: 'Elf', long_name_de: null },
  ];
  expect(await valuesIn('de', '', { data, schema: undefined })).toEqual([
    { long_name: 'Ork', tags: [1] },
    { long_name: 'Elf' },
  ]);
});

test('each language has its folder, with the same file names', async () => {
  const { baseDir } = project();
  const build = async (lang?: string) => {
    const tokens = defineDeck({ name: 't', data: [{}], front: () => <Card size={[90, 90]} /> });
    const { files } = await buildDeck([deckWith(), tokens], { baseDir, out: baseDir, dpi: 20, lang });
    return files.map((file) => relative(baseDir, file).replaceAll('\\', '/'));
  };
  const inFolder = (folder: string) => [`${folder}/png/Elf.png`, `${folder}/png/Orc.png`];
  expect(await build()).toEqual([...inFolder('d'), 't/png/1.png']);
  expect(await build('DE')).toEqual([...inFolder('d.de'), 't/png/1.png']);
  expect(await build('all')).toEqual([...['d.en', 'd.de', 'd.fr'].flatMap(inFolder), 't/png/1.png']);
});

test('names follow the rows, though a language sorts them otherwise or leaves one out', async () => {
  const csv = 'Name,Name (de),Rules,Copies,Copies (de)\nOrc,Z,a,1,0\nOrc,Y,a,1,\nZed,A,a,1,\n';
  const rows = (all: { name: string }[]) => all.sort((a, b) => a.name.localeCompare(b.name));
  const { cards, warnings } = await planDeck(deckWith({ rows, copies: 'copies' }), project(csv), 'de');
  expect(cards.map(({ name, id, title }) => [name, id, title].join())).toEqual(['Zed,Zed,A', 'Orc-2,Orc-2,Y']);
  expect(warnings).toEqual([]);
});

test('blank copies are no missing translation', async () => {
  const csv = 'Name,Name (de),Copies,Copies (de)\nOrc,Ork,2,\n';
  const { cards } = await planDeck(deckWith({ schema: undefined, copies: 'copies' }), project(csv), 'de');
  expect(cards).toMatchObject([{ copies: 2, notices: [] }]);
});

test('a check of all finds the German that overflows, and what is not translated', async () => {
  expect(await checkDeck(deckWith(), project())).toMatchObject({ ok: true, notices: [] });
  const report = await checkDeck(deckWith(), { ...project(), lang: 'all' });
  expect(report.warnings).toMatchObject([{ code: 'text-overflow', lang: 'de', card: 'Orc', row: 2 }]);
  expect(report.notices).toMatchObject([
    {
      code: 'untranslated',
      lang: 'de',
      card: 'Elf',
      row: 3,
      message: expect.stringContaining('"Rules (de)" is blank'),
    },
    { code: 'untranslated', lang: 'fr', message: expect.stringContaining('no column "Name (fr)"') },
  ]);
  const allowed = await checkDeck(deckWith({ allow: 'untranslated' }), { ...project(), lang: 'all' });
  expect(allowed.notices).toEqual([]);
});

test('the language reaches useCard and the root, and is part of the key', async () => {
  const seen: unknown[] = [];
  function Same() {
    seen.push(useCard()?.lang);
    return <Card size={[90, 90]} />;
  }
  const { baseDir } = project();
  const options = { baseDir, out: join(baseDir, 'out'), dpi: 20, only: 'Orc' };
  vi.mocked(resolveTree).mockClear();
  await buildDeck(deckWith({ front: Same }), options);
  await buildDeck(deckWith({ front: Same, languages: ['fr', 'de'] }), options);
  await buildDeck(deckWith({ front: Same }), { ...options, lang: 'de' });
  expect(seen).toEqual(['en', 'fr', 'de']);
  expect(vi.mocked(resolveTree).mock.calls.map((call) => call[3])).toEqual(seen);
});

test('a bad cell names its own column, and does not stop the other languages', async () => {
  const deck = deckWith({ schema: schema.extend({ cost: z.number() }) });
  const report = await checkDeck(deck, { ...project('Name,Rules,Cost,Cost (de)\nOrc,a,1,zwei\n'), lang: 'all' });
  expect(report.errors).toMatchObject([{ lang: 'de', message: expect.stringContaining('column "Cost (de)" (D)') }]);
  expect(report.cards.map(({ lang }) => lang)).toEqual(['en', 'fr']);
});

test('slips are told', async () => {
  const warningsOf = async (csv: string, more?: object) =>
    (await checkDeck(deckWith(more), { ...project(csv), lang: 'de' })).warnings.map(({ message }) => message).join();
  expect(await warningsOf('Name,Rules,Rulez (de)\nOrc,a,b\n')).toContain('If it translates "Rules", rename it.');
  expect(await warningsOf('Name,Rules,Rules (de),rules_de\nOrc,a,b,c\n')).toContain('has both "Rules (de)" and');
  const rows = (all: { name: string }[]) => all.filter(({ name }) => name !== 'Orc');
  expect(await warningsOf(CSV, { rows })).toContain('keeps other cards in de than in the base language: row 2');
  await expect(checkDeck(deckWith(), { ...project(), lang: 'es' })).rejects.toThrow('Its languages are en, de, fr.');
  await expect(checkDeck(deckWith({ languages: undefined }), { lang: 'de' })).rejects.toThrow('has no languages');
  await expect(checkDeck([deckWith(), deckWith({ name: 'd.de' })])).rejects.toThrow('share the folder "d.de"');
  for (const languages of ['de', [], ['../x'], ['all']])
    expect(() => deckWith({ languages })).toThrow('a list of language codes');
});
