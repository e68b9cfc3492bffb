import { useEffect, useMemo, useState } from 'react';
import { BalanceReport } from '../../../report/balance-report.tsx';
import type { Setting } from '../../../report/card-effects.tsx';
import { Button } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import type { BalanceAnswer, Standing, SuggestionNow } from '../../around/protocol.ts';
import { askServer } from '../ask-server.ts';
import { sendEdit, useCanEdit } from '../edits.ts';
import { allCards } from '../items.ts';
import { state } from '../state.ts';
import { count } from '../words.ts';
import { Guard, Instead } from './frame.tsx';
import { Thumb } from './thumb.tsx';

/** Milliseconds between looks for a new report. */
const INTERVAL = 1500;

function useBalance(isShown: boolean): { answer?: BalanceAnswer; fault?: string } {
  const version = useStore(() => (state.connected ? state.catalog.version : 0));
  const [held, setHeld] = useState<ReturnType<typeof useBalance>>({});
  const have = held.answer?.stamp ?? '';
  useEffect(() => {
    if (!isShown || !version) return;
    const stop = new AbortController();
    let timer: ReturnType<typeof setTimeout>;
    async function look() {
      try {
        const answer: BalanceAnswer = await (await askServer(`/balance?version=${version}&have=${have}`, stop)).json();
        if (answer.stamp !== have) setHeld({ answer });
      } catch (error) {
        if (!stop.signal.aborted && !(error instanceof TypeError) && !state.status.loading)
          setHeld({ fault: (error as Error).message });
      }
      if (!stop.signal.aborted) timer = setTimeout(look, INTERVAL);
    }
    void look();
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [isShown, version, have]);
  return held;
}

function Apply({ now, label, send }: { now: SuggestionNow; label: string; send(): Promise<unknown> }) {
  const canEdit = useCanEdit();
  /** It stays busy until the deck has been read again, and `now` is another. */
  const [sentFor, setSentFor] = useState<SuggestionNow>();
  const isIdle = now.state === 'ready' && sentFor !== now;
  async function apply() {
    if (!isIdle) return;
    setSentFor(now);
    if (!(await send())) setSentFor(undefined);
  }
  return (
    <div className="apply" data-state={now.state} aria-live="polite">
      {(now.state === 'applied' || (now.state === 'ready' && canEdit)) && (
        // Not `disabled`, which would drop the focus.
        <Button className={isIdle ? 'primary' : 'outlined'} title={label} aria-disabled={!isIdle} onClick={apply}>
          {now.state === 'applied' ? '✓ Applied' : isIdle ? 'Apply' : 'Applying…'}
        </Button>
      )}
      {'note' in now && now.note && <small>{now.note}</small>}
    </div>
  );
}

function describeChanges({ cards, added }: Standing): string {
  const changes = {
    changed: cards.filter(({ isChanged }) => isChanged).length,
    new: added,
    'not in this preview': cards.filter(({ key }) => !key).length,
  };
  return Object.entries(changes)
    .flatMap(([what, number]) => (number ? `${count(number, 'card')} ${what}` : []))
    .join(', ');
}

function Report({ report, isShown }: { report: NonNullable<BalanceAnswer['report']>; isShown: boolean }) {
  const { file, made, result, standing } = report;
  const all = useStore(allCards);
  const items = useMemo(() => new Map(all.map((item) => [item.key, item])), [all]);
  const cardsNow = new Map(result.cards.map((card, index) => [card, standing.cards[index]]));
  const setting: Setting = {
    aboutPictures: 'The pictures show the cards as they are now. Click one to open it.',
    pictureOf(card) {
      const item = items.get(cardsNow.get(card)?.key ?? '');
      return item ? <Thumb item={item} isShown={isShown} /> : <div />;
    },
    remarkOn: (card) => (cardsNow.get(card)?.isChanged ? 'Changed since this report' : undefined),
    actionFor: ({ name, column, to }, index) => (
      <Apply
        now={standing.suggestions[index] as SuggestionNow}
        label={`Set ${column} of ${name} to ${to}`}
        send={() => sendEdit('/apply-suggestion', { made, index })}
      />
    ),
  };
  const changes = describeChanges(standing);
  return (
    <BalanceReport balance={result} setting={setting}>
      <p className="aside">
        From {file}, made on {new Date(made).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' })}.
      </p>
      {changes && (
        <p className="caution" id="balance-age">
          This report is older than the cards: {changes}. Run <code>npx deckle balance</code> again to measure them as
          they are.
        </p>
      )}
    </BalanceReport>
  );
}

export function BalanceView({ isShown }: { isShown: boolean }) {
  const { answer, fault } = useBalance(isShown);
  const unreadable = (why: string) => (
    <Instead title="The balance report cannot be shown">
      <p>{why}</p>
    </Instead>
  );
  if (fault) return unreadable(fault);
  if (!answer) return null;
  if (!answer.report)
    return (
      <Instead title="No balance report yet">
        <p>
          Bots can play a game that has rules thousands of times, to find the cards that win too often and the cells to
          change. Run this in the project's folder:
        </p>
        <pre>npx deckle balance</pre>
        <p>The report appears here when they are done.</p>
      </Instead>
    );
  return (
    <Guard
      key={answer.report.made}
      fallback={unreadable(`${answer.report.file} is damaged. Run deckle balance again.`)}
    >
      <Report report={answer.report} isShown={isShown} />
    </Guard>
  );
}
