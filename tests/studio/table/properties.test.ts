import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cardsNamed, GAME, openRoom, seatedRoom, seeded } from './room.ts';

const RUNS = { seed: +(process.env.SEED ?? 16), numRuns: +(process.env.RUNS ?? 40), endOnFailure: true };
const seeds = fc.array(fc.integer(), { minLength: 4, maxLength: 4 }).filter((seed) => seed.some(Boolean));

/** Any action, mostly on what a browser sees, and now and then on a handle that it guesses. */
function anyAction(browser, { int, pick }) {
  const stacks = [...browser.stacks.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const stack = () => pick(stacks).id;
  const piece = () => ({ piece: int(8) ? pick(stacks.flatMap(({ pieces }) => pieces)).handle : String(int(80)) });
  const one = () => (int(3) ? piece() : { stack: stack() });
  const picks = () => Array.from({ length: int(3) ? 1 : 2 + int(3) }, one);
  const place = () => {
    const { x, y } = pick(browser.surround.zones);
    return int(2) ? { x: x + int(9), y } : { x: 2000 + int(500), y: 0 };
  };
  const [flag, count] = [() => !int(2), () => 1 + int(3)];
  const move = () => ({ type: 'move', moves: picks().map((pick) => ({ pick, ...place() })), down: flag() });
  const put = () => ({ type: 'put', picks: picks(), onto: stack(), index: flag() ? int(4) : undefined, down: flag() });
  return pick([
    move,
    move,
    move,
    put,
    put,
    () => ({ type: pick(['gather', 'flip', 'shuffle', 'shuffle', 'remove']), picks: picks() }),
    () => ({ type: 'turn', picks: picks(), by: 90 }),
    () => ({ type: 'lock', picks: picks(), locked: !int(4) }),
    () => ({ type: pick(['split', 'draw', 'draw', 'deal']), stack: stack(), count: count() }),
    () => ({
      type: pick(['fan', 'sort', 'show', 'search']),
      stack: stack(),
      spread: flag(),
      shown: flag(),
      by: 'cost',
    }),
    () => ({ type: 'peek', pick: one() }),
    () =>
      flag()
        ? { type: 'add', stock: { kind: 'die', color: '#ffffff' }, ...place() }
        : { type: 'change', ...piece(), by: 1 },
    () => ({ type: 'undo' }),
  ])();
}

const piecesOf = ({ table }) => [...table.stacks.values()].flatMap(({ pieces }) => pieces);
const viewOf = ({ stacks, log, surround }) => ({ stacks, log, zones: surround.zones, canUndo: surround.canUndo });

test('under random actions, drops, edits and kills, no piece is lost or doubled, and all views agree', async () => {
  let done = 0;
  const property = fc.asyncProperty(seeds, async (seed) => {
    const random = seeded(seed);
    let cards = cardsNamed([...'ABCDEFGH'], 2);
    let table = await seatedRoom({ cards });
    let browsers = [table.host, table.guest, table.visit(table.store.keys.invite), table.watcher];
    for (let step = 0; step < 80; step++) {
      const [who, chance] = [random.int(3), random.int(40)];
      if (chance === 0) {
        // Nothing is closed or flushed, as in a kill.
        const before = browsers.map(viewOf);
        table = await openRoom({ folder: table.folder, cards });
        browsers = browsers.map(({ token }) => table.visit(token));
        expect(browsers.map(viewOf)).toEqual(before);
      } else if (chance === 1) {
        table.room.leave(browsers[who].session);
        await browsers[(who + 1) % 3].ask(anyAction(browsers[(who + 1) % 3], random));
        browsers[who] = table.visit(browsers[who].token);
      } else if (chance === 2) {
        cards = cardsNamed([...'ABCDEFGHIJ'].filter(() => random.int(5)).concat('K'), 1 + random.int(2));
        await table.edit({ cards });
      } else {
        const { refusal } = await browsers[who].ask(anyAction(browsers[who], random));
        expect(refusal ?? '').not.toMatch('could not be done');
        done += +!refusal;
      }
      const pieces = piecesOf(table.room);
      const wanted = cards.flatMap(({ id, copies }) => Array.from({ length: copies }, (_, copy) => `${id} ${copy}`));
      expect(pieces.flatMap(({ card, copy }) => (card ? `${card} ${copy}` : [])).sort()).toEqual(wanted);
      expect(new Set(pieces.map(({ handle }) => handle)).size).toBe(pieces.length);
    }
    const counts = ({ stacks }) =>
      Object.fromEntries(Array.from(stacks, ([id, { count, x, y }]) => [id, [count, x, y]]));
    for (const browser of browsers) {
      expect(viewOf(browser)).toEqual(viewOf(table.visit(browser.token)));
      expect(counts(browser)).toEqual(counts(browsers[0]));
    }
    table.store.close();
  });
  await fc.assert(property, RUNS);
  expect(done).toBeGreaterThan(RUNS.numRuns * 25);
});

test('two tables that differ only in what a seat has not seen send it the same messages', async () => {
  let compared = 0;
  const property = fc.asyncProperty(seeds, async (seed) => {
    const random = seeded(seed);
    const names = [...'ABCDEFGHIJKLMNOPQRSTUVWX'];
    const cards = cardsNamed(names);
    const first = await seatedRoom({ cards });
    const players = (table) => [table.host, table.guest];
    // The guest is the seat in question. What it may know is worked out from the true table, and not from its messages.
    const known = new Set();
    const learn = () => {
      for (const stack of first.room.table.stacks.values()) {
        const zone = first.room.table.zoneOf(stack);
        const isOpen = zone?.seen !== 'owner' || zone.seat === 1 || stack.shown;
        for (const { card, up } of stack.pieces) if (card && up && isOpen) known.add(card);
      }
    };
    const played = [];
    learn();
    for (let step = 0; step < 40; step++) {
      const who = random.int(2);
      const action = anyAction(players(first)[who], random);
      // How a hand is sorted depends on its cards, so the two tables would part, in ways that the guest cannot see.
      if (action.type === 'sort' && !who) continue;
      const { seen = [] } = await players(first)[who].ask(action);
      first.room.point(first.host.session, { x: 0, y: 0, carrying: action.moves });
      if (who) for (const { card } of seen) known.add(card);
      learn();
      played.push([who, action]);
    }

    const hidden = cards.map(({ id }) => id).filter((id) => !known.has(id));
    const swapped = (piece) => hidden[(hidden.indexOf(piece) + 1) % hidden.length];
    const setup = (game) => {
      const byId = (id) => game.piece(`${hidden.includes(id) ? swapped(id) : id}#1`);
      GAME.setup({ ...game, pieces: () => cards.map(({ id }) => byId(id)) });
    };
    const second = await seatedRoom({ cards, game: { ...GAME, setup } });
    for (const [who, action] of played) {
      await players(second)[who].ask(action);
      second.room.point(second.host.session, { x: 0, y: 0, carrying: action.moves });
    }
    const messages = ({ guest, store }) =>
      guest.heard.map((text) =>
        store.members.reduce(
          (rest, { id, token }, index) => rest.replaceAll(token, 'token').replaceAll(`"${id}"`, index),
          text,
        ),
      );
    expect(messages(second)).toEqual(messages(first));
    if (hidden.length > 1 && second.host.heard.join() !== first.host.heard.join()) compared++;
    for (const { store } of [first, second]) store.close();
  });
  await fc.assert(property, RUNS);
  expect(compared).toBeGreaterThan(RUNS.numRuns / 2);
});
