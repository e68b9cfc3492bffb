import { type CSSProperties, type ReactNode, useLayoutEffect, useState } from 'react';
import { useStore } from '../../ui/store.ts';
import type { Size } from '../../ui/use-size.ts';
import type { Picture } from '../protocol.ts';
import { boxAt, cover, inset, pointOn, wholeOf } from './areas.ts';
import { BoxTip } from './box-tip.tsx';
import { type Held, heldFor, type Wish } from './pictures.ts';
import { state } from './state.ts';

function stateOf(held: Held | undefined, { url }: Wish): string {
  if (!held) return 'waiting';
  if (held.failed) return 'failed';
  if (held.version !== state.catalog.version) return 'old';
  if (!held.picture) return 'blank';
  return held.url === url ? 'fresh' : 'rough';
}

function labelOf(held: Held | undefined): string {
  if (held?.failed) return held.picture ? 'Last good picture' : 'Cannot be drawn';
  return held && !held.picture ? 'No back' : '';
}

function Guides({ picture }: { picture: Picture }) {
  const [hasTrim, hasSafe] = [useStore(() => state.trim), useStore(() => state.safe)];
  const { width, height, bleed, boxes } = picture;
  const hatching = {
    inset: 0,
    '--x': `${(100 * bleed) / (width + 2 * bleed)}%`,
    '--y': `${(100 * bleed) / (height + 2 * bleed)}%`,
  };
  return (
    <>
      {bleed > 0 && <span className="guide bleed" style={hatching as CSSProperties} />}
      {hasTrim && <span className="guide trim" style={cover(picture, { x: 0, y: 0, width, height })} />}
      {hasSafe &&
        boxes.map(
          (box, index) =>
            box.safe !== undefined && (
              <span key={index} className="guide safe" style={cover(picture, inset(box, box.safe))} />
            ),
        )}
    </>
  );
}

interface FigureProps {
  wish: Wish;
  room: Size;
  /** The index of the box that the keyboard is on. */
  focusedBox?: number;
  /** An overlay, which has the pointer to itself. */
  children?: ReactNode;
}

/** A picture with its overlays, as large as fits its room. */
export function Figure({ wish, room, focusedBox, children }: FigureProps) {
  const held = useStore(() => heldFor(wish));
  const inspects = useStore(() => state.boxes) && !children;
  const [pointer, setPointer] = useState<{ x: number; y: number; on: { x: number; y: number } }>();
  const { item } = wish;
  const picture = held?.picture;
  const whole = picture ? wholeOf(picture) : room;
  const scale = Math.min(room.width / whole.width, room.height / whole.height) || 0;
  // Whichever moved last wins, the pointer or the focus.
  useLayoutEffect(() => setPointer(undefined), [focusedBox]);
  const pointed = inspects && pointer && picture ? boxAt(picture, pointer.on) : undefined;
  const box = pointed ?? picture?.boxes[focusedBox ?? -1];
  return (
    <span
      className={item.card ? 'figure' : 'figure paper'}
      data-state={stateOf(held, wish)}
      style={{ width: whole.width * scale, height: whole.height * scale }}
      onPointerMove={(event) =>
        inspects &&
        picture &&
        setPointer({ x: event.clientX, y: event.clientY, on: pointOn(picture, event.currentTarget, event) })
      }
      onPointerLeave={() => setPointer(undefined)}
    >
      <img
        src={picture?.image}
        alt={item.card ? `${item.title}, ${wish.side}` : item.title}
        hidden={!picture}
        draggable={false}
        decoding="async"
      />
      {picture && item.card && (
        <span className="guides">
          <Guides picture={picture} />
          {held.problems.flatMap(({ severity, code, areas = [] }, problem) =>
            areas.map((area, index) => (
              <span
                key={`${problem} ${index}`}
                className={`place ${severity}`}
                data-code={code}
                style={cover(picture, area)}
              />
            )),
          )}
        </span>
      )}
      <span className="label">{labelOf(held)}</span>
      {picture && box && <BoxTip picture={picture} box={box} pointer={pointed && pointer} />}
      {children}
    </span>
  );
}
