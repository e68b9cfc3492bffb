// From where the table can be reached, and under which names.
import type { IncomingMessage } from 'node:http';
import { hostname, networkInterfaces } from 'node:os';
import { DeckleError, show } from '@deckle/core';
import { LOOPBACK } from '../../http/guards.ts';
import { Refusal } from '../../http/refusal.ts';

export interface Reach {
  lan: boolean;
  /** Ends in a slash. */
  publicUrl?: URL;
}

export function readPublicUrl(given: string): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username)
    throw new DeckleError(
      'invalid-option',
      `--public-url must be an address such as https://example.org/table, but is ${show(given)}.`,
    );
  url.pathname = url.pathname.replace(/\/*$/, '/');
  return url;
}

/** This computer's addresses on its networks. Those that homes use come first, and those of containers last. */
export function lanAddresses(): string[] {
  const rank = (address: string) => ['172.', '10.', '192.168.'].findIndex((start) => address.startsWith(start));
  return Object.values(networkInterfaces())
    .flatMap((faces = []) => faces.filter(({ family, internal }) => family === 'IPv4' && !internal))
    .map(({ address }) => address)
    .sort((a, b) => rank(b) - rank(a));
}

function isOwnHost(host: string, { lan, publicUrl }: Reach): boolean {
  if (LOOPBACK.test(host) || host === publicUrl?.host) return true;
  const name = hostname().toLowerCase();
  return lan && [...lanAddresses(), name, `${name}.local`].includes(host.replace(/:\d+$/, ''));
}

/** Keeps out other sites, also those that point a name of their own at this computer. Gives the path below the table's. */
export function guardGuest(
  { method, url = '', headers }: IncomingMessage,
  reach: Reach,
): { path: string; query: URLSearchParams } {
  const [host, { origin }] = [headers.host?.toLowerCase() ?? '', headers];
  if (!isOwnHost(host, reach))
    throw new Refusal(
      403,
      'The table does not answer under this name. Its host can allow it with --lan or --public-url.',
    );
  if (origin && origin !== `http://${host}` && origin !== reach.publicUrl?.origin)
    throw new Refusal(403, 'The table answers only its own page.');
  if (method !== 'GET') throw new Refusal(405, 'The table takes only GET.');
  const [path = '', query] = url.split('?');
  // A proxy may take its own path off, or leave it on.
  const base = [reach.publicUrl?.pathname ?? '/', '/'].find((start) => path.startsWith(start));
  return { path: base ? path.slice(base.length) : path, query: new URLSearchParams(query) };
}
