import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { BLUE, decodeFile, makePicture, RED } from '../support/pixels.ts';
import { contentsOf, listFiles, makeProject, ROOT, runCli, startCli, writeFiles } from '../support/project.ts';
import { packageFile } from '../support/render.ts';
import { until } from '../support/until.ts';

const DECK = `import { Card, defineDeck, TextUniform } from 'deckle';
function Spell({ name, color }) {
  if (name === 'throws') throw new Error('no such spell');
  console.log('drawing');
  return (
    <Card size={[300, 200]} padding={40} fill={color || 'white'}>
      <TextUniform id="title" height={50}>{name}</TextUniform>
    </Card>
  );
}
export default defineDeck({ name: 'spells', data: 'cards.csv', front: Spell });
`;
const project = (rows) => makeProject({ 'game/deck.tsx': DECK, 'game/cards.csv': `name,color\n${rows}\n` });
const LONG = 'a name that is much too long';

test('init makes a project that builds, and overwrites nothing', async () => {
  const folder = makeProject({ 'game/.gitignore': 'mine' });
  expect((await runCli(folder, 'init', 'game')).stdout).toMatch(/created game.deck\.tsx[\s\S]*kept +game.\.gitignore/);
  expect(await runCli(join(folder, 'game'), 'build', '--strict')).toMatchObject({ code: 0, stderr: '' });
  expect(listFiles(join(folder, 'game', 'out'))).toContain('cards/png/Ember Fox.png');
  const before = contentsOf(folder);
  expect(JSON.parse((await runCli(folder, 'init', 'game', '--json')).stdout).created).toEqual([]);
  expect([contentsOf(folder), readFileSync(join(folder, 'game', '.gitignore'), 'utf8')]).toEqual([before, 'mine']);
});

test('build takes its flags, and prints plain lines in a pipe', async () => {
  const folder = project('a,\nb,');
  const { code, stdout } = await runCli(
    folder,
    'build',
    'game/deck.tsx',
    '--out',
    'there',
    '--format',
    'png,svg',
    '--dpi',
    '150',
    '--bleed',
    '0.1in',
    '--only',
    'b',
  );
  expect([code, listFiles(join(folder, 'there'))]).toEqual([0, ['spells/png/b.png', 'spells/svg/b.svg']]);
  expect((await decodeFile(readFileSync(join(folder, 'there/spells/png/b.png')))).width).toBe(180);
  expect(stdout).toMatch(/^drawing\nspells 1\/1\nBuilt 1 card in [\d.]+ s: 2 files in there\.\n$/);
});

test('each failure shows its card, row and line, without our stack', async () => {
  const folder = project('fine,\nbad,gren\nthrows,');
  const { code, stderr } = await runCli(folder, 'build', 'game/deck.tsx');
  expect([code, listFiles(join(folder, 'out'))]).toEqual([1, ['spells/png/fine.png']]);
  expect(stderr).toMatch(
    /"bad" \(row 3\)\n {2}Spell > Card: fill must be a colour.*\n {2}game.deck\.tsx:6:5\n[\s\S]*> 6 \| {5}<Card size/,
  );
  expect(stderr).toMatch(/"throws" \(row 4\)\n {2}no such spell\n {2}game.deck\.tsx:3:32/);
  expect(stderr).not.toMatch(/^\s+at |dist/m);
});

test("React's own errors are readable", async () => {
  const folder = makeProject({ 'deck.tsx': DECK.replace('{name}</', '{{ name }}</'), 'cards.csv': 'name\na' });
  expect((await runCli(folder, 'build')).stderr).toMatch(/"a" \(row 2\)\n.*object with keys \{name\}/);
});

