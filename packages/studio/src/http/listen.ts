import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { DeckleError, messageOf } from '@deckle/core';

const HOST = '127.0.0.1';
const PORTS_TRIED = 100;
/** Milliseconds. With Node's 5 seconds, a server that stalls drops a connection on which a request is waiting. */
const KEEP_ALIVE = 120_000;

/** Listens, by default on loopback, and gives the URL there. With no port given, it takes the first free one from `first` on. */
export async function listen(server: Server, given: number | undefined, first: number, host = HOST): Promise<string> {
  server.keepAliveTimeout = KEEP_ALIVE;
  for (let port = given ?? first; ; port++) {
    try {
      await once(server.listen(port, host), 'listening');
      return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    } catch (error) {
      const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (isBusy && given === undefined && port < first + PORTS_TRIED) continue;
      const cause = isBusy ? 'is in use' : `cannot be used (${messageOf(error)})`;
      throw new DeckleError('invalid-option', `Port ${port} ${cause}. Give another, or --port 0 for any that is free.`);
    }
  }
}
