import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { type CSSProperties, type KeyboardEvent, useCallback, useEffect, useMemo, useRef } from 'react';
import { Button } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import type { ColumnEntry } from '../../cards/protocol.ts';
import { problemsOf, problemsRevision } from '../card-problems.ts';
import { useFocusTarget } from '../focus.ts';
import { plain } from '../items.ts';
import { state, update, updateNow } from '../state.ts';
import { draftAt } from './drafts.ts';
import { GridRow } from './grid-row.tsx';
import { GridSide } from './grid-side.tsx';
import { useRows } from './row-edits.ts';
import { failureOf, type Rows } from './rows.ts';

/** As in cards.css. The header is a row high too. */
const ROW_HEIGHT = 34;

function widthOf({ header, input, length, isLong }: ColumnEntry): number {
  const ofText = isLong ? 300 : input === 'switch' ? 0 : length * 7.5 + (input === 'number' ? 24 : 48);
  return Math.round(Math.min(300, Math.max(64, header.length * 8.5 + 28, ofText)));
}

/** The key of each row's first card. */
function useCardKeys(deck: string): Map<number, string> {
  const { decks, cards } = useStore(() => state.catalog);
  return useMemo(
    () =>
      new Map(
        cards
          .filter((card) => decks[card.deck]?.name === deck)
          .map(({ row, key }) => [row, key] as const)
          .reverse(),
      ),
    [decks, cards, deck],
  );
}

/** The numbers of the rows that pass the filters. The one being edited stays, though its edit may take it out of them. */
function useListed(rows: Rows, keys: Map<number, string>): number[] {
  const search = useStore(() => state.search);
  const marks = useStore(() => state.onlyProblems && problemsRevision());
  return useMemo(() => {
    const words = plain(search).split(/\s+/).filter(Boolean);
    const hasWords = (text: string) => words.every((word) => text.includes(word));
    const edited = document.activeElement?.closest<HTMLElement>('[data-row]')?.dataset.row;
    const passes = ([row, texts]: Rows['rows'][number]) =>
      (marks === false || problemsOf(keys.get(row) ?? '').length) &&
      (!words.length || hasWords(plain(texts.join('\n'))));
    return rows.rows
      .filter((one) => passes(one) || String(one[0]) === edited || draftAt({ deck: rows.deck, row: one[0] }))
      .map(([row]) => row);
  }, [rows, keys, search, marks]);
}

/** By how many rows a key moves the focus. */
function stepsFor({ key, shiftKey, altKey, target, nativeEvent }: KeyboardEvent, page: number): number {
  if (altKey || nativeEvent.isComposing || (key === 'Enter' && (shiftKey || target instanceof HTMLButtonElement)))
    return 0;
  // A text of several lines keeps the arrows until its caret is at an end.
  if (target instanceof HTMLTextAreaElement && target.value.includes('\n')) {
    const { selectionStart, selectionEnd, value } = target;
    if ((key === 'ArrowUp' && selectionStart > 0) || (key === 'ArrowDown' && selectionEnd < value.length)) return 0;
  }
  return { ArrowUp: -1, ArrowDown: 1, Enter: 1, PageUp: -page, PageDown: page }[key] ?? 0;
}

