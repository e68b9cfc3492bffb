import { memo, useMemo } from 'react';
import { useStore } from '../../ui/store.ts';
import { problemsOf } from './card-problems.ts';
import { placeOf } from './cards/drafts.ts';
import { useDrop } from './cards/use-drop.ts';
import { markOf } from './changes/changes.ts';
import { Figure } from './figure.tsx';
import type { Item } from './items.ts';
import { CAPTION } from './lay-out-rows.ts';
import { useWishInputs, type Wish, wishFor } from './pictures.ts';
import { worstOf } from './problem-list.tsx';
import { updateNow } from './state.ts';
import { count } from './words.ts';

interface TileProps {
  item: Item;
  left: number;
  top: number;
  width: number;
  height: number;
  /** It is the one that Tab reaches. */
  isActive: boolean;
  onFocus(key: string): void;
}

export const tileWish = (item: Item, width: number, height: number): Wish =>
  wishFor(item, Math.max(width, height - CAPTION));

/** One card or sheet in a gallery. */
export const Tile = memo(function Tile({ item, isActive, onFocus, ...place }: TileProps) {
  useWishInputs(item);
  const { width, height } = place;
  const room = useMemo(() => ({ width, height: height - CAPTION }), [width, height]);
  const problems = useStore(() => problemsOf(item.key));
  const change = useStore(() => markOf(item.key));
  const severity = worstOf(problems);
  const marked = problems.length ? count(problems.filter((one) => one.severity === severity).length, severity) : '';
  return (
    <button
      type="button"
      className="tile"
      style={place}
      {...useDrop(item.card && placeOf(item))}
      tabIndex={isActive ? 0 : -1}
      aria-label={[item.title, item.note, change && `${change} since the last print`, marked]
        .filter(Boolean)
        .join(', ')}
      onClick={() => updateNow({ opened: item.key })}
      onFocus={() => onFocus(item.key)}
    >
      <span className="room">
        <Figure wish={tileWish(item, width, height)} room={room} />
      </span>
      <span className="caption">
        <span className="title">{item.title}</span>
        <span className="note">{item.note}</span>
        {change && (
          <span className="change" title="Since the last print">
            {change}
          </span>
        )}
        <span className={`mark ${severity}`}>{marked}</span>
      </span>
    </button>
  );
});
