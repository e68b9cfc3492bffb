import { useMemo, useRef } from 'react';
import { Button } from '../../../ui/controls.tsx';
import { useStore } from '../../../ui/store.ts';
import { useSize } from '../../../ui/use-size.ts';
import { problemsOf } from '../card-problems.ts';
import { Figure } from '../figure.tsx';
import { allCards, type Item } from '../items.ts';
import { usePictures, useWishInputs, wishFor } from '../pictures.ts';
import { ProblemNote } from '../problem-list.tsx';
import { updateNow } from '../state.ts';
import { type Place, placeOf } from './drafts.ts';
import { IconPalette } from './icon-palette.tsx';
import { Locked, RowActions, Unsaved } from './row-parts.tsx';
import type { Rows } from './rows.ts';
import { useDrop } from './use-drop.ts';

function Shown({ item, isShown }: { item: Item; isShown: boolean }) {
  const stage = useRef<HTMLDivElement>(null);
  const room = useSize(stage);
  useWishInputs(item);
  const wish = wishFor(item, Math.max(room.width, room.height), true);
  usePictures(isShown && room.width ? [wish] : []);
  return (
    <div ref={stage} className="grid-stage" {...useDrop(placeOf(item))}>
      <Figure wish={wish} room={room} />
    </div>
  );
}

interface GridSideProps {
  place: Place;
  rows: Rows;
  isLocked: boolean;
  isShown: boolean;
}

/** Beside the grid: the card of the chosen row, and what can be done with it. */
export function GridSide({ place, rows, isLocked, isShown }: GridSideProps) {
  const { deck, row } = place;
  const all = useStore(allCards);
  const item = useMemo(
    () => all.find((item) => item.card?.row === row && placeOf(item).deck === deck),
    [all, deck, row],
  );
  const problems = useStore(() => problemsOf(item?.key ?? ''));
  return (
    <div className="grid-side">
      {item ? <Shown item={item} isShown={isShown} /> : <p className="grid-stage note">Row {row} makes no card.</p>}
      <div className="row-form">
        <div className="grid-caption">
          <h2>{item?.title ?? `Row ${row}`}</h2>
          {item && (
            <Button className="outlined" onClick={() => updateNow({ opened: item.key })}>
              Open
            </Button>
          )}
        </div>
        {rows.readOnly && <Locked reason={rows.readOnly} />}
        {!isLocked && <IconPalette deck={deck} />}
        {problems.map((problem, index) => (
          <ProblemNote key={index} {...problem} where={problem.side ?? ''} />
        ))}
        {!isLocked && (
          <div className="row-foot">
            <Unsaved place={place} />
            <RowActions place={place} rows={rows} />
          </div>
        )}
      </div>
    </div>
  );
}