function Sheet({ rows, isShown }: { rows: Rows; isShown: boolean }) {
  const { deck, columns } = rows;
  const scroller = useRef<HTMLDivElement>(null);
  const keys = useCardKeys(deck);
  const listed = useListed(rows, keys);
  const wanted = useStore(() => (state.gridRow?.deck === deck ? state.gridRow.row : 0));
  const next = listed.findIndex((row) => row >= wanted);
  const at = next < 0 ? listed.length - 1 : next;
  const chosen = listed[at];
  const isLocked = useStore(() => state.editing.isReadOnly) || rows.readOnly !== undefined;
  const virtualizer = useVirtualizer({
    count: listed.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 4,
    rangeExtractor: useCallback(
      (range: Range) => [...new Set([...defaultRangeExtractor(range), Math.max(0, at)])].sort((a, b) => a - b),
      [at],
    ),
  });
  useEffect(() => {
    if (at >= 0) virtualizer.scrollToIndex(at);
  }, [at, virtualizer]);

  const controlIn = (name?: string) =>
    scroller.current?.querySelector<HTMLInputElement>(
      `[aria-current="true"] ${name === undefined ? '[name]' : `[name="${CSS.escape(name)}"]`}`,
    );
  function focusRow(row = chosen, name?: string): void {
    if (row !== undefined) updateNow({ gridRow: { deck, row } });
    controlIn(name)?.focus();
  }
  useFocusTarget(isShown ? (key) => focusRow([...keys].find(([, own]) => own === key)?.[0]) : undefined);
  const isNew = useStore(() => isShown && state.newRow?.row === chosen && rows.version === state.catalog.version);
  useEffect(() => {
    if (!isNew || !state.newRow) return;
    controlIn()?.focus();
    controlIn()?.select?.();
    update({ newRow: undefined });
  });

  const tracks = columns.map(
    (column) => `minmax(${widthOf(column)}px, ${column.isLong ? '1fr' : `${widthOf(column)}px`})`,
  );
  const style = {
    '--columns': `52px ${tracks.join(' ')}`,
    minWidth: columns.reduce((sum, column) => sum + widthOf(column), 52),
    height: virtualizer.getTotalSize() + 3 * ROW_HEIGHT,
  };
  return (
    <>
      <div ref={scroller} className="grid-scroller">
        <table
          aria-label={rows.label}
          aria-rowcount={listed.length + 1}
          data-saves
          style={style as CSSProperties}
          onFocus={(event) => {
            const row = Number(event.target.closest<HTMLElement>('[data-row]')?.dataset.row);
            if (row && row !== wanted) update({ gridRow: { deck, row } });
          }}
          onKeyDown={(event) => {
            const steps = stepsFor(event, Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2);
            if (!steps) return;
            event.preventDefault();
            focusRow(
              listed[Math.max(0, Math.min(listed.length - 1, at + steps))],
              (event.target as HTMLInputElement).name || undefined,
            );
          }}
        >
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map(({ key, header, input }) => (
                <th key={key} scope="col" className={`is-${input}`}>
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {virtualizer.getVirtualItems().map(({ index, start }) => {
              const row = listed[index] as number;
              return (
                <GridRow
                  key={row}
                  rows={rows}
                  row={row}
                  cardKey={keys.get(row)}
                  top={start}
                  isChosen={index === at}
                  isLocked={isLocked}
                />
              );
            })}
          </tbody>
        </table>
        {!listed.length && <p className="empty">No row matches.</p>}
      </div>
      {chosen !== undefined && (
        <GridSide place={{ deck, row: chosen }} rows={rows} isLocked={isLocked} isShown={isShown} />
      )}
    </>
  );
}

/** Every row of a deck's source, also those that make no card. */
export function Grid({ isShown }: { isShown: boolean }) {
  const decks = useStore(() => state.catalog.decks);
  const deck = useStore(() => (decks.find(({ name }) => name === state.gridRow?.deck) ?? decks[0])?.name);
  const rows = useRows(deck);
  const failure = useStore(() => failureOf(deck ?? ''));
  return (
    <section id="grid" aria-label="Rows" inert={!isShown}>
      {rows ? <Sheet key={deck} rows={rows} isShown={isShown} /> : <p className="empty">{failure}</p>}
      {decks.length > 1 && (
        <nav className="grid-decks" aria-label="Deck">
          {decks.map(({ name }) => (
            <Button key={name} pressed={name === deck} onClick={() => update({ gridRow: { deck: name, row: 0 } })}>
              {name}
            </Button>
          ))}
        </nav>
      )}
    </section>
  );
}
