import { useEffect, useState } from 'react';
import { Button } from '../../../ui/controls.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { useStore } from '../../../ui/store.ts';
import type { ChangeEntry, ChangesEntry } from '../../changes/protocol.ts';
import { downloadPdf } from '../print.ts';
import { state } from '../state.ts';
import { count } from '../words.ts';
import { changedDecks, findChanges } from './changes.ts';

const total = (cards: ChangeEntry[]) => cards.reduce((sum, { copies }) => sum + copies, 0);

function List({ verb, cards }: { verb: string; cards: ChangeEntry[] }) {
  if (!cards.length) return null;
  return (
    <>
      <h4>
        {verb} {count(total(cards), 'card')}
      </h4>
      <ul aria-label={verb}>
        {cards.map(({ title, copies }, index) => (
          <li key={index}>
            {copies} × {title}
          </li>
        ))}
      </ul>
    </>
  );
}

/** It keeps the lists that it was opened with, so that the cards to take out can still be read after the download. */
function ChangesDialog({ decks, onClose }: { decks: [string, ChangesEntry][]; onClose(): void }) {
  const [catalog, now] = [useStore(() => state.catalog), useStore(changedDecks)];
  const [isBusy, error] = [useStore(() => state.downloading), useStore(() => state.downloadError)];
  return (
    <Dialog id="changes" title="Since the last print" close={onClose}>
      {decks.map(([folder, { since, print, takeOut }]) => {
        const index = catalog.decks.findIndex((deck) => deck.folder === folder);
        const deck = catalog.decks[index];
        return (
          <section key={folder}>
            <h3>
              {deck?.name}{' '}
              <span className="note">
                printed {new Date(since).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
              </span>
            </h3>
            <List verb="Print" cards={print} />
            <List verb="Take out" cards={takeOut} />
            {deck && print.length > 0 && (
              <Button
                className="primary"
                glyph="download"
                disabled={isBusy || !now.get(folder)?.print.length}
                onClick={() => downloadPdf(index, deck, true)}
              >
                Download only these
              </Button>
            )}
          </section>
        );
      })}
      {error && <p role="alert">{error}</p>}
    </Dialog>
  );
}

export function ChangesButton() {
  // After the check, since it takes every card too.
  const checkedVersion = useStore(() => state.checked === state.catalog.cards.length && state.catalog.version);
  useEffect(() => {
    if (!checkedVersion) return;
    void findChanges();
    // A build in the terminal may have printed meanwhile.
    addEventListener('focus', findChanges);
    return () => removeEventListener('focus', findChanges);
  }, [checkedVersion]);
  const decks = [...useStore(changedDecks)].filter(([, { print, takeOut }]) => print.length || takeOut.length);
  const [shown, setShown] = useState<typeof decks>();
  return (
    <>
      {decks.length > 0 && (
        <Button
          className="outlined"
          title="What to print and to take out, since the last print"
          onClick={() => setShown(decks)}
        >
          Changes
        </Button>
      )}
      {shown && <ChangesDialog decks={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}
