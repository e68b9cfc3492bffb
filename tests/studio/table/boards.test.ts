import { expect, test } from 'vitest';
import { seatedRoom } from './room.ts';

test('a card that is dropped on a locked board lies loose on it', async () => {
  const { host } = await seatedRoom();
  const topCard = () => ({ piece: host.stack('draw').pieces.at(-1).handle });
  const { id, x, y } = host.zone('market');
  await host.ask({ type: 'put', picks: [topCard()], onto: id });
  await host.ask({ type: 'lock', picks: [{ stack: id }], locked: true });
  expect(await host.ask({ type: 'move', moves: [{ pick: topCard(), x: x + 5, y }] })).toEqual({});
  expect([host.stack('market').count, host.loose]).toMatchObject([1, [{ x: x + 5, y, count: 1 }]]);
});
