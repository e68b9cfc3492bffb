import { expect, test } from 'vitest';
import { join, startTable } from './table-players.ts';

/** Seat 1 holds Card 12 and Card 11, and seat 2 Card 10 and Card 9. */
const game = ({ play = '', bot = '' } = {}) => `import { defineGame } from 'deckle/game';
import cards from './deck.tsx';
export default defineGame({
  name: 'High Card',
  players: 2,
  decks: [cards],
  zones: { draw: { seen: 'nobody' }, hand: { seen: 'owner' }, played: { perSeat: true } },
  setup(game) {
    game.zone('draw').add(game.pieces(cards));
    for (const seat of game.seats) game.zone('draw').deal(game.zone('hand', seat), 2);
    return { plays: 0 };
  },
  rules: {
    turn: (game) => game.state.plays % 2,
    moves: (game, seat) => [
      ...game.zone('hand', seat).pieces.map(({ id }) => ({ type: 'play', piece: id })),
      { type: 'bury', piece: game.zone('hand', seat).top.id },
    ],
    play(game, move, seat) {
      ${play}
      (move.type === 'play' ? game.zone('played', seat) : game.zone('draw')).add(game.piece(move.piece));
      game.state.plays++;
    },
    scores: (game) => game.state.plays < 4 ? undefined
      : game.seats.map((seat) => game.zone('played', seat).pieces.reduce((sum, { name }) => sum + +name.slice(5), 0)),
  },
  bots: { first(game, moves) { ${bot} return moves[0]; } },
});`;

type Player = Awaited<ReturnType<typeof join>>;

const sees = ({ page }: Player, text: string | RegExp) => page.locator('#rules').getByText(text).first().waitFor();
const click = ({ page }: Player, name: string) => page.getByRole('button', { name, exact: true }).click();

test('two people play to the end by mouse, finger and keys', async () => {
  const table = await startTable({ 'game.tsx': game() });
  const [host, guest] = [await join(table.host), await join(table.invite, { isPhone: true })];
  await sees(host, 'Your turn');
  expect([await host.page.locator('.lit').count(), await guest.page.locator('.lit, .move').count()]).toEqual([2, 0]);
  await host.card('Card 11').click();
  await host.choose('Bury Card 11');
  await expect.poll(guest.said).toBe('Host: bury a card');
  await guest.card('Card 9').tap();
  await guest.choose('Play Card 9');
  await sees(host, 'Your turn');
  await host.page.keyboard.press('h');
  await host.page.keyboard.press('Enter');
  await host.page.keyboard.press('Enter');
  await sees(guest, 'Your turn');
  await click(guest, 'Play Card 10');
  await sees(guest, 'You win');
  await expect.poll(() => host.page.locator('.scores li').allTextContents()).toEqual(['Player 219', 'Host12']);
});

test('one person plays hot seat, by a drag and by digits, and moves a card by hand', async () => {
  const host = await join((await startTable({ 'game.tsx': game() })).host);
  await sees(host, 'Your turn');
  await host.drag(host.card('Card 12'), host.zone('z0:played'));
  await click(host, 'Play the free seats yourself');
  await sees(host, 'Play Card 10');
  await host.page.keyboard.press('2');
  await sees(host, 'Play Card 11');
  expect(await host.faces()).toEqual(['Card 12', 'Card 9']);
  await click(host, 'Menu');
  await host.choose('Switch the rules off');
  await sees(host, 'The rules are off');
  await host.press(host.zone('z:draw'), '1');
  await click(host, 'Switch them on');
  await sees(host, 'Play Card 8');
});

test('endless loops in a bot and in the rules are shown, and the game opens as a replay', async () => {
  const table = await startTable({ 'game.tsx': game({ bot: 'for (;;);', play: 'while (game.state.plays === 2);' }) });
  const host = await join(table.host);
  await click(host, 'Play Card 12');
  await click(host, 'Seat bots');
  await host.choose('first');
  await sees(host, 'first is thinking');
  await click(host, 'Undo');
  await click(host, 'Play Card 11');
  await sees(host, /The bot's thinking did not end/);
  table.save('game.tsx', game({ play: 'while (game.state.plays === 2);' }));
  await click(host, 'Play Card 12');
  await sees(host, /The rules' play did not end/);
  expect(await host.hand()).toEqual(['Card 12']);
  const [, file = ''] = (await host.page.locator('#fault code').textContent())?.split(' --replay ') ?? [];

  const stored = table.read('.deckle/tables/game.tsx/table.jsonl');
  const viewer = await join((await table.start('--replay', file)).host);
  await sees(viewer, 'Next: play Card 11');
  expect(await viewer.faces()).toEqual(['Card 10', 'Card 9']);
  await viewer.page.keyboard.press('ArrowRight');
  await sees(viewer, 'move 1 of 3');
  await click(viewer, 'Back');
  await sees(viewer, 'move 0 of 3');
  await click(viewer, 'End');
  await sees(viewer, /The rules' play did not end/);
  await sees(viewer, 'move 2 of 3');
  expect(table.read('.deckle/tables/game.tsx/table.jsonl')).toBe(stored);
});
