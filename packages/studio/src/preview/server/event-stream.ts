import type { ServerResponse } from 'node:http';
import type { ServerEvents } from '../protocol.ts';
import type { DeckEvents, LiveDeck } from './live-deck.ts';

/** A page that is this many bytes behind is dropped. It connects again, and starts from the present. */
const MOST_UNREAD = 64e6;

function send<Name extends keyof ServerEvents>(
  pages: Iterable<ServerResponse>,
  name: Name,
  ...[data]: DeckEvents[Name]
) {
  let text: string | undefined;
  for (const page of pages) {
    text ??= `event: ${name}\ndata: ${typeof data === 'string' ? data : JSON.stringify(data)}\n\n`;
    if (page.writableLength > MOST_UNREAD) page.destroy();
    else page.write(text);
  }
}

/** Gives a function that tells a page how things stand, and then of each change. */
export function streamEvents(deck: LiveDeck): (page: ServerResponse) => void {
  const pages = new Set<ServerResponse>();
  deck.on('catalog', (catalog) => send(pages, 'catalog', catalog));
  deck.on('findings', (findings) => send(pages, 'findings', findings));
  deck.on('status', (status) => send(pages, 'status', status));
  return (page) => {
    page.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
    if (deck.shown) {
      send([page], 'catalog', deck.shown.catalogJson);
      send([page], 'findings', deck.shown.findings);
    }
    send([page], 'status', deck.status);
    pages.add(page);
    page.on('close', () => pages.delete(page));
  };
}
