import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, runCli, startCli } from '../support/project.ts';
import { until } from '../support/until.ts';

const project = (extra = '') =>
  makeProject({
    'cards.csv': `Name,Power\nGiant,12\n${[...'abcdefg'].map((name) => `${name},5`).join('\n')}\n`,
    'game.tsx': `import { Card, defineDeck, z } from 'deckle';
import { defineGame } from 'deckle/game';
const schema = z.object({ name: z.string(), power: z.number() });
export default defineGame({
  name: 'Draws',
  players: 2,
  decks: [defineDeck({ name: 'cards', data: 'cards.csv', schema, front: () => <Card /> })],
  zones: { draw: { seen: 'nobody' }, own: { perSeat: true } },
  setup(game) {
    game.zone('draw').add(game.pieces('cards'));
    game.zone('draw').shuffle();
    return { points: [0, 0] };
  },
  rules: {
    turn: (game) => game.zone('draw').size % 2,
    moves: () => [{ type: 'draw', sides: 4 }, { type: 'draw', sides: 6 }],
    play(game, { sides }, seat) {
      const [{ row }] = game.zone('draw').deal(game.zone('own', seat));
      game.state.points[seat] += row.power + game.random.die(sides) / 3;
      ${extra}
    },
    scores: (game) => (game.zone('draw').size > 4 ? undefined : game.state.points),
  },
  tune: { cards: { power: [1, 12] } },
});`,
  });

test('a seed gives the same on one core and on three', async () => {
  const folder = project("if (game.state.points[0] > 20.9) console.log('high');");
  const run = (cores) =>
    runCli(folder, 'simulate', '--games=3000', '--bots=mcts,random', '--iterations=4', '--json', cores);
  const [one, three] = [await run('--cores=1'), await run('--cores=3')];
  expect(three.stdout).toBe(one.stdout);
  expect([one.code, JSON.parse(one.stdout)]).toMatchObject([
    0,
    { games: 3000, iterations: 4, seats: [{ bot: 'mcts' }, {}] },
  ]);
  expect(one.stderr).toContain('games 3000/3000');
});

test('balance suggests a cell, writes its page, and leaves the spreadsheet alone', async () => {
  const folder = project();
  const rows = readFileSync(join(folder, 'cards.csv'), 'utf8');
  const run = (cores) => runCli(folder, 'balance', '--games=300', '--json', cores);
  const [one, two] = [await run('--cores=1'), await run('--cores=2')];
  expect(two.stdout).toBe(one.stdout);
  expect(JSON.parse(one.stdout).suggestions).toMatchObject([
    { name: 'Giant', row: 2, column: 'power', from: 12, to: 5 },
  ]);
  expect(readFileSync(join(folder, 'out/balance.html'), 'utf8')).toContain('Giant');
  expect(readFileSync(join(folder, 'cards.csv'), 'utf8')).toBe(rows);
});

test('a fault names its line, its seed, its moves, and the command that opens it', async () => {
  const folder = project("if (game.state.points[1] > 20) throw new Error('Too many');");
  const { code, stderr } = await runCli(folder, 'simulate', '--seed=5');
  expect(code).toBe(1);
  expect(stderr).toMatch(/rules\.play threw: Too many\n.*in game \d+ of seed 5, after \d moves: \{"type":"draw"/);
  expect(stderr).toMatch(/game\.tsx:20:\d+/);
  expect(stderr).toContain(`deckle play game.tsx --replay ${join('out', 'throw.replay.json')}`);
  expect(JSON.parse(readFileSync(join(folder, 'out/throw.replay.json'), 'utf8'))).toMatchObject({
    version: 1,
    seats: 2,
  });
});

test('games that never end fail the command', async () => {
  const { code, stdout, stderr } = await runCli(project(), 'simulate', '--max-moves=3', '--games=10', '--cores=1');
  expect([code, stdout]).toEqual([1, 'Draws: 10 games of seed 1.\n']);
  expect(stderr).toMatch(/10 of 10 games of seed 1 never ended.*never-ends\.replay\.json/s);
});

// Not on the console, which a batch that is stopped in the middle of a line leaves mute.
const MARK_PLAYER = `if (game.state.points[0] > 20.9)
  process.getBuiltinModule('fs').appendFileSync(process.pid + '.marks', '.');`;
/** Once both processes are past their first few games, the earliest games have come back, whichever had them. */
const untilCounted = (folder) =>
  until(() => {
    const marks = readdirSync(folder).filter((name) => name.endsWith('.marks'));
    expect(marks.filter((name) => statSync(join(folder, name)).size > 100)).toHaveLength(2);
  });

test.each([
  ['simulate', /^Draws: [\d,]+ games of seed 1, and then it was interrupted\.\n.*share of wins/],
  ['balance', /^Draws: [\d,]+ games.*stopped early.*Seat 1/s],
])('interrupted, %s reports the games so far', async (command, report) => {
  const folder = project(MARK_PLAYER);
  const run = startCli(folder, [command, '--games=900000000', '--cores=2']);
  await untilCounted(folder);
  run.child.kill('SIGINT');
  const { code, stdout } = await run.ended;
  expect(code).toBe(130);
  expect(stdout).toMatch(report);
});

test('a wrong option is wrong usage', async () => {
  const { code, stderr } = await runCli(project(), 'simulate', '--games=many', '--cores=1');
  expect([code, stderr]).toEqual([2, expect.stringContaining('games must be a whole number')]);
});
