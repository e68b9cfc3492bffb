// All that is served over HTTP: the page, which holds no data, and pictures under addresses that cannot be guessed.
import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { SAFE_HEADERS } from '../../http/guards.ts';
import { readPage } from '../../http/read-page.ts';
import { Refusal } from '../../http/refusal.ts';
import type { LiveGame } from './live-game.ts';
import { guardGuest, type Reach } from './reach.ts';

export function serveRoutes(
  server: Server,
  reach: Reach,
  game: LiveGame,
  upgrade: (request: IncomingMessage, socket: Duplex, head: Buffer) => void,
): void {
  const page = readPage('table');
  server.on('request', async (request, response) => {
    response.setHeaders(SAFE_HEADERS);
    try {
      const { path, query } = guardGuest(request, reach);
      const file = page.get(path);
      if (file) return response.writeHead(200, { 'content-type': file.type }).end(file.bytes);
      if (`/${path}/` === reach.publicUrl?.pathname) return response.writeHead(308, { location: `/${path}/` }).end();
      const [, id] = /^pictures\/([\w-]+)$/.exec(path) ?? [];
      const image = id && (await game.picture(id, query.has('large')));
      if (!image) throw new Refusal(404, 'There is nothing here.');
      response
        .writeHead(200, { 'content-type': 'image/webp', 'cache-control': 'private, max-age=86400, immutable' })
        .end(image);
    } catch (error) {
      const [status, message] = error instanceof Refusal ? [error.status, error.message] : [500, 'The table failed.'];
      response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(message);
    }
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => {});
    try {
      if (guardGuest(request, reach).path !== 'socket') throw new Refusal(404, 'There is nothing here.');
      upgrade(request, socket, head);
    } catch (error) {
      socket.end(`HTTP/1.1 ${error instanceof Refusal ? error.status : 500} Refused\r\nconnection: close\r\n\r\n`, () =>
        socket.destroy(),
      );
    }
  });
}
