import { useEffect } from 'react';
import { useStore } from '../../ui/store.ts';
import { Grid } from './cards/grid.tsx';
import { Gallery } from './gallery.tsx';
import { listedCards, listedSheets } from './items.ts';
import { wantSheets } from './print.ts';
import { state } from './state.ts';

function explainEmpty(): string {
  const { catalog, status, view, sheets, search, checked } = state;
  if (!catalog.cards.length) return status.loading ? 'Loading the deck…' : 'No cards yet.';
  if (view === 'sheets') return sheets?.version === catalog.version ? 'No sheets.' : 'Laying out the sheets…';
  if (search.trim()) return 'No card matches.';
  return checked < catalog.cards.length ? 'No problems so far…' : 'No card has a notice, a warning or an error.';
}

const Empty = () => (
  <p className="empty" role="status">
    {useStore(explainEmpty)}
  </p>
);

export function CardsView({ isShown }: { isShown: boolean }) {
  const items = useStore(listedCards);
  const isGrid = useStore(() => state.isGrid);
  return (
    <>
      <Gallery id="cards" label="Cards" items={items} scale={1} isShown={isShown && !isGrid} />
      {isGrid ? <Grid isShown={isShown} /> : !items.length && <Empty />}
    </>
  );
}

export function SheetsView({ isShown }: { isShown: boolean }) {
  const items = useStore(listedSheets);
  const version = useStore(() => state.view === 'sheets' && state.catalog.version);
  useEffect(() => void (version && wantSheets()), [version]);
  return (
    <>
      <Gallery id="sheets" label="Print sheets" items={items} scale={2} isShown={isShown} />
      {!items.length && <Empty />}
    </>
  );
}
