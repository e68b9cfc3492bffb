// A room with no sockets and no render process, and browsers that keep only what they are sent.
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { botNames, kitOf, planGame, setUp } from '@deckle/game';
import { Chance, createRandom } from '../../../packages/game/src/random.ts';
import { RulesFault } from '../../../packages/studio/src/table/calls.ts';
import { refereeOf } from '../../../packages/studio/src/table/child/referee.ts';
import { Notes } from '../../../packages/studio/src/table/notes.ts';
import { followSource } from '../../../packages/studio/src/table/server/change-table.ts';
import { readMessage } from '../../../packages/studio/src/table/server/read-message.ts';
import { answerRequest } from '../../../packages/studio/src/table/server/requests.ts';
import { Room } from '../../../packages/studio/src/table/server/room.ts';
import { Saves } from '../../../packages/studio/src/table/server/saves.ts';
import { Store } from '../../../packages/studio/src/table/server/store.ts';
import { Mirror } from '../../fixtures/table/mirror.mjs';
import { scratchFolder } from '../../support/scratch.ts';

export const seeded = (seed) => createRandom(new Chance().reset(seed), () => 0);

export const cardsNamed = (names, copies = 1) =>
  names.map((name, index) => ({
    id: `cards/${name}`,
    deck: 'cards',
    name,
    row: index + 2,
    copies,
    cells: [
      ['name', name],
      ['cost', String(index % 3)],
      ['rules', `Rule ${index}`],
      ['art', `Art ${index}`],
    ],
  }));

export const GAME = {
  name: 'Test',
  players: [2, 3],
  zones: {
    draw: { seen: 'nobody' },
    market: {},
    map: { grid: { columns: 3, rows: 2, cells: 'hex' } },
    hand: { seen: 'owner' },
    stash: { seen: 'owner', shape: 'pile' },
    yard: { perSeat: true, shape: 'free' },
  },
  stock: [{ kind: 'die' }, { kind: 'counter', text: 'Score' }],
  setup(game) {
    game.zone('draw').add(game.pieces('cards').reverse());
    for (const seat of game.seats) game.zone('draw').deal(game.zone('hand', seat), 2);
  },
};

function createSource(definition, cards) {
  const source = Object.assign(new EventEmitter(), {
    problems: [],
    lookOf: (card, side) => ({ width: 63, height: 88, picture: side === 'back' ? 'back' : `face of ${card}` }),
    setUp: async (seats) => setUp(definition, plans(), seats, [1, 2, 3, 4]),
    startMatch: (seats) => source.askRules('startMatch', { seats, seed: [1, 2, 3, 4] }),
    async askRules(name, request) {
      const names = new Map(source.version.cards.map(({ id, name }) => [id, name]));
      try {
        return refereeOf(kitOf(definition, plans()), source.version.game.zones, names)[name](structuredClone(request));
      } catch ({ message }) {
        throw new RulesFault({ message });
      }
    },
    version: { game: planGame(definition), cards, bots: definition.rules && botNames(definition) },
  });
  function plans() {
    const rows = source.version.cards.map(({ name, copies, cells }) => ({
      name,
      title: name,
      copies,
      values: Object.fromEntries(cells),
    }));
    return [{ deck: { name: 'cards' }, folder: 'cards', cards: rows }];
  }
  return source;
}

/** Opens the table that is stored in a folder, or else lays one. */
export async function openRoom({
  folder = scratchFolder(),
  game = GAME,
  cards = cardsNamed([...'ABCDEFGHIJKL']),
  random,
  replay,
} = {}) {
  const source = createSource(game, cards);
  const store = new Store(folder);
  const parts = {
    store,
    source,
    saves: new Saves(folder),
    notes: new Notes(join(folder, 'notes.jsonl')),
    links: { invite: '', watch: '' },
    botPause: 0,
    replay,
  };
  const room = new Room({ ...parts, random: random ?? seeded([5, 6, 7, 8]).int });
  let settle = () => {};
  followSource(room, (problem) => settle(problem));
  const edit = (change) =>
    new Promise((resolve) => {
      settle = resolve;
      source.version = { ...source.version, ...change };
      source.emit('version');
    });
  await edit({});

  function visit(token, earlier) {
    const browser = Object.assign(new Mirror(), { heard: [] });
    const send = (message) => {
      browser.heard.push(JSON.stringify(message));
      browser.hear(JSON.parse(browser.heard.at(-1)));
    };
    const session = room.join({ send, end: (reason) => Object.assign(browser, { ended: reason }) }, token, earlier);
    return Object.assign(browser, {
      session,
      async ask(request) {
        const read = readMessage(JSON.stringify({ type: 'request', id: 1, request }));
        if (!read?.request) throw new Error(`Not understood: ${JSON.stringify(request)}`);
        const answer = await answerRequest(room, session, read.request);
        send({ type: 'answer', ...answer });
        return answer;
      },
    });
  }
  return { room, store, folder, edit, visit };
}

/** With the host at seat 0, a guest at seat 1, and a spectator. */
export async function seatedRoom(options) {
  const table = await openRoom(options);
  const { keys } = table.store;
  return { ...table, host: table.visit(keys.host), guest: table.visit(keys.invite), watcher: table.visit(keys.watch) };
}
