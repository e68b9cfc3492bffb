import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentsOf, makeProject, ROOT, runCli, startCli, writeFiles } from '../support/project.ts';

/** Runs in the build: it counts what helpers answer, and may end them. */
const WATCHER = (killAfter) => `
import { subscribe } from 'node:diagnostics_channel';
const seen = { helpers: 0, answered: 0, failed: 0 };
subscribe('child_process', ({ process: child }) => {
  child.on('spawn', () => (seen.helpers += /draw-helper/.test(child.spawnargs)));
  child.on('message', ({ type, answer }) => {
    if (type === 'reply' && ++seen[answer ? 'answered' : 'failed'] === ${killAfter}) child.kill('SIGKILL');
  });
});
process.on('exit', () => console.error(JSON.stringify(seen)));
`;

const DECK = `
import './watcher.ts';
import { Card, defineDeck, TextUniform } from 'deckle';
let count = 0;
const data = Array.from({ length: 30 }, (_, n) => ({ name: 'card ' + n, n }));
const Front = ({ n }) => {
  if (count++ !== n) throw new Error('Out of order');
  return <Card size={[200, 200]} safe={0}><TextUniform width={n === 1 ? -5 : 150} height={n % 9 ? 90 : 9}>{count}</TextUniform></Card>;
};
export default defineDeck({ name: 'd', data, front: Front });
`;

async function build(folder, out, ...flags) {
  const { stdout, stderr } = await runCli(folder, 'build', '--json', '-o', out, ...flags);
  const { warnings, errors } = JSON.parse(stdout);
  return { seen: JSON.parse(stderr), result: { warnings, errors, files: contentsOf(join(folder, out)) } };
}

test('helpers give the files, warnings and errors of one core, even if they are killed', async () => {
  const folder = makeProject({ 'deck.tsx': DECK, 'watcher.ts': WATCHER(-1) });
  const alone = await build(folder, 'alone');
  expect(alone.seen.helpers).toBe(0);
  expect(alone.result.errors).toMatchObject([{ card: 'card 1', source: { line: 8 } }]);
  expect(alone.result.warnings[0]).toMatchObject({ card: 'card 0', source: { line: 8 } });

  const shared = await build(folder, 'shared', '--cores', '3');
  expect(shared.seen.helpers).toBe(2);
  expect(shared.seen.answered).toBeGreaterThan(8);
  expect(shared.result).toEqual(alone.result);

  writeFiles(folder, { 'watcher.ts': WATCHER(3) });
  const killed = await build(folder, 'killed', '--cores', '2');
  expect(killed.seen.answered).toBeLessThan(9);
  expect(killed.result).toEqual(alone.result);
});

test("a helper can lay out a finished deck's cards by itself", async () => {
  const folder = makeProject({ 'watcher.mjs': WATCHER(-1) });
  const args = ['check', join(ROOT, 'examples', 'saltlight', 'deck.tsx'), '--cores', '2', '--only', '*r*s*'];
  const { code, stderr } = await startCli(folder, args, { NODE_OPTIONS: '--import ./watcher.mjs' }).ended;
  expect([code, JSON.parse(stderr)]).toMatchObject([0, { helpers: 1, failed: 0 }]);
  expect(JSON.parse(stderr).answered).toBeGreaterThan(2);
});
