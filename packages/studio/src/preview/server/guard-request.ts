import type { IncomingMessage } from 'node:http';
import { LOOPBACK } from '../../http/guards.ts';
import { Refusal } from '../../http/refusal.ts';

/** Keeps out other sites, also those that point a name of their own at this computer. */
export function guardRequest({ method, url, headers }: IncomingMessage, allowed: 'GET' | 'POST' = 'GET'): void {
  const { host = '', origin, 'sec-fetch-site': site = 'none' } = headers;
  if (!LOOPBACK.test(host)) throw new Refusal(403, 'The preview answers only as localhost or 127.0.0.1.');
  const isForeign = (origin && origin !== `http://${host}`) || (site !== 'none' && site !== 'same-origin');
  // A link from elsewhere may open the page, which holds no data.
  if (isForeign && url !== '/') throw new Refusal(403, 'The preview answers only its own page.');
  if (method !== allowed) throw new Refusal(405, `The preview takes only ${allowed} here.`);
}
