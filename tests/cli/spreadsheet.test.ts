// biome-ignore-all lint/suspicious/noTemplateCurlyInString: cells that look like code
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { contentsOf, makeProject, ROOT, runCli, startNode, writeFiles } from '../support/project.ts';

const csv = (rows) => rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()).join('\n');

function workbook(tabs) {
  const cell = (text) => `<table:table-cell office:value-type="string"><text:p>${text}</text:p></table:table-cell>`;
  const row = (line) => `<table:table-row>${line.split(',').map(cell).join('')}</table:table-row>`;
  const tables = Object.entries(tabs).map(
    ([name, lines]) => `<table:table table:name="${name}">${lines.map(row).join('')}</table:table>`,
  );
  const spaces = ['office', 'table', 'text'].map(
    (name) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
  );
  return `<office:document ${spaces.join(' ')}><office:body><office:spreadsheet>${tables.join('')}</office:spreadsheet></office:body></office:document>`;
}

async function build(folder, ...args) {
  const { stdout } = await runCli(folder, 'build', ...args, '--json', '--dpi', '50', '--cores', '1');
  return JSON.parse(stdout);
}

const messages = (list) => list.map(({ message }) => message).join('\n');
const pictures = (folder) => Object.entries(contentsOf(folder)).filter(([name]) => name.endsWith('.png'));
const namesOf = ({ cards }) => cards.map(({ deck, name }) => `${deck}/${name}`);

const FILES = {
  'game.fods': workbook({
    Notes: ['Name,Text', 'Monday,Try fewer cards'],
    Monsters: [
      'Monster,Type,Cost,HP,Art,Qty,Comments',
      'Imp,fire,1,2,imp,3,weak',
      'Eel,water,X,,eel,1,',
      'Draft,fire,1,1,,0,',
    ],
    Prompts: ['Text', 'What would the captain never admit?'],
    Rates: ['Resource,Rate', 'Wood,#DIV/0!'],
    Empty: [],
  }),
  'art/imp.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>',
  'hostile.csv': csv([
    ['Name', '__proto__', 'it\'s "*/" `${a}`', 'Сила', 'Icon 1', 'Icon 1', 'key', 'constructor', 'Type', 'Rules'],
    ['`${1}` */', 'a', '\\', '1', 'b', 'c', 'k1', 'd', '__proto__', '<x> & {G} &amp; <b>open, null **bold**'],
    ['</Front>', 'e', "'", '007', 'f', 'g', 'k2', 'h', "'); throw 1; //", 'one\ntwo'],
  ]),
  'lists.yaml':
    'spells:\n  - { name: Bolt, cost: 1, power: 1.50, tags: [a, b], more: { x: 1 } }\n  - { name: Fog, cost: null }\nitems:\n  - { name: Rope, magic: true }\n',
};

test('each tab of cards is a deck with one back, and all that is left out is told', async () => {
  const folder = makeProject(FILES);
  const report = await build(folder, 'game.fods', '--strict');
  expect(report).toMatchObject({ ok: true, warnings: [], errors: [] });
  expect(namesOf(report)).toEqual(['Monsters/Imp', 'Monsters/Eel', 'Prompts/What would the captain never admit']);
  expect(report.cards.map(({ copies }) => copies)).toEqual([3, 1, 1]);
  expect(report.notices.map(({ message }) => message)).toEqual([
    expect.stringContaining('do not show the column "Comments"'),
    expect.stringMatching(/names pictures that are not in .*: "eel"\./),
    expect.stringMatching(/tabs "Notes" .*"Rates" .*"Empty"/),
  ]);
  const backs = pictures(join(folder, 'out', 'Monsters')).filter(([name]) => name.includes('back'));
  expect(new Set(backs.map(([, hash]) => hash)).size).toBe(1);
});

