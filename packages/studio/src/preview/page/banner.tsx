import { useEffect, useRef } from 'react';
import { derive, useStore } from '../../ui/store.ts';
import type { Problem } from '../protocol.ts';
import { cardErrors } from './card-problems.ts';
import { groupProblems, ProblemNote, worstOf } from './problem-list.tsx';
import { state } from './state.ts';
import { count } from './words.ts';

const GROUPS_SHOWN = 10;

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

/** Errors, and what was found in the data, over whatever is shown. */
export function Banner() {
  const all = useStore(groups);
  const isStale = useStore(() => (state.status.stale || !state.connected) && state.catalog.cards.length > 0);
  const banner = useRef<HTMLDetailsElement>(null);
  const lastFirst = useRef<string>(undefined);
  const first = all[0]?.message;
  // One that was folded away opens again only for news.
  useEffect(() => {
    if (!first || first === lastFirst.current || !banner.current) return;
    banner.current.open = true;
    lastFirst.current = first;
  }, [first]);
  const worst = worstOf(all);
  const amount = count(all.filter(({ severity }) => severity === worst).length, worst);
  return (
    <details ref={banner} id="banner" className={worst} hidden={!all.length}>
      <summary>{isStale ? `${amount} · showing the last good cards` : amount}</summary>
      <div id="banner-list" role="alert">
        {all.slice(0, GROUPS_SHOWN).map((group, index) => (
          <ProblemNote key={index} {...group} />
        ))}
        {all.length > GROUPS_SHOWN && (
          <p className="note">And {all.length - GROUPS_SHOWN} more. Filter by problems to see each card.</p>
        )}
      </div>
    </details>
  );
}