test('warnings are grouped; they fail check and --strict, but not a build', async () => {
  const folder = project(`${LONG},\n${LONG}!,\nshort,`);
  const check = await runCli(folder, 'check', 'game/deck.tsx');
  expect([check.code, existsSync(join(folder, 'out'))]).toEqual([1, false]);
  expect(check.stderr).toMatch(
    /^warning text-overflow \(2 times\) in deck spells, Spell > Card > TextUniform#title, game.deck\.tsx:7:7\n.*row 2.*\n.*row 3/,
  );
  expect((await runCli(folder, 'build', 'game/deck.tsx', '--strict')).code).toBe(1);
  expect((await runCli(folder, 'build', 'game/deck.tsx')).code).toBe(0);
  expect((await runCli(folder, 'check', 'game/deck.tsx', '--only', 'short')).code).toBe(0);
});

test('--json is alone on stdout, on failure too', async () => {
  const folder = project('fine,\nbad,gren');
  expect(JSON.parse((await runCli(folder, 'build', 'game/deck.tsx', '--json')).stdout)).toMatchObject({
    ok: false,
    cards: [{ name: 'fine' }],
    errors: [{ row: 3, code: 'invalid-prop', source: { file: join(folder, 'game', 'deck.tsx'), line: 6 } }],
  });
  expect(JSON.parse((await runCli(folder, 'check', 'game/Deck.jsx', '--json')).stdout).errors[0].message).toContain(
    'Did you mean "deck.tsx"?',
  );
});