test('a card keeps its name when a cell changes and a row is inserted, and too much text warns', async () => {
  const folder = makeProject({
    'cards.csv': 'Nr,Zauber,Wirkung\n1,Blitz,Ziehe eine neue Karte.\n2,Nebel,Wirf eine Karte ab.',
  });
  expect(namesOf(await build(folder, 'cards.csv'))).toEqual(['cards/Blitz', 'cards/Nebel']);
  writeFiles(folder, {
    'cards.csv': `Nr,Zauber,Wirkung\n1,Eis,${'Viel Text. '.repeat(300)}\n2,Blitz,Nichts\n3,Nebel,Wirf eine Karte ab.`,
  });
  const report = await build(folder, 'cards.csv');
  expect(namesOf(report)).toEqual(['cards/Eis', 'cards/Blitz', 'cards/Nebel']);
  expect(report.warnings).toContainEqual(expect.objectContaining({ code: 'text-overflow', row: 2 }));
  expect(report.warnings.filter(({ row }) => row !== 2)).toEqual([]);
});

test('a crowded table gives no false alarm', async () => {
  const stats = [
    'Verteidigung',
    'Victory Points',
    'Movement Allowance',
    'HP',
    'Range',
    'Damage',
    'Gold',
    'Wood',
    'Stone',
    'Iron',
  ];
  const rules =
    'When this enters play, each player reveals five cards, and puts any spells among them into their hand. ';
  const rows = [
    ['ID', 'Name', 'Type', 'Colour', 'Mana Cost', ...stats, 'Rules', 'Flavour', 'Set'],
    [
      'A-1',
      'Archmage Ysolde, Keeper of the Seventh Drowned Library',
      'Legendary Artifact Creature — Human Wizard',
      '#ff0',
      '10',
      ...stats.map(() => '2d6+1'),
      rules.repeat(3),
      'Twice read.',
      'Base',
    ],
    ['A-2', '7', '', '#fff', '', ...stats.map(() => ''), 'The spell is null.', '', ''],
  ];
  const report = await build(makeProject({ 'cards.csv': csv(rows) }), 'cards.csv', '--pedantic');
  expect(report).toMatchObject({ warnings: [], notices: [], errors: [], ok: true });
});

test('a bad cell fails its own tab, and a table without rows is an error', async () => {
  const folder = makeProject({
    'a.fods': workbook({ Good: ['Name', 'Imp'], Bad: ['Name,Cost', 'Eel,#REF!'] }),
    'b.csv': 'Name,Cost\n',
  });
  const report = await build(folder, 'a.fods');
  expect(namesOf(report)).toEqual(['Good/Imp']);
  expect(messages(report.errors)).toMatch(/row 2.*#REF!/);
  expect(messages((await build(folder, 'b.csv')).errors)).toContain('b.csv has no cards');
});

test('a link is downloaded once for all its tabs', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(++requests && FILES['game.fods']));
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  onTestFinished(() => void server.close());
  const report = await build(makeProject(), `http://127.0.0.1:${server.address().port}/game.fods`);
  expect([report.cards.length, requests]).toEqual([3, 1]);
});

test('init --from writes templates that type-check, and draw the same cards under --strict', async () => {
  const folder = makeProject(FILES);
  const sources = ['game.fods', 'hostile.csv', 'lists.yaml'];
  for (const [index, source] of sources.entries()) {
    expect(await runCli(folder, 'init', `own${index}`, '--from', source)).toMatchObject({ code: 0 });
    for (const [file, out] of [
      [source, 'auto'],
      [`own${index}/deck.tsx`, 'own'],
    ])
      expect(await build(folder, file, '--strict', '--out', out), file).toMatchObject({
        errors: [],
        warnings: [],
        ok: true,
      });
  }
  expect(pictures(join(folder, 'auto')).length).toBeGreaterThan(8);
  expect(pictures(join(folder, 'own'))).toEqual(pictures(join(folder, 'auto')));

  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules', '@types'), join(folder, 'node_modules', '@types'), 'junction');
  const compilerOptions = { paths: { deckle: [join(ROOT, 'dist', 'index.d.ts')] } };
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify({ extends: './own0/tsconfig.json', compilerOptions, include: ['*/deck.tsx'] }),
  });
  const tsc = await startNode(folder, [join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc')]).ended;
  expect(tsc).toMatchObject({ stdout: '', code: 0 });
}, 180_000);

