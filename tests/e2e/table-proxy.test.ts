import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { centreOf, GAME, join, startTable } from './table-players.ts';

const PATH = '/our/game/';

/** Serves only below its path, which it takes off, as most proxies do. */
async function startProxy(portBehind) {
  const inner = (url) => (url.startsWith(PATH) ? url.slice(PATH.length - 1) : '/elsewhere');
  const server = createServer(({ url, headers }, response) => {
    request({ host: '127.0.0.1', port: portBehind(), path: inner(url), headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    )
      .on('error', () => response.destroy())
      .end();
  });
  server.on('upgrade', ({ url, headers }, socket) => {
    const behind = connect(portBehind(), '127.0.0.1');
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    behind.write(`GET ${inner(url)} HTTP/1.1\r\n${lines.join('')}\r\n`);
    for (const side of [socket, behind]) side.on('error', () => {});
    socket.pipe(behind).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}${PATH}`;
}

test('behind a proxy, a guest fans, drags a selection, snaps to a square, pans by key and reads the log', async () => {
  const proxy = await startProxy(() => Number(new URL(table.host).port));
  const game = GAME.replace("cells: 'hex', ", '').replace(
    'zones: {',
    "zones: { discard: { shape: 'pile', at: [0, 0] },",
  );
  const table = await startTable({ 'game.tsx': game }, '--public-url', proxy);
  const guest = await join(table.invite);
  const [pile, middle] = [await centreOf(guest.zone('z:draw')), await centreOf(guest.zone('z:discard'))];
  const [left, right] = [-1, 1].map((side) => ({ x: middle.x + side * 200, y: middle.y }));

  for (const place of [left, right]) {
    await guest.drag(pile, place);
    await guest.press(place, 'f');
  }
  await expect.poll(guest.faces).toEqual(['Card 11', 'Card 12']);
  const picture = guest.card('Card 12').locator('img').last();
  await expect
    .poll(() => picture.evaluate(({ naturalWidth, src }) => naturalWidth && src))
    .toMatch(`${proxy}pictures/`);

  await guest.drag({ x: left.x - 90, y: left.y + 20 }, { x: right.x + 90, y: right.y - 10 });
  await guest.drag(left, { x: left.x + 40, y: left.y });
  await expect.poll(async () => (await centreOf(guest.card('Card 11'))).x).toBeCloseTo(right.x + 40, -1);
  await guest.page.keyboard.press('g');
  await expect.poll(guest.counts).toEqual([2, 10]);
  await guest.press(guest.card('Card 11'), 'Escape', 'x');
  const apart = async () => (await centreOf(guest.card('Card 11'))).x - (await centreOf(guest.card('Card 12'))).x;
  await expect.poll(async () => Math.abs(await apart())).toBeGreaterThan(9);

  const map = await guest.zone('z:map').boundingBox();
  await guest.drag(pile, { x: map.x + map.width * 0.6, y: map.y + map.height * 0.4 });
  await expect.poll(async () => (await centreOf(guest.card('Card 10'))).x).toBeCloseTo(map.x + map.width * 0.75, -1);

  await guest.page.keyboard.down('d');
  await expect.poll(async () => (await guest.zone('z:map').boundingBox()).x).toBeLessThan(map.x - 20);
  await guest.page.keyboard.up('d');
  await guest.page.getByRole('button', { name: 'Log', exact: true }).click();
  expect(await guest.page.locator('#log-lines').textContent()).toMatch(
    /moved 2 cards.*fanned a stack of 2.*moved Card 10/s,
  );
});
