// Measures the table's server on loopback: node bench/table.mjs [--actions=100000]
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { joinTable } from '../tests/fixtures/table/client.mjs';
import { launchTable } from '../tests/fixtures/table/launch.mjs';

const ACTIONS = Number(parseArgs({ options: { actions: { type: 'string', default: '100000' } } }).values.actions);
const [PLAYERS, DESIGNS, COPIES, SAVES] = [8, 100, 10, 10];
/** Milliseconds between two actions of one player: just within what the server allows. */
const PACE = 11;

const rank = (numbers, share) => numbers.toSorted((a, b) => a - b)[Math.ceil(numbers.length * share) - 1].toFixed(1);
const megabytes = (pid) =>
  (execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }) / 1024).toFixed(0);

const folder = mkdtempSync(join(tmpdir(), 'deckle-bench-'));
function writeRows(edited, edition) {
  const row = (_, n) => `Card ${n},spell,${n % 9},Gain ${`Card ${n}` === edited ? edition : 'one'} {G}.,${COPIES}`;
  writeFileSync(
    join(folder, 'cards.csv'),
    ['Name,Kind,Cost,Rules,Copies', ...Array.from({ length: DESIGNS }, row)].join('\n'),
  );
}

/** From a write of the spreadsheet until a player has the new picture of a card in their hand. */
async function timeSaves(player, link) {
  const held = () => player.stack('hand', player.me.seat).pieces[0];
  const times = [];
  while (times.length < SAVES) {
    await sleep(3000);
    const [{ name, picture }, saved] = [held(), performance.now()];
    writeRows(name, times.length);
    await player.until(() => held().picture !== picture);
    await (await fetch(new URL(held().picture, link))).arrayBuffer();
    times.push(performance.now() - saved);
  }
  console.log(`A saved cell, ${SAVES} times: median ${rank(times, 0.5)} ms, worst ${rank(times, 1)} ms`);
}

/** Each action is known by the place that it moves a piece to. */
const onTheirWay = new Map();
const times = [];
function noteArrival({ stacks = [] }) {
  for (const { x, y } of stacks) {
    const action = onTheirWay.get(`${x} ${y}`);
    if (!action || --action.left) continue;
    onTheirWay.delete(`${x} ${y}`);
    times.push(performance.now() - action.sent);
  }
}

async function must(player, request) {
  const { refusal } = await player.ask(request);
  if (refusal) throw new Error(refusal);
}

async function timeActions(players, pid) {
  const stacks = players[0].loose.map(({ id }) => id);
  let sent = 0;
  await Promise.all(
    players.map(async (player) => {
      while (sent < ACTIONS) {
        const count = ++sent;
        const [x, y] = [3000 + (count % 1000), 3000 + Math.floor(count / 1000)];
        onTheirWay.set(`${x} ${y}`, { sent: performance.now(), left: PLAYERS });
        const move = { pick: { stack: stacks[count % stacks.length] }, x, y };
        await Promise.all([must(player, { type: 'move', moves: [move] }), sleep(PACE)]);
        if (count % (ACTIONS / 5) === 0) console.log(`After ${count} actions the server has ${megabytes(pid)} MB`);
      }
    }),
  );
  await sleep(500);
  const spread = `median ${rank(times, 0.5)} ms, 99th percentile ${rank(times, 0.99)} ms, worst ${rank(times, 1)} ms`;
  console.log(`${times.length} actions among ${stacks.length} loose pieces, to all ${PLAYERS} players: ${spread}`);
}

copyFileSync(new URL('../dist/starter/deck.tsx', import.meta.url), join(folder, 'deck.tsx'));
writeRows();
const table = await launchTable(folder);
try {
  const players = [];
  while (players.length < PLAYERS)
    players.push(await joinTable(players.length ? table.invite : table.host, { onMessage: noteArrival }));
  const pile = () => players[0].stacks.get(players[0].surround.zones.find(({ seen }) => seen === 'nobody').id);
  await must(players[1], { type: 'draw', stack: pile().id, count: 1 });
  await timeSaves(players[1], table.invite);
  for (let count = 0; pile().count; count++) {
    const move = { pick: { piece: pile().pieces.at(-1).handle }, x: 2000 + count, y: 2000 };
    await Promise.all([must(players[0], { type: 'move', moves: [move] }), sleep(count < 300 ? 0 : PACE)]);
  }
  await timeActions(players, table.pid);
} finally {
  await table.stop();
  rmSync(folder, { recursive: true });
}
