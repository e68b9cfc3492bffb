import type { ServerResponse } from 'node:http';
import type { ServerEvents } from '../protocol.ts';
import { patchBetween } from '../text-patch.ts';
import type { Shown } from './live-deck.ts';
import type { Studio } from './route.ts';

/** A page that is this many bytes behind is dropped. It connects again, and starts from the present. */
const MOST_UNREAD = 64e6;

function send<Name extends keyof ServerEvents>(
  pages: Iterable<ServerResponse>,
  name: Name,
  data: ServerEvents[Name] | string,
) {
  let text: string | undefined;
  for (const page of pages) {
    text ??= `event: ${name}\ndata: ${typeof data === 'string' ? data : JSON.stringify(data)}\n\n`;
    if (page.writableLength > MOST_UNREAD) page.destroy();
    else page.write(text);
  }
}

/** A page that takes patches has the JSON of the cards that it was last sent. A save seldom changes much of that. */
function sendCatalog(page: ServerResponse, { version, languages, lang, decks, cardsJson }: Shown, has?: string) {
  const head = { version, languages, lang, decks };
  if (has === undefined) send([page], 'catalog', `${JSON.stringify(head).slice(0, -1)},"cards":${cardsJson}}`);
  else send([page], 'patch', { ...head, cards: patchBetween(has, cardsJson) });
}

/** Gives a function that tells a page how things stand, and then of each change. */
export function streamEvents(
  { deck, journal }: Studio,
  token: string,
): (page: ServerResponse, takesPatches: boolean) => void {
  const pages = new Set<ServerResponse>();
  const sent = new WeakMap<ServerResponse, string>();
  const show = (page: ServerResponse, shown: Shown) => {
    sendCatalog(page, shown, sent.get(page));
    if (sent.has(page)) sent.set(page, shown.cardsJson);
  };
  deck.on('catalog', (shown) => {
    for (const page of pages) show(page, shown);
  });
  deck.on('findings', (findings) => send(pages, 'findings', findings));
  deck.on('status', (status) => send(pages, 'status', status));
  const editing = () => ({ token, isReadOnly: journal.isReadOnly, ...journal.labels });
  journal.on('change', () => send(pages, 'editing', editing()));
  return (page, takesPatches) => {
    page.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
    if (takesPatches) sent.set(page, '');
    send([page], 'editing', editing());
    if (deck.shown) {
      show(page, deck.shown);
      send([page], 'findings', deck.shown.findings);
    }
    send([page], 'status', deck.status);
    pages.add(page);
    page.on('close', () => pages.delete(page));
  };
}
