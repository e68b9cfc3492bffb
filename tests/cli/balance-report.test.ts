import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { noPaint } from '@deckle/core';
import { expect, test } from 'vitest';
import { formatBalance } from '../../packages/cli/src/report/format-balance.ts';
import { balancePage } from '../../packages/studio/src/report/balance-page.tsx';
import { balance, deck } from '../support/balance-result.ts';
import { makeProject, runCli } from '../support/project.ts';

test('the terminal names the bot, and gives each figure with its interval', () => {
  const report = formatBalance(balance, noPaint);
  expect(report).toMatch('2,000 games with 2 players, all played by the bot "mcts" (200 iterations a move), seed 1');
  expect(report).toMatch(/Seat 1 +60\.0% +\(58\.0% to 62\.0%\) +favoured/);
  expect(report).toMatch(/weak +"Broken" \(row 2\) +−8\.0 +\(−10\.0 to −6\.0\)/);
  expect(report).toMatch('No experiment reached "Hidden" (row 4). No seat ever drew it.');
  expect(report).toMatch('(row 3): power 9 → 5 takes it from +14.0 (+12.0 to +16.0) to +1.0 (−1.0 to +3.0)');
  expect(report).not.toMatch('\x1b');
});

test("the page keeps users' text as text, and goes on past a card that cannot be drawn", async () => {
  const page = await balancePage(balance, [deck], '.');
  expect(page).not.toMatch(/<img src=x|A <\/title>|<script|NaN|undefined/);
  expect(page.match(/<img src="data:image\/webp/g)).toHaveLength(4);
  expect(page).toMatch(/It could not be drawn: .*gren/);
  expect(page).toMatch('No experiment reached it. No seat ever drew it.');
  expect(await balancePage(balance, [{ ...deck, data: 'gone.csv' }], '.')).toMatch(
    /It could not be drawn: .*gone\.csv/,
  );
});

test('a run that was stopped, or in which no game ended, claims nothing more', async () => {
  const stopped = { ...balance, interrupted: true, unfinished: 2000 };
  for (const report of [formatBalance(stopped, noPaint), await balancePage(stopped, [deck], '.')]) {
    expect(report).toMatch(/stopped early.*2,000 of 2,000 games never ended.*nothing to report/s);
    expect(report).not.toMatch('Seat 1');
  }
});

const GAME = `
import { Card, defineDeck, TextUniform } from 'deckle';
import { defineGame } from 'deckle/game';

const cards = defineDeck({
  name: 'cards',
  data: [5, 5, 5, 5, 5, 5, 5, 9].map((power, n) => ({ name: power > 5 ? 'Giant' : 'Squire ' + n, power })),
  front: ({ name }) => <Card fill="wheat"><TextUniform>{name}</TextUniform></Card>,
});
export default defineGame({
  name: 'High Card',
  players: 2,
  decks: [cards],
  zones: { draw: { seen: 'nobody' }, hand: { seen: 'owner' } },
  setup(game) {
    game.zone('draw').add(game.pieces('cards'));
    game.zone('draw').shuffle();
    return { turns: 0 };
  },
  rules: {
    turn: (game) => game.state.turns % 2,
    moves: () => [{ type: 'draw' }],
    play(game, _, seat) {
      game.zone('draw').deal(game.zone('hand', seat));
      game.state.turns++;
    },
    scores: (game) =>
      game.state.turns < 4
        ? undefined
        : game.seats.map((seat) => game.zone('hand', seat).pieces.reduce((sum, { row }) => sum + row.power, 0)),
  },
  tune: { cards: { power: [1, 9] } },
});`;

test('the command writes the page, and still reports if it cannot', async () => {
  const folder = makeProject({ 'game.tsx': GAME, taken: '' });
  const run = (...flags) => runCli(folder, 'balance', '--games', '400', '--cores', '1', ...flags);
  expect(await run()).toMatchObject({ code: 0, stdout: expect.stringMatching(/strong +"Giant".*balance\.html/s) });
  const page = readFileSync(join(folder, 'out', 'balance.html'), 'utf8');
  expect(page).toMatch(/<img src="data:image\/webp;[^"]+" alt="Giant">.*power<\/bdi> 9 → /s);
  expect(await run('--out', 'taken')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Giant'),
    stderr: expect.stringContaining('taken'),
  });
});