test('columns in other languages are built by --lang, and by the written template alike', async () => {
  const folder = makeProject({
    'cards.csv':
      'Name,Name (de),Type,Type (de),Rules,rules_de\nImp,Wicht,Unit,Einheit,Hit.,Hau.\nFog,Nebel,Spell,Zauber,Hide.,',
    'en/cards.csv': 'Name,Type,Rules\nImp,Unit,Hit.\nFog,Spell,Hide.',
  });
  const report = await build(folder, 'cards.csv', '--lang', 'all', '--strict', '--out', 'auto');
  expect(report.cards.map(({ name, lang }) => `${name}.${lang}`)).toEqual(['Imp.en', 'Fog.en', 'Imp.de', 'Fog.de']);
  expect(report.notices).toMatchObject([{ code: 'untranslated', row: 3, lang: 'de' }]);
  await build(folder, 'en/cards.csv');
  const [english, german] = ['en', 'de'].map((lang) => pictures(join(folder, 'auto', `cards.${lang}`)));
  expect(english).toEqual(pictures(join(folder, 'out', 'cards')));
  expect(german).not.toEqual(english);
  await runCli(folder, 'init');
  await build(folder, '--lang', 'all', '--out', 'own');
  expect(pictures(join(folder, 'own'))).toEqual(pictures(join(folder, 'auto')));
});

test('init --from writes nothing where a template is in the way', async () => {
  const folder = makeProject({ 'cards.csv': 'Name\nImp', 'card.tsx': 'mine' });
  const { code, stderr } = await runCli(folder, 'init', '--from', 'cards.csv');
  expect([code, stderr]).toEqual([1, expect.stringContaining('card.tsx is there already')]);
  expect(Object.keys(contentsOf(folder))).toEqual(['card.tsx', 'cards.csv']);
  expect(readFileSync(join(folder, 'card.tsx'), 'utf8')).toBe('mine');
});

test("a plain init writes the template for a cards.csv that is the user's own", async () => {
  const cards = 'Name,Type,Power\nImp,Beast,2';
  const folder = makeProject({ 'game/cards.csv': cards });
  expect(await runCli(folder, 'init', 'game')).toMatchObject({ code: 0 });
  expect(namesOf(await build(join(folder, 'game'), '--strict'))).toEqual(['cards/Imp']);
  expect(await runCli(folder, 'init', 'game')).toMatchObject({ code: 0 });
  expect(readFileSync(join(folder, 'game', 'cards.csv'), 'utf8')).toBe(cards);
});

test('a spreadsheet that has a template of its own says so, and the build names its PDF', async () => {
  const folder = makeProject({ 'my/cards.csv': 'Name\nImp', 'my/deck.tsx': "defineDeck({ data: 'old cards.csv' })" });
  expect(await runCli(folder, 'check', 'my/cards.csv')).toMatchObject({ code: 0, stderr: '' });
  writeFiles(folder, { 'my/deck.tsx': "defineDeck({ data: './cards.csv' })" });
  const { code, stdout, stderr } = await runCli(folder, 'build', 'my/cards.csv', '--pedantic', '--format', 'pdf');
  expect([code, stderr]).toEqual([0, expect.stringMatching(/automatic look.* name my.deck\.tsx/)]);
  expect(stdout).toMatch(/1 file in out\.\n {2}out.cards.print\.pdf\n$/);
});

test("the automatic look's small text is pressed in black ink, as the template's is once that is turned on", async () => {
  const folder = makeProject({ 'cards.csv': 'Name,Cost,Rules,Flavour\nImp,1,Draw a card.,It bites.' });
  await runCli(folder, 'init');
  const template = readFileSync(join(folder, 'deck.tsx'), 'utf8');
  writeFiles(folder, { 'black.tsx': template.replace('// press:', 'press:') });
  expect(await runCli(folder, 'check', 'black.tsx', '--pedantic')).toMatchObject({ code: 0, stderr: '' });
  async function pressed(file) {
    await build(folder, file, '--format', 'eps');
    return readFileSync(join(folder, 'out', 'cards', 'eps', 'Imp.eps'), 'latin1');
  }
  const automatic = await pressed('cards.csv');
  expect([(await pressed('black.tsx')) === automatic, (await pressed('deck.tsx')) === automatic]).toEqual([
    true,
    false,
  ]);
});
