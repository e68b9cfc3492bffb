import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startClient, until } from '../fixtures/preview/client.ts';
import { DECK, rows, theme } from '../fixtures/preview/project.ts';

/** Has each process that runs the deck file write down its id, and then do `more`. */
const signing = (more = '') =>
  DECK.replace(
    '/* TOP */',
    `require('node:fs').appendFileSync(import.meta.dirname + '/ids.log', process.pid + ' '); ${more}`,
  );

const idsIn = (log: string) => log.trim().split(' ').map(Number);

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch {
    return false;
  }
}

test('a card that hangs is named, and the others are still drawn', async () => {
  const { url, seen, save, card, colorOf, failing, healthy } = await startClient({
    'deck.tsx': DECK.replace('/* FRONT */', "while (name === 'Card 2');"),
  });
  const stuck = card(1);
  expect((await fetch(url)).status).toBe(200);
  expect(await failing('endless loop')).toMatchObject({ code: 'hang', card: '"Card 2" (row 3)', side: 'front' });
  await stuck;
  expect(seen.status.stale).toBe(false);
  expect(await colorOf(2)).toBe('#ff0000');
  expect((await card(1)).problems).toMatchObject([{ code: 'hang' }]);
  save('deck.tsx', DECK);
  await healthy();
  expect(await colorOf(1)).toBe('#ff0000');
});

test('a crash while painting names its card, and three of them end the trying', async () => {
  const { seen, failing } = await startClient({
    'deck.tsx': DECK.replace('Image,', 'Image, Draw,').replace(
      '{art ?',
      '<Draw width={9} height={9} paint={() => process.exit(7)} />{art ?',
    ),
  });
  await failing('exit code 7');
  await until(() => expect(seen.status.stale).toBe(true));
  expect(seen.status.problems.map(({ card }) => card)).toEqual([1, 2, 3].map((n) => `"Card ${n}" (row ${n + 1})`));
});

test('an error thrown outside any card is shown', async () => {
  const { failing, colorOf } = await startClient({
    'deck.tsx': DECK.replace('/* TOP */', "Promise.reject(new Error('Left unhandled'));"),
  });
  await failing('Left unhandled');
  expect(await colorOf(0)).toBe('#ff0000');
});

test('a save ends a deck file that loops, and each version ends the one before', async () => {
  const { save, read, colorOf, stop, scratch } = await startClient({ 'deck.tsx': signing() });
  save('deck.tsx', signing('while (true);'));
  await until(() => expect(idsIn(read('ids.log')).length).toBeGreaterThan(1));
  expect(await colorOf(0)).toBe('#ff0000');
  save('theme.ts', theme('#00ff00'));
  save('deck.tsx', signing());
  await until(async () => expect(await colorOf(0)).toBe('#00ff00'));
  await until(() => expect(idsIn(read('ids.log')).filter(isRunning)).toHaveLength(1));
  expect(await stop('SIGINT')).toBe(0);
  expect(idsIn(read('ids.log')).filter(isRunning)).toEqual([]);
  expect(readdirSync(scratch)).toEqual([]);
});

test('no process outlives a server that is killed, not even one in an endless loop', async () => {
  const { url, save, read, stop, scratch } = await startClient({ 'deck.tsx': signing() });
  save('deck.tsx', signing('while (true);'));
  await until(() => expect(idsIn(read('ids.log')).filter(isRunning)).toHaveLength(2));
  // The third is the spare's.
  await until(() => expect(readdirSync(scratch)).toHaveLength(3));
  // The folder is made just before its process. Once the server answers, it has started that too.
  await (await fetch(url)).text();
  await stop('SIGKILL');
  await until(() => expect(idsIn(read('ids.log')).filter(isRunning)).toEqual([]));
  await until(() => expect(readdirSync(scratch)).toEqual([]));
});

test('a warm process draws the same pixels as a cold one', async () => {
  // The warm-up has used this family before the deck replaces it.
  const fonts = "fonts: { src: 'own.ttf', family: 'Source Sans 3' }, ";
  const deck = DECK.replace('front: Front', `${fonts}front: Front`);
  const own = readFileSync(new URL('../../dist/bundled/DejaVuSerif.ttf', import.meta.url));
  const { save, seen, card } = await startClient({
    'deck.tsx': deck,
    'own.ttf': own,
    'cards.csv': rows(1, { 1: 'Ember Fox,My Game,,' }),
  });
  const [cold, { version }] = [await card(0, 'pixels=600'), seen.catalog];
  await sleep(3000);
  save('deck.tsx', `${deck}\n`);
  await until(() => expect(seen.catalog.version).not.toBe(version));
  expect(cold.problems).toEqual([]);
  expect(await card(0, 'pixels=600')).toEqual(cold);
});
