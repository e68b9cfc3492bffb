import type { CardName, ColumnStats, DeckStats } from '@deckle/game';
import { type ReactNode, useEffect, useState } from 'react';
import { listSome, short, whole } from '../../../report/figures.ts';
import { COST_WORDS, describeDuplicate, describeFit, describeOutlier, nameFit } from '../../../report/stats-words.ts';
import { Button, Segments } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import { askServer } from '../ask-server.ts';
import { state, updateNow } from '../state.ts';
import { count } from '../words.ts';
import { Instead } from './frame.tsx';
import { HeatTable, Histogram, Ranking, Scatter } from './stats-plots.tsx';

const MOST_LISTED = 20;

function CardLink({ deck, card: { name, row } }: { deck: string; card: CardName }) {
  function open() {
    const { cards, decks } = state.catalog;
    const ofRow = cards.filter((card) => card.row === row && decks[card.deck]?.name === deck);
    updateNow({ opened: (ofRow.find(({ title }) => title === name) ?? ofRow[0])?.key });
  }
  return (
    <Button className="card-link" title={`Row ${row}`} onClick={open}>
      {name}
    </Button>
  );
}

const Listed = ({ items }: { items: ReactNode[] }) => (
  <ul>
    {items.slice(0, MOST_LISTED).map((item, place) => (
      <li key={place}>{item}</li>
    ))}
    {items.length > MOST_LISTED && (
      <li>
        And {whole(items.length - MOST_LISTED)} more, in <code>deckle stats --json</code>.
      </li>
    )}
  </ul>
);

function Column({ column }: { column: ColumnStats }) {
  const { name, kind, values, blank, summary } = column;
  const words = values.flatMap(({ value, copies }) => (typeof value === 'string' ? `${value} ×${copies}` : []));
  const facts = [
    summary && `Mean ${short(summary.mean)}${kind === 'icons' ? ' in all' : ''}, median ${short(summary.median)}`,
    summary && listSome(words, 3),
    blank && `${whole(blank)} blank`,
  ];
  return (
    <section data-column={name}>
      <h2 dir="auto">{name}</h2>
      {summary ? (
        <Histogram column={column} />
      ) : (
        <Ranking rows={values.map(({ value, copies }) => [String(value), copies])} />
      )}
      <p className="aside">{facts.filter(Boolean).join(' · ')}</p>
    </section>
  );
}

function Costs({ stats: { deck, columns, fits, outliers } }: { stats: DeckStats }) {
  if (!fits.length) return null;
  const cost = columns.flatMap(({ name, role }) => (role === 'cost' ? name : [])).join(' + ');
  const following = fits.filter(({ follows }) => follows);
  const loose = fits.filter(({ follows }) => !follows).map((fit) => nameFit(fit));
  const alarms = outliers.map((card) => {
    const { verdict, finding } = describeOutlier(card);
    return (
      <p key={card.row}>
        <span className="verdict strong">{verdict}</span> <CardLink deck={deck} card={card} /> {finding}
      </p>
    );
  });
  return (
    <section id="costs">
      <h2>Numbers against {cost}</h2>
      {alarms.length > 0 ? <Listed items={alarms} /> : following.length > 0 && <p>{COST_WORDS.allInLine}</p>}
      <div className="spread">
        {following.map((fit, place) => (
          <div key={place}>
            <h3>{nameFit(fit)}</h3>
            <Scatter fit={fit} outliers={outliers} cost={cost} />
            <p className="aside">{describeFit(fit)}</p>
          </div>
        ))}
      </div>
      <p className="aside">
        {[
          following.length &&
            `Each plot has ${cost} across it. A larger dot is several cards, and ± is a 95% interval.`,
          loose.length && COST_WORDS.unjudged(loose),
          alarms.length && COST_WORDS.onlyNumbers,
        ]
          .filter(Boolean)
          .join(' ')}
      </p>
    </section>
  );
}

