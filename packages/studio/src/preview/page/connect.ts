import type { ServerEvents } from '../protocol.ts';
import { applyPatch } from '../text-patch.ts';
import { forgetRemovedCards, noteFindings } from './card-problems.ts';
import { followCatalog } from './cards/follow.ts';
import { reloadDraftedRows } from './cards/row-edits.ts';
import { retryPictures } from './pictures.ts';
import { update } from './state.ts';

function open(): EventSource {
  const source = new EventSource('/events?patches');
  const on = <Name extends keyof ServerEvents>(name: Name, hear: (data: ServerEvents[Name]) => void) =>
    source.addEventListener(name, ({ data }) => hear(JSON.parse(data)));
  // After a new connection the first patch keeps none of it.
  let cardsJson = '';
  on('patch', ({ cards, ...head }) => {
    cardsJson = applyPatch(cardsJson, cards);
    const catalog = { ...head, cards: JSON.parse(cardsJson) };
    update({ ...followCatalog(catalog), catalog, checked: 0, downloadError: undefined });
    reloadDraftedRows();
    forgetRemovedCards();
    retryPictures();
  });
  on('findings', (findings) => {
    noteFindings(findings);
    update({ checked: findings.to });
  });
  on('editing', (editing) => update({ editing }));
  on('status', (status) => update({ status, connected: true }));
  source.addEventListener('error', () => update({ connected: false }));
  return source;
}

/** Listens only while the page can be seen: six forgotten tabs would else use up the browser's connections. */
export function connect(): void {
  let source = document.hidden ? undefined : open();
  document.addEventListener('visibilitychange', () => {
    source?.close();
    source = document.hidden ? undefined : open();
  });
}
