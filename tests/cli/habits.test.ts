import { expect, onTestFinished, test } from 'vitest';
import { launchTable } from '../fixtures/table/launch.mjs';
import { makeProject, runCli } from '../support/project.ts';

const GAME = `
import { defineGame } from 'deckle/game';
console.log('Loading');
export default defineGame({ name: 'Empty', players: 2 });
`;

test.each([['init', '--from'], ['simulate'], ['stats'], ['fonts']])(
  '%s --json prints its failure as JSON',
  async (...command) => {
    const { code, stdout } = await runCli(makeProject(), ...command, 'missing.csv', '--json');
    expect([code, JSON.parse(stdout).error.message]).toEqual([1, expect.stringContaining('missing.csv')]);
  },
);

test('play --json prints its links alone, or nothing', async () => {
  const folder = makeProject({ 'game.tsx': GAME });
  expect(await runCli(folder, 'play', 'missing.csv', '--json')).toMatchObject({ code: 1, stdout: '' });
  const table = await launchTable(folder);
  onTestFinished(() => table.stop());
  expect(Object.keys(JSON.parse(table.stdout))).toEqual(['host', 'invite']);
  await expect.poll(() => table.stderr, { timeout: 30_000 }).toContain('Loading');
});

test('a bad flag is wrong usage, and a bad option in a file is not', async () => {
  const folder = makeProject({ 'game.tsx': GAME.replace('players: 2', 'players: 0') });
  expect(await runCli(folder, 'play', '--public-url', 'nowhere')).toMatchObject({ code: 2 });
  expect(await runCli(folder, 'play', '--lang', 'all')).toMatchObject({ code: 2 });
  expect(await runCli(folder, 'simulate', '--cores=1')).toMatchObject({ code: 1 });
});

test('what a file logs stays out of the JSON, and a lone game.tsx is the usual file', async () => {
  const folder = makeProject({ 'game.tsx': GAME });
  expect(JSON.parse((await runCli(folder, 'fonts', 'game.tsx', '--json')).stdout).length).toBeGreaterThan(0);
  expect((await runCli(folder, 'check')).stdout).toContain('Loading');
});

test('check takes --strict, and still reports a warning as one', async () => {
  const folder = makeProject({ 'cards.csv': `Name,Rules\nImp,${'Far too much text. '.repeat(200)}` });
  const { code, stdout } = await runCli(folder, 'check', 'cards.csv', '--strict', '--json', '--cores=1');
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    { errors: [], warnings: expect.arrayContaining([expect.objectContaining({ code: 'text-overflow' })]) },
  ]);
});

test("wrong usage points to that command's help", async () => {
  const { stderr } = await runCli(makeProject(), 'build', '--paper');
  expect(stderr).toContain("'deckle build --help'");
});

test.each([
  ['simulate', '--bot'],
  ['balance', '--bots'],
])('%s takes the other spelling, %s', async (command, flag) => {
  const rules = `rules: { turn: () => 0, moves: () => [{ type: 'pass' }], play() {}, scores: () => [0, 0] }`;
  const folder = makeProject({ 'game.tsx': GAME.replace('players: 2', `players: 2, ${rules}`) });
  const { code, stderr } = await runCli(folder, command, flag, 'randon', '--cores=1');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/"randon".*"random"/)]);
});

test.each([
  ['', true],
  ['press: {},', false],
])('a press file of a deck with "%s" asks for the preflight: %s', async (press, asks) => {
  const deck = `import { Card, defineDeck } from 'deckle';
    export default defineDeck({ ${press} data: [{ name: 'A' }], front: () => <Card size={[90, 90]} /> });`;
  const { code, stdout } = await runCli(makeProject({ 'deck.tsx': deck }), 'build', '--format', 'press');
  expect([code, stdout.includes("'deckle check'")]).toEqual([0, asks]);
});

test('a press file of a bare spreadsheet says how to get a preflight', async () => {
  const { code, stdout } = await runCli(
    makeProject({ 'cards.csv': 'Name\nFox\n' }),
    'build',
    'cards.csv',
    '-f',
    'press',
  );
  expect([code, stdout]).toEqual([0, expect.stringMatching(/'deckle init --from'.*'deckle check'/)]);
});
