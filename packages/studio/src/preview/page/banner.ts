import type { Problem } from '../protocol.ts';
import { cardErrors } from './card-problems.ts';
import { byId, fill, make, setText } from './dom.ts';
import { groupProblems, problemElement, worstOf } from './problem-list.ts';
import { derive, state } from './state.ts';
import { count } from './words.ts';

const GROUPS_SHOWN = 10;

const banner = byId<HTMLDetailsElement>('banner');

const errorOf = (code: string, message: string): Problem => ({ severity: 'error', code, message });

const groups = derive(
  () => [state.status, state.catalog, state.sheets, state.view, state.connected, state.downloadError, cardErrors()],
  () => {
    const { status, catalog, sheets, view, connected, downloadError } = state;
    const ofSheets = view === 'sheets' && sheets?.version === catalog.version ? [...sheets.decks.values()] : [];
    return groupProblems([
      ...(connected ? [] : [errorOf('stopped', 'The preview has stopped. Run deckle preview again.')]),
      ...(downloadError ? [errorOf('pdf', `No PDF was made. ${downloadError}`)] : []),
      ...status.problems,
      ...cardErrors(),
      ...ofSheets.flatMap(({ problems }) => problems),
      ...catalog.decks.flatMap(({ warnings }) => warnings),
    ]);
  },
);

let lastFirst: string | undefined;

/** Errors, and what was found in the data, over whatever is shown. */
export function drawBanner(): void {
  const all = groups();
  const worst = worstOf(all);
  banner.hidden = !all.length;
  banner.className = worst;
  // One that was folded away opens again only for news.
  if (all[0] && all[0].message !== lastFirst) {
    banner.open = true;
    lastFirst = all[0].message;
  }
  const isStale = (state.status.stale || !state.connected) && state.catalog.cards.length;
  const amount = count(all.filter(({ severity }) => severity === worst).length, worst);
  setText(byId('banner-title'), isStale ? `${amount} · showing the last good cards` : amount);
  const shown = { first: all.slice(0, GROUPS_SHOWN), more: Math.max(0, all.length - GROUPS_SHOWN) };
  fill(byId('banner-list'), shown, ({ first, more }) => [
    ...first.map(problemElement),
    ...(more ? [make('p', 'note', `And ${more} more. Filter by problems to see each card.`)] : []),
  ]);
}
