import { readFileSync } from 'node:fs';
import type { RequestListener, ServerResponse } from 'node:http';
import { messageOf } from '@deckle/core';
import { streamEvents } from './event-stream.ts';
import { guardRequest, SAFE_HEADERS } from './guard-request.ts';
import type { LiveDeck } from './live-deck.ts';
import { outdated, Refusal } from './refusal.ts';

type Route = (query: URLSearchParams, response: ServerResponse) => unknown;

const MOST_PIXELS = 4096;
const STYLES = ['base', 'toolbar', 'gallery', 'figure', 'detail', 'problems'];

function whole(query: URLSearchParams, name: string, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const text = query.get(name) ?? '';
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Refusal(400, `${name} must be a whole number from ${least} to ${most}.`);
}

const pictureRequest = (query: URLSearchParams) => ({
  pixels: whole(query, 'pixels', 1, MOST_PIXELS),
  have: query.get('have') ?? undefined,
});

const sendJson = (response: ServerResponse, value: unknown, status = 200) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));

/** Read now, so that no request ever leads to the disk. */
function pageFile(type: string, ...names: string[]): Route {
  const bytes = Buffer.concat(names.map((name) => readFileSync(new URL(name, import.meta.url))));
  return (_, response) => response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(bytes);
}

function defineRoutes(deck: LiveDeck): Record<string, Route> {
  const addPage = streamEvents(deck);
  const processFor = (query: URLSearchParams) => deck.processOf(whole(query, 'version'));
  return {
    '/': pageFile('text/html', './preview-files/index.html'),
    '/page.css': pageFile('text/css', ...STYLES.map((name) => `./preview-files/${name}.css`)),
    '/icon.svg': pageFile('image/svg+xml', './preview-files/icon.svg'),
    '/page.js': pageFile('text/javascript', './preview-page.js'),
    '/events': (query, response) => addPage(response, query.has('patches')),
    '/language'(query, response) {
      deck.showLanguage(query.get('lang') ?? '');
      response.writeHead(204).end();
    },
    async '/card'(query, response) {
      const side = query.get('side') === 'back' ? 'back' : 'front';
      const request = { ...pictureRequest(query), card: whole(query, 'card'), bleed: query.get('bleed') === 'true' };
      sendJson(response, await processFor(query).call('card', { ...request, side }));
    },
    '/sheets': async (query, response) => sendJson(response, await processFor(query).call('sheets', undefined)),
    async '/sheet'(query, response) {
      const request = { ...pictureRequest(query), deck: whole(query, 'deck'), page: whole(query, 'page') };
      sendJson(response, await processFor(query).call('sheet', request));
    },
    async '/pdf'(query, response) {
      // The last good cards may be looked at, but never printed as if they were the present ones.
      if (deck.status.stale) throw new Refusal(409, 'The cards shown are out of date. Mend the error first.');
      if (deck.status.loading) throw outdated();
      const { bytes, problems } = await processFor(query).call('pdf', { deck: whole(query, 'deck') });
      const [problem] = problems;
      const cause = problem ? [problem.card, problem.message].filter(Boolean).join(': ') : 'The deck has no cards.';
      if (!bytes) throw new Refusal(422, cause);
      response.writeHead(200, { 'content-type': 'application/pdf' }).end(bytes);
    },
  };
}

export function answerRequests(deck: LiveDeck): RequestListener {
  const routes = new Map(Object.entries(defineRoutes(deck)));
  return async (request, response) => {
    response.setHeaders(SAFE_HEADERS);
    try {
      const [path = '', query] = (request.url ?? '').split('?');
      guardRequest(request, path === '/language' ? 'POST' : 'GET');
      const route = routes.get(path);
      if (!route) throw new Refusal(404, 'There is nothing here.');
      await route(new URLSearchParams(query), response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendJson(response, { message: messageOf(error) }, error instanceof Refusal ? error.status : 500);
    }
  };
}
