// Measures simulation, search and balance: node bench/bots.mjs [games] [search] [cores] [balance]
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { defineGame, simulate } from '../dist/game.js';
import { rules, setup } from './games/tic-tac-toe.mjs';
import { beside, compare } from './measure.mjs';
import { WORK } from './workload.mjs';

process.env.NODE_ENV = 'production';
const require = createRequire(import.meta.url);
const { InitializeGame } = require('boardgame.io/internal');
const { MCTSBot, RandomBot, Simulate } = require('boardgame.io/ai');

const game = defineGame({ name: 'Tic-tac-toe', players: 2, setup, rules });

const ROUNDS = 5;
const ITERATIONS = 300;

const peer = {
  setup,
  turn: { minMoves: 1, maxMoves: 1 },
  moves: { mark: ({ G, playerID }, cell) => void rules.play({ state: G }, { cell }, Number(playerID)) },
  endIf({ G }) {
    const scores = rules.scores({ state: G });
    return scores && (scores[0] === scores[1] ? { draw: true } : { winner: String(scores[1]) });
  },
};
const enumerate = (G) => rules.moves({ state: G }).map(({ cell }) => ({ move: 'mark', args: [cell] }));

/** Each job gives how much it did. They take turns, so that a slow spell hits all alike. Gives the medians a second. */
async function rates(jobs) {
  const all = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, job] of Object.entries(jobs)) {
      const start = performance.now();
      all[name].push(((await job(round)) * 1000) / (performance.now() - start));
    }
  const medians = Object.entries(all).map(([name, list]) => [name, list.sort((a, b) => a - b)[ROUNDS >> 1]]);
  const row = (rate) => ({ 'a second': Math.round(rate), 'Deckle over it': +(medians[0][1] / rate).toFixed(2) });
  console.table(Object.fromEntries(medians.map(([name, rate]) => [name, row(rate)])));
}

const games = () =>
  rates({
    Deckle: async (seed) => (await simulate(game, { games: 500_000, seed })).games,
    'bare loop'() {
      let ended = 0;
      while (ended < 500_000) {
        const bare = { state: setup() };
        while (!rules.scores(bare)) {
          const seat = rules.turn(bare);
          const moves = rules.moves(bare, seat);
          rules.play(bare, moves[Math.floor(Math.random() * moves.length)], seat);
        }
        ended++;
      }
      return ended;
    },
    async 'boardgame.io'(seed) {
      const [bots, state] = [new RandomBot({ enumerate, seed }), InitializeGame({ game: peer })];
      for (let count = 0; count < 1000; count++) await Simulate({ game: peer, bots, state });
      return 1000;
    },
  });

/** Iterations of a search for the first move, which is too deep for either to settle early. */
function search() {
  let iterations = 0;
  const moves = (now, seat) => {
    if (!now.state.made) iterations++;
    return rules.moves(now, seat);
  };
  const counted = defineGame({ name: 'First move', players: 2, setup, rules: { ...rules, moves } });
  return rates({
    async Deckle(seed) {
      iterations = -500;
      await simulate(counted, { games: 500, seed, bots: 'mcts', iterations: ITERATIONS, maxMoves: 1 });
      return iterations;
    },
    async 'boardgame.io'(seed) {
      const bot = new MCTSBot({ game: peer, enumerate, seed, iterations: ITERATIONS });
      for (let count = 0; count < 10; count++) await bot.play(InitializeGame({ game: peer }), '0');
      return 10 * ITERATIONS;
    },
  });
}

const out = join(WORK, 'bots');
const command = (...args) => ({ args: [beside('../dist/bin.cjs'), ...args, '--out', out], out });
const SALTLIGHT = beside('../examples/saltlight/game.tsx');

function cores() {
  const job = command('simulate', beside('games/game.mjs'), '--games', '10000000');
  const times = compare({ 'one core': { ...job, cores: 1 }, 'two cores': { ...job, cores: 2 } }, 3);
  console.table(times, ['seconds']);
  console.log(`Two cores are ${(times['one core'].seconds / times['two cores'].seconds).toFixed(2)} times as fast.`);
}

function balance() {
  const jobs = { 'a tenth': command('balance', SALTLIGHT, '--games', '400'), whole: command('balance', SALTLIGHT) };
  console.table(compare(jobs, 1), ['seconds', 'peak MB']);
}

const PARTS = { games, search, cores, balance };
mkdirSync(WORK, { recursive: true });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  console.log(`\n${name}`);
  await PARTS[name]();
}