function Stats({ stats }: { stats: DeckStats }) {
  const { deck, columns, comparisons, icons, keywords, duplicates, notes } = stats;
  const plotted = columns.filter(({ role, kind, values }) => role !== 'label' && kind !== 'text' && values.length);
  const ranked = (rows: [string, number][]) => <Ranking rows={rows.sort((a, b) => b[1] - a[1])} />;
  const twins = duplicates
    .toSorted((a, b) => a.differs.length - b.differs.length)
    .map((card) => {
      const { before, after } = describeDuplicate(card);
      return (
        <p key={card.row}>
          <CardLink deck={deck} card={card} /> {before} <CardLink deck={deck} card={card.like} />
          {after}
        </p>
      );
    });
  return (
    <>
      <div className="spread">
        {plotted.map((column) => (
          <Column key={column.name} column={column} />
        ))}
        {[...new Set(icons.map(({ column }) => column))].map((name) => (
          <section key={name}>
            <h2>Icons in {name}</h2>
            {ranked(icons.filter(({ column }) => column === name).map(({ word, uses }) => [word, uses]))}
            <p className="aside">As often as they are printed</p>
          </section>
        ))}
        {keywords.length > 0 && (
          <section>
            <h2>Keywords</h2>
            {ranked(keywords.map(({ word, copies }) => [word, copies]))}
          </section>
        )}
      </div>
      {!plotted.length && (
        <section>
          <p>No column holds numbers or a few kinds, such as a cost or a type, so there is little to plot.</p>
        </section>
      )}
      {comparisons.map((comparison) => (
        <section key={`${comparison.column} ${comparison.by}`} className="wide">
          <h2>
            {comparison.column} by {comparison.by}
          </h2>
          <HeatTable comparison={comparison} />
        </section>
      ))}
      <Costs stats={stats} />
      {twins.length > 0 && (
        <section id="duplicates">
          <h2>Near duplicates</h2>
          <Listed items={twins} />
        </section>
      )}
      {notes.length > 0 && (
        <section>
          <h2>Notes</h2>
          <Listed items={notes.map((note) => note.replace(/ as the cost\.$/, ' with deckle stats --cost.'))} />
        </section>
      )}
    </>
  );
}

export function StatsView({ isShown }: { isShown: boolean }) {
  const { decks, version } = useStore(() => state.catalog);
  const [chosen, choose] = useState<string>();
  const deck = Math.max(
    0,
    decks.findIndex(({ name }) => name === chosen),
  );
  const [{ stats, fault }, setHeld] = useState<{ stats?: DeckStats; fault?: string }>({});
  const hasDecks = decks.length > 0;
  useEffect(() => {
    if (!isShown || !hasDecks) return;
    const stop = new AbortController();
    askServer(`/stats?deck=${deck}&version=${version}`, stop)
      .then(async (response) => setHeld({ stats: await response.json() }))
      // While the files load, a newer version is on its way.
      .catch(({ message }: Error) => stop.signal.aborted || state.status.loading || setHeld({ fault: message }));
    return () => stop.abort();
  }, [isShown, hasDecks, deck, version]);
  return (
    <article className="report stats">
      <div className="stats-head">
        {stats && (
          <hgroup>
            <h1 dir="auto">{stats.deck}</h1>
            <p>
              {count(stats.cards, 'card')} in {count(stats.copies, 'copy', 'copies')}. The plots count copies.
            </p>
          </hgroup>
        )}
        {decks.length > 1 && (
          <Segments label="Deck">
            {decks.map(({ name }, place) => (
              <Button key={name} pressed={place === deck} onClick={() => choose(name)}>
                {name}
              </Button>
            ))}
          </Segments>
        )}
      </div>
      {fault && (
        <Instead title="There are no statistics">
          <p>{fault}</p>
        </Instead>
      )}
      {stats && <Stats stats={stats} />}
    </article>
  );
}
