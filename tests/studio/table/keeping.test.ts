// Edits in mid-game, notes, saved tables, and what outlives the server.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planGame } from '@deckle/game';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { cardsNamed, GAME, openRoom, seatedRoom } from './room.ts';

const NAMES = [...'ABCDEFGHIJKL'];
const drawOne = (browser) => browser.ask({ type: 'draw', stack: browser.stack('draw').id, count: 1 });

test('a renamed card changes in place with its notes, a deleted one goes, and new ones arrive in a pile', async () => {
  const { host, guest, edit } = await seatedRoom();
  await guest.ask({ type: 'note', card: 'cards/C', text: '=too strong, "surely"' });
  expect([guest.surround.notes.length, host.surround.notes.length]).toEqual([1, 0]);
  await drawOne(host);
  const cards = cardsNamed(NAMES.with(2, 'Z')).filter(({ name }) => name !== 'A');
  cards[0].copies = 2;
  await edit({
    cards: [
      {
        ...cardsNamed(['N'])[0],
        cells: [
          ['name', 'N'],
          ['rules', 'New'],
        ],
      },
      ...cards,
    ],
  });
  expect([host.names('hand', 0), guest.names('hand', 1)]).toEqual(['BG', 'ZD']);
  expect(guest.loose).toMatchObject([{ pieces: [{ name: 'N' }, { name: 'B' }] }]);
  expect([guest.said, guest.surround.canUndo]).toEqual([
    'A row changed, a card left the table, 2 new cards arrived',
    false,
  ]);
  expect(host.heard.join()).not.toMatch('cards/Z');
  expect((await guest.ask({ type: 'notes' })).refusal).toBe('Only the host can do that.');
  expect((await host.ask({ type: 'notes' })).csv).toMatch(
    /^\uFEFFcard,name,by,note,at\ncards\/Z,Z,Player 2,"'=too strong, ""surely""",20/,
  );
});

test('cards without names stay themselves when a row is put above them', async () => {
  const numbered = (texts) =>
    texts.map((text, index) => ({ ...cardsNamed([String(index + 2)])[0], row: index + 2, cells: [['text', text]] }));
  const { host, edit } = await seatedRoom({ cards: numbered(NAMES) });
  await edit({ cards: numbered(['new', ...NAMES]) });
  expect([host.names('hand', 0), host.loose[0].pieces[0].name]).toEqual(['34', '2']);
});

test('the cards of a hand that the game no longer has lie face down', async () => {
  const { host, guest, edit } = await seatedRoom();
  const { hand, ...zones } = GAME.zones;
  await edit({ game: planGame({ ...GAME, zones: { ...zones, more: {} } }) });
  expect(host.loose.map(({ count }) => count)).toEqual([2, 2, 2]);
  expect([host.stack('more').count, guest.heard.join().includes('cards/A')]).toEqual([0, false]);
});

test('a table is saved and loaded by name, and a reset or a load can be taken back', async () => {
  const { host, guest } = await seatedRoom();
  await drawOne(guest);
  for (const name of ['../a/b', '../a?b']) await host.ask({ type: 'save', name });
  expect((await guest.ask({ type: 'reset' })).refusal).toBe('Only the host can do that.');
  expect((await host.ask({ type: 'reset', seats: 4 })).refusal).toBe('This game is for 2 to 3 players.');
  await guest.ask({ type: 'sit', seat: 2 });
  await drawOne(guest);
  await host.ask({ type: 'reset', seats: 2 });
  expect([guest.me.seat, guest.surround.seats, guest.names('hand', 1)]).toEqual([1, 2, 'CD']);
  expect(host.surround.host.saves).toEqual(['../a/b', '../a?b', 'The table before this one']);
  await host.ask({ type: 'load', name: 'The table before this one' });
  expect(guest.names('hand', 2)).toBe('???');
  await host.ask({ type: 'load', name: '../a/b' });
  expect([guest.names('hand', 1), guest.names('hand', 2)]).toEqual(['CDG', '??']);
  expect((await host.ask({ type: 'load', name: 'c' })).refusal).toBe('There is no saved table “c”.');
});

test('a seat belongs to a token: it outlives a new name, and ends when the host says so', async () => {
  const { room, store, visit, host, guest } = await seatedRoom();
  await guest.ask({ type: 'rename', name: 'Ann\n<b>', color: '#112233' });
  expect(visit(store.keys.invite, guest.token).me).toMatchObject({ seat: 2 });
  expect(visit(store.keys.invite).me.seat).toBeUndefined();
  room.leave(guest.session);
  const back = visit(store.keys.invite, guest.token);
  expect(back.me).toMatchObject({ seat: 1, name: 'Ann <b>', color: '#112233' });
  expect((await host.ask({ type: 'sit', seat: 1 })).refusal).toBe('That seat is taken.');
  expect(back.heard.join()).not.toMatch(store.keys.host);
  await host.ask({ type: 'dismiss', person: back.me.id });
  expect(back.ended).toBe('The host has freed your seat.');
  for (const token of [guest.token, '']) expect(() => visit(token)).toThrow('This link does not lead');
  await host.ask({ type: 'sit', seat: 1 });
  expect([host.names('hand', 0), host.names('hand', 1)]).toEqual(['??', 'CD']);
});

test('an action that cannot be stored does not happen', async () => {
  const { store, host, guest } = await seatedRoom();
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(store, 'commit').mockImplementationOnce(() => {
    throw new Error('/secret/path is full');
  });
  expect(await drawOne(guest)).toEqual({ refusal: "That could not be done. The host's terminal says why." });
  logged.mockRestore();
  await drawOne(host);
  expect([host.names('hand', 0), guest.names('hand', 1)]).toEqual(['ABG', 'CD']);
});

test('a line that a crash cut short is dropped; a damaged one is kept aside; a later version is refused', async () => {
  const { folder, host } = await seatedRoom();
  const path = join(folder, 'table.jsonl');
  await drawOne(host);
  appendFileSync(path, '{"step":{"sta');
  const again = await openRoom({ folder });
  const back = again.visit(host.token);
  expect([back.names('hand', 0), again.store.damaged]).toEqual(['ABG', undefined]);
  await back.ask({ type: 'undo' });
  appendFileSync(path, '\0\0\n{}\n');
  const third = await openRoom({ folder });
  expect(third.visit(host.token).names('hand', 0)).toBe('AB');
  expect(readFileSync(third.store.damaged, 'utf8')).toMatch('\0\0');
  writeFileSync(path, '{"version":2}\n');
  await expect(openRoom({ folder })).rejects.toThrow('A later version of Deckle');
});

test('a stored table, a saved one and notes of version 1 open whole', async () => {
  const folder = scratchFolder();
  cpSync(new URL('../../fixtures/table/version-1', import.meta.url), folder, { recursive: true });
  const { store, visit } = await openRoom({ folder });
  const [host, guest] = store.members.map(({ token }) => visit(token));
  expect([host.names('hand', 0), guest.names('hand', 1), guest.me.name]).toEqual(['ABH', 'CDG', 'Ann']);
  expect(guest.surround.notes).toMatchObject([{ card: 'cards/C', text: 'Too strong' }]);
  await host.ask({ type: 'undo' });
  expect(host.names('hand', 0)).toBe('AB');
  await host.ask({ type: 'load', name: 'Opening' });
  expect(guest.names('hand', 1)).toBe('CD');
});
