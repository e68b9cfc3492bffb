import { type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from '../../../ui/store.ts';
import type { Pair, Part } from '../../design/protocol.ts';
import { cover, pointOn, wholeOf } from '../areas.ts';
import { useCanEdit } from '../edits.ts';
import type { PanelProps } from '../part.ts';
import { millimetres } from '../words.ts';
import { arrangeByKey, nudge } from './actions.ts';
import { design, type Loaded, partOf, select, setDesign, useOutline } from './design-state.ts';
import { isRearranging, moveBox, pendingMotion } from './edit-queue.ts';
import {
  type Box,
  boxesOf,
  combine,
  isOver,
  type Motion,
  movableOf,
  pair,
  partAt,
  pointOf,
  STILL,
} from './geometry.ts';
import { Lifted } from './lifted.tsx';
import { scalingProp } from './motion-props.ts';
import { type Guides, linesFor, motionOf } from './snap.ts';

/** In CSS pixels: how far a press must go to be a drag, and how near a line catches. */
const [SLOP, REACH] = [3, 5];

const CORNERS: Pair[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const EDGES: Pair[] = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

interface Press {
  from: Pair;
  grip: Pair;
  outline: Loaded;
  /** As it is seen when the press begins. */
  part?: Box;
  /** Is selected if the press ends as a click. */
  under?: Part;
  lines?: [number[], number[]];
}

/** A flow decides where a box starts, so there only its far sides can be pulled. */
function gripsOf(part: Box): Pair[] {
  const grips = part.kind === 'line' ? [] : scalingProp(part) ? CORNERS : [...CORNERS, ...EDGES];
  return part.box.placing === 'free' ? grips : grips.filter(([x, y]) => x >= 0 && y >= 0);
}

/** A box as it will be once a motion shows. */
function moved(part: Box, motion: Motion = STILL): Box {
  const { size, at, matrix } = part.box;
  const [corner, was] = [pointOf(part.box, [-1, -1], motion), pointOf(part.box, [-1, -1])];
  const box = {
    ...part.box,
    size: pair((axis) => size[axis] + motion.grow[axis]),
    at: pair((axis) => at[axis] + corner[axis] - was[axis]),
    matrix: [...matrix.slice(0, 4), ...corner] as typeof matrix,
  };
  return motion === STILL ? part : { ...part, box };
}

const Frame = ({ part, className }: { part: Box; className: string }) => (
  <polygon className={className} points={CORNERS.map((corner) => pointOf(part.box, corner)).join(' ')} />
);

export const focusCard = (): void => document.querySelector<HTMLElement>('.design-overlay')?.focus();

/** Selects, drags and resizes the boxes on the card. */
export function DesignOverlay({ item, picture }: Required<PanelProps>) {
  const outline = useOutline(item);
  const [selected, hovered] = [useStore(() => partOf(design.selected)), useStore(() => partOf(design.hovered))];
  const canEdit = useCanEdit();
  const press = useRef<Press>(undefined);
  const run = useRef('');
  const [live, setLive] = useState<Motion & { guides: Guides }>();
  const movable = outline && selected && canEdit ? movableOf(outline, selected) : undefined;
  useStore(() => JSON.stringify(pendingMotion(movable?.key)));
  if (!outline) return null;
  const pending = pendingMotion(movable?.key);
  const motion = live ? combine(pending ?? STILL, live) : pending;
  const shown = movable && moved(movable, motion);
  const whole = wholeOf(picture);

  function locate(event: PointerEvent) {
    const { x, y } = pointOn(picture, event.currentTarget, event);
    return { point: [x, y] as Pair, pixel: whole.width / event.currentTarget.getBoundingClientRect().width };
  }

  function onPointerDown(event: PointerEvent<HTMLElement>) {
    if (event.button || !outline || isRearranging()) return;
    const { point, pixel } = locate(event);
    const grip = (event.target as HTMLElement).dataset.grip?.split(',').map(Number) as Pair | undefined;
    const under = partAt(outline, point, REACH * pixel);
    // What is selected is dragged, even where a smaller box lies in it.
    const keeps = shown && (grip || isOver(shown.box, point, REACH * pixel));
    if (!keeps) select(under?.key);
    const other = under && canEdit ? movableOf(outline, under) : undefined;
    const part = keeps ? shown : other && moved(other, pendingMotion(other.key));
    press.current = { from: point, grip: grip ?? [0, 0], outline, part, under: grip || pending ? undefined : under };
    run.current = '';
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent) {
    const { point, pixel } = locate(event);
    const held = press.current;
    if (!held?.part) {
      const key = outline && partAt(outline, point, REACH * pixel)?.key;
      return key !== design.hovered && setDesign({ hovered: key });
    }
    const by = pair((axis) => point[axis] - held.from[axis]);
    if (!held.lines && Math.hypot(...by) < SLOP * pixel) return;
    held.lines ??= linesFor(held.outline, held.part);
    if (event.shiftKey && !held.grip.some(Boolean)) by[Math.abs(by[0]) < Math.abs(by[1]) ? 0 : 1] = 0;
    const next = motionOf(held.outline, held.part, held.lines, {
      grip: held.grip,
      by,
      reach: event.altKey ? 0 : REACH * pixel,
    });
    // React would else leave it to a later task, which may miss this frame.
    flushSync(() => setLive(next));
  }

  function release(isKept: boolean) {
    const { part, under } = press.current ?? {};
    if (isKept && part && live) moveBox(part.key, { by: live.by, grow: live.grow });
    else if (isKept && under) select(under.key);
    press.current = undefined;
    setLive(undefined);
  }

  function onKeyDown(event: KeyboardEvent) {
    run.current ||= `keys ${Date.now()}`;
    if (event.key === 'Escape' && live) release(false);
    else if (event.key === 'Escape' && selected) document.querySelector<HTMLElement>('.design-tree')?.focus();
    else if (!canEdit || !selected || !(arrangeByKey(event) || nudge(event, run.current))) return;
    event.preventDefault();
  }

  const spot = ([x, y]: Pair) => cover(picture, { x, y, width: 0, height: 0 });
  const [acrossAt, downAt] = live?.guides ?? [];
  return (
    <span
      className="design-overlay"
      role="application"
      aria-label={selected ? `${selected.name} on the card. Arrows move it, and resize it with Ctrl.` : 'The card'}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys.
      tabIndex={0}
      data-movable={Boolean(shown && hovered && hovered === selected)}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={() => release(true)}
      onPointerCancel={() => release(false)}
      onPointerLeave={() => setDesign({ hovered: undefined })}
      onKeyDown={onKeyDown}
      onBlur={() => {
        run.current = '';
      }}
    >
      {movable && <Lifted key={item.key + movable.key} {...{ item, picture, outline, motion }} part={movable} />}
      <svg viewBox={`${whole.x} ${whole.y} ${whole.width} ${whole.height}`} aria-hidden="true">
        {hovered &&
          !motion &&
          boxesOf(outline, hovered).map((part) => <Frame key={part.key} part={part} className="hovered" />)}
        {(shown ? [shown] : selected ? boxesOf(outline, selected) : []).map((part) => (
          <g key={part.key}>
            <Frame part={part} className="halo" />
            <Frame part={part} className="selected" />
          </g>
        ))}
        {acrossAt !== undefined && <path className="snapped" d={`M${acrossAt} ${whole.y}v${whole.height}`} />}
        {downAt !== undefined && <path className="snapped" d={`M${whole.x} ${downAt}h${whole.width}`} />}
      </svg>
      {shown &&
        gripsOf(shown).map((grip) => (
          <span key={`${grip}`} className="grip" data-grip={grip} style={spot(pointOf(shown.box, grip))} />
        ))}
      {shown && live && (
        <span className="measure" style={spot(pointOf(shown.box, [0, 1]))}>
          <span>
            {live.grow.some(Boolean) ? millimetres(...shown.box.size) : millimetres(...shown.box.at).replace(' ×', ',')}
          </span>
        </span>
      )}
    </span>
  );
}