test('colour follows FORCE_COLOR and NO_COLOR, and a cell cannot steer the terminal', async () => {
  const folder = project('bad\x1b[2J,gren');
  const output = async (env) => (await startCli(folder, ['build', 'game/deck.tsx'], env).ended).stderr;
  expect(await output({ FORCE_COLOR: '1' })).toContain('\x1b[31merror');
  expect(await output({ FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
});

test('a deck file may import its own files, JSON and Node, and use import.meta', async () => {
  const folder = makeProject({
    'tsconfig.json': '{ "compilerOptions": { "jsx": "preserve", "paths": { "~/*": ["./lib/*"] } } }',
    'deck.tsx': `import { defineDeck } from 'deckle'; import rows from './rows.json'; import { Front, name } from '~/front.js';
      export default [defineDeck({ name: await name, data: rows, front: Front }), defineDeck({ name: 'two', data: rows, front: Front })];`,
    'rows.json': '[{ "name": "a" }]',
    'lib/name.txt': 'one',
    'lib/front.tsx': `import { readFile } from 'node:fs/promises'; import { useState } from 'react'; import { Card } from 'deckle';
      export const name = readFile(new URL('name.txt', import.meta.url), 'utf8');
      export const Front = () => <><Card size={useState([90, 90] as const)[0]} /></>;`,
  });
  expect(await runCli(folder, 'build')).toMatchObject({ code: 0, stderr: '' });
  expect(listFiles(join(folder, 'out'))).toEqual(['one/png/a.png', 'two/png/a.png']);
});

test.each([
  ['const a = <Card>;', /Cannot compile the deck.*\n {2}deck\.tsx:1:/],
  ['export const a = 1;', /must be a deck from defineDeck\(\)/],
  ['\nnull.x;', /Cannot read properties of null.*\n {2}deck\.tsx:2:/],
])('the broken deck file %j is explained', async (source, message) => {
  expect(await runCli(makeProject({ 'deck.tsx': source }), 'build')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

test('help, version, fonts and wrong usage', async () => {
  const folder = project('a,');
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await runCli(folder, '--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await runCli(folder, '--help')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/init[\s\S]*build[\s\S]*check[\s\S]*preview[\s\S]*fonts/),
  });
  expect(JSON.parse((await runCli(folder, 'fonts', '--json')).stdout)[0].family).toBe('Source Sans 3');
  const wrong = [
    [],
    ['bild'],
    ['build'],
    ...[['--nope'], ['--dpi', 'x'], ['--format', 'gif'], ['--bleed', '3x'], ['--limit', 'row=1']].map((flags) => [
      'build',
      'game/deck.tsx',
      ...flags,
    ]),
  ];
  for (const args of wrong) expect((await runCli(folder, ...args)).code, args.join(' ')).toBe(2);
});

describe('build --watch', () => {
  test('follows the template, its imports, the data, art and fonts, and outlives errors', async () => {
    const art = (colour) =>
      makePicture(30, 30, () => colour)
        .png()
        .toBuffer();
    const font = (name) => readFileSync(packageFile(`dejavu-fonts-ttf/ttf/${name}.ttf`));
    const deck = (
      padding,
    ) => `import { Card, defineDeck, Image, TextUniform } from 'deckle'; import { fill } from './lib/theme';
      const front = ({ text }) => <Card size={[300, 200]} padding={${padding}} fill={fill}><Image src="art/a.png" /><TextUniform font={{ family: 'F' }}>{text}</TextUniform></Card>;
      export default defineDeck({ data: 'cards.csv', front, fonts: { src: 'f.ttf', family: 'F' } });`;
    const folder = makeProject({
      'deck.tsx': deck(40),
      'lib/theme.ts': "export const fill = 'white';",
      'cards.csv': 'text\na',
      'f.ttf': font('DejaVuSerif'),
    });
    const run = startCli(folder, ['build', '--watch']);
    await until(() => expect(run.stdout).toContain('Watching'));
    expect(run.stderr).toContain('art/a.png');

    const seen = new Set([undefined]);
    for (const files of [
      { 'art/a.png': await art(RED) },
      { 'art/a.png': await art(BLUE) },
      { 'cards.csv': 'text\nb' },
      { 'lib/theme.ts': "export const fill = 'ivory';" },
      { 'f.ttf': font('DejaVuSerif-Bold') },
      { 'deck.tsx': deck('<') },
      { 'deck.tsx': deck(50) },
    ]) {
      writeFiles(folder, files);
      if (files['deck.tsx'] === deck('<')) await until(() => expect(run.stderr).toContain('Cannot compile'));
      else
        await until(() =>
          expect(seen.size < seen.add(contentsOf(join(folder, 'out'))['deck/png/2.png']).size).toBe(true),
        );
    }
    expect(seen.size).toBe(7);
  });
});

test('a later process sees a change that keeps the size and the modification time of a file', async () => {
  const art = (colour) =>
    makePicture(30, 30, () => colour)
      .png({ compressionLevel: 0 })
      .toBuffer();
  const folder = makeProject({
    'a.png': await art(RED),
    'deck.tsx': `import { defineDeck, Image } from 'deckle';
      export default defineDeck({ data: [{}], front: () => <Image src="a.png" /> });`,
  });
  const [source, output] = [join(folder, 'a.png'), join(folder, 'out/deck/png/1.png')];
  const build = async () => [
    JSON.parse((await runCli(folder, 'build', '--json')).stdout).cached,
    (await decodeFile(readFileSync(output))).at(0, 0),
  ];
  utimesSync(source, 1e9, 1e9);
  // A file's stamp is believed only once it is two seconds old.
  await sleep(2100);
  expect([await build(), await build()]).toEqual([
    [0, RED],
    [1, RED],
  ]);
  expect(readFileSync(join(folder, 'out/deck/.deckle-stamps.json'), 'utf8')).toContain('a.png');
  writeFileSync(source, await art(BLUE));
  utimesSync(source, 1e9, 1e9);
  expect(await build()).toEqual([0, BLUE]);
});

test.each([
  ['back: <Card size="tarot" />', 'One cut makes both'],
  ['print: { page: [200, 200] }', 'error print'],
])('check finds what could not be printed: %s', async (field, message) => {
  const folder = makeProject({
    'deck.tsx': DECK.replace('front: Spell', `front: Spell, ${field}`),
    'cards.csv': 'name\na',
  });
  expect(await runCli(folder, 'check')).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
