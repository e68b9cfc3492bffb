import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from '../../ui/store.ts';
import { useSize } from '../../ui/use-size.ts';
import { DeckRatios } from './deck-ratios.ts';
import { useFocusTarget } from './focus.ts';
import type { Item } from './items.ts';
import { GAP, itemAfterKey, keepInSight, layOutRows, ROW_GAP, type Row, rowOf } from './lay-out-rows.ts';
import { usePictures, useWishInputs } from './pictures.ts';
import { state } from './state.ts';
import { Tile, tileWish } from './tile.tsx';
import { count } from './words.ts';

/** Pixels beyond the window's edges that are made ready. */
const AHEAD = 300;

function amountOf(all: Item[], deck: number): string {
  const items = all.filter((item) => item.deck === deck);
  const copies = items.reduce((total, { card }) => total + (card?.copies ?? 1), 0);
  const amount = count(items.length, items[0]?.card ? 'card' : 'page');
  return copies > items.length ? `${amount} · ${count(copies, 'copy', 'copies')}` : amount;
}

interface GalleryProps {
  id: string;
  label: string;
  items: Item[];
  /** The width of a tile over that of a card. */
  scale: number;
  /** One that is not keeps its place, and asks for no picture. */
  isShown: boolean;
}

/** A scrolling grid that holds elements only for what is in sight, so that its size costs nothing. */
export function Gallery({ id, label, items, scale, isShown }: GalleryProps) {
  const scroller = useRef<HTMLElement>(null);
  const { width } = useSize(scroller);
  const wanted = useStore(() => state.zoom) * scale;
  const [ratios] = useState(() => new DeckRatios());
  const revision = useStore(() => ratios.revision);
  const layout = useMemo(
    () => layOutRows(width ? items : [], width, wanted, (deck) => ratios.of(deck)),
    [items, width, wanted, ratios, revision],
  );
  const { rows, left, tileWidth, columns } = layout;
  const [focused, setFocused] = useState<string>();
  const focusedRow = useMemo(() => rows.indexOf(rowOf(layout, focused) as Row), [layout, rows, focused]);
  const hasFocus = scroller.current?.contains(document.activeElement);
  const [isMoving, setMoving] = useState(false);
  const pinned = hasFocus || isMoving ? focusedRow : -1;

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (rows[index + 1]?.top ?? layout.height) - (rows[index]?.top ?? 0),
    // A new function has the rows measured again.
    getItemKey: useCallback((index: number) => rows[index]?.top ?? index, [rows]),
    paddingStart: ROW_GAP,
    overscan: Math.ceil(AHEAD / (rows[1]?.height ?? AHEAD)),
    // The tile with the focus stays, however far it has scrolled.
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), pinned])].filter((index) => index >= 0).sort((a, b) => a - b),
      [pinned],
    ),
  });
  const near = virtualizer.getVirtualItems().flatMap(({ index }) => rows[index] ?? []);
  const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {};
  const inSight = rows.slice(startIndex, endIndex + 1);
  const first = inSight.find((row) => row.items.length)?.items[0];
  const active = near.includes(rows[focusedRow] as Row) ? focused : first?.key;

  useWishInputs(...(isShown ? near.flatMap((row) => row.items) : []));
  const wishes = [...new Set([...inSight, ...near])].flatMap((row) =>
    row.items.map((item) => tileWish(item, tileWidth, row.height)),
  );
  usePictures(isShown ? wishes : []);
  const telling = useStore(() => wishes.find(({ item }) => ratios.isTelling(item))?.item);
  useEffect(() => telling && ratios.learn(telling), [telling, ratios]);

  const laidOut = useRef(layout);
  useLayoutEffect(() => {
    // The browser may have cut the element's own offset short by now.
    const scrollTop = virtualizer.scrollOffset ?? 0;
    const next = keepInSight(laidOut.current, layout, scrollTop);
    laidOut.current = layout;
    if (scroller.current && Math.abs(next - scrollTop) >= 1) scroller.current.scrollTop = next;
  }, [layout, virtualizer]);
  const filter = useStore(() => `${state.onlyProblems} ${state.search}`);
  useLayoutEffect(() => void scroller.current?.scrollTo(0, 0), [filter]);

  function focus(key = active): void {
    const row = rowOf(layout, key) ?? rows[1];
    const item = row?.items.find((item) => item.key === key) ?? row?.items[0];
    const element = scroller.current;
    if (!row || !item || !element) return;
    const top = row === rows[1] ? 0 : row.top - GAP;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, row.top + row.height - element.clientHeight));
    flushSync(() => {
      setFocused(item.key);
      setMoving(true);
    });
    element.querySelector<HTMLElement>('.tile[tabindex="0"]')?.focus({ preventScroll: true });
    setMoving(false);
  }
  useFocusTarget(isShown ? focus : undefined);

  return (
    <section
      ref={scroller}
      id={id}
      className="gallery"
      aria-label={label}
      inert={!isShown}
      onKeyDown={(event) => {
        const target =
          !event.altKey && !event.metaKey && itemAfterKey(layout, active, event.key, event.currentTarget.clientHeight);
        if (!target) return;
        event.preventDefault();
        focus(target.key);
      }}
    >
      <div className="content" style={{ height: layout.height }}>
        {near.flatMap(({ top, height, deck, items: own }) =>
          own.length ? (
            own.map((item, column) => (
              <Tile
                key={item.key}
                item={item}
                left={left + column * (tileWidth + GAP)}
                top={top}
                width={tileWidth}
                height={height}
                isActive={item.key === active}
                onFocus={setFocused}
              />
            ))
          ) : (
            <h2 key={deck} className="heading" style={{ left, top, height, width: columns * (tileWidth + GAP) - GAP }}>
              {state.catalog.decks[deck]?.name}
              <span className="note">{amountOf(items, deck)}</span>
            </h2>
          ),
        )}
      </div>
    </section>
  );
}
