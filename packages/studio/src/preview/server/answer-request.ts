import { randomBytes } from 'node:crypto';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { DeckleError, isRecord, messageOf } from '@deckle/core';
import { isToken, SAFE_HEADERS } from '../../http/guards.ts';
import { readPage } from '../../http/read-page.ts';
import { Refusal } from '../../http/refusal.ts';
import { TOKEN_HEADER } from '../protocol.ts';
import { streamEvents } from './event-stream.ts';
import { guardRequest } from './guard-request.ts';
import { PARTS } from './parts.ts';
import { readOnly } from './refusals.ts';
import type { Asked, Route, Routes, Studio } from './route.ts';

const MOST_POSTED = 100e6;

const sendJson = (response: ServerResponse, value: unknown, status = 200) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));

function listRoutes(studio: Studio, token: string) {
  const routes = new Map<string, { kind: keyof Routes | 'language'; route: Route }>();
  const addPage = streamEvents(studio, token);
  const reads: Record<string, Route> = { '/events': ({ query, response }) => addPage(response, query.has('patches')) };
  for (const [name, { type, bytes }] of readPage('preview'))
    reads[`/${name}`] = ({ response }) => response.writeHead(200, { 'content-type': type }).end(bytes);
  for (const part of [{ reads }, ...PARTS.map((define) => define(studio))] as Routes[])
    for (const kind of ['reads', 'actions', 'edits'] as const)
      for (const [path, route] of Object.entries(part[kind] ?? {})) routes.set(path, { kind, route });
  // It writes nothing, so it needs no token.
  return routes.set('/language', {
    kind: 'language',
    route({ query, response }) {
      studio.deck.showLanguage(query.get('lang') ?? '');
      response.writeHead(204).end();
    },
  });
}

function checkToken({ headers }: IncomingMessage, token: string): void {
  if (!isToken(String(headers[TOKEN_HEADER]), token))
    throw new Refusal(403, "Only the preview's own page may ask for this. Load the page again.");
}

async function readPosted(request: IncomingMessage): Promise<Pick<Asked, 'body' | 'bytes'>> {
  const chunks: Buffer[] = [];
  let size = 0;
  // To its end, since a browser that is cut off never shows the answer.
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_POSTED) chunks.push(chunk);
  }
  if (size > MOST_POSTED)
    throw new Refusal(413, `That is more than ${MOST_POSTED / 1e6} MB, the most that the page may send.`);
  const bytes = Buffer.concat(chunks);
  if (!request.headers['content-type']?.startsWith('application/json')) return { bytes, body: {} };
  try {
    const body: unknown = JSON.parse(bytes.toString());
    if (isRecord(body)) return { bytes, body };
  } catch {}
  throw new Refusal(400, 'The body must be a JSON object.');
}

const statusOf = (error: unknown) =>
  error instanceof Refusal ? error.status : error instanceof DeckleError ? 422 : 500;

export function answerRequests(studio: Studio): RequestListener {
  const token = randomBytes(24).toString('base64url');
  const routes = listRoutes(studio, token);
  return async (request, response) => {
    response.setHeaders(SAFE_HEADERS);
    try {
      const [path = '', query] = (request.url ?? '').split(/\?(.*)/);
      const { kind = 'reads', route } = routes.get(path) ?? {};
      guardRequest(request, kind === 'reads' ? 'GET' : 'POST');
      if (!route) throw new Refusal(404, 'There is nothing here.');
      const needsToken = kind === 'actions' || kind === 'edits';
      if (needsToken) checkToken(request, token);
      if (kind === 'edits' && studio.journal.isReadOnly) throw readOnly();
      const posted = needsToken ? await readPosted(request) : { body: {}, bytes: Buffer.alloc(0) };
      const answer = await route({ ...posted, query: new URLSearchParams(query), response });
      if (!response.headersSent) sendJson(response, answer ?? {});
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendJson(response, { message: messageOf(error) }, statusOf(error));
    }
  };
}
