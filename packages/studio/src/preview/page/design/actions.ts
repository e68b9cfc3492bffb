// What the buttons and the keys do to the selected part.
import type { KeyboardEvent } from 'react';
import type { ADDABLE, Pair, Part, Value } from '../../design/protocol.ts';
import { tell } from '../toasts.tsx';
import { design, type Loaded, partOf } from './design-state.ts';
import { isRearranging, moveBox, queueEdit } from './edit-queue.ts';
import { arrangedFor, type Box, movableOf, outward, pair, unitFor } from './geometry.ts';
import { fromUnits, gridOf } from './lengths.ts';
import { scalingProp } from './motion-props.ts';

export type Addable = (typeof ADDABLE)[number];

const MM = 300 / 25.4;
const ARROWS: Record<string, Pair> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Deletes the selected part, or moves it among its neighbours. */
export function arrange(by?: -1 | 1): void {
  const [{ outline }, part] = [design, partOf(design.selected)];
  if (!outline || !part || (!by && isRearranging())) return;
  const arranged = arrangedFor(outline, part);
  if (arranged) queueEdit({ key: arranged.key, make: () => (by ? { type: 'reorder', by } : { type: 'delete' }) });
  else tell(`${part.name} is not among the children of another element, so it must stay.`);
}

/** Delete, and Alt with an arrow. They work on the card and in the tree. */
export function arrangeByKey(event: KeyboardEvent): boolean {
  const [, by] = (event.altKey && ARROWS[event.key]) || [];
  if (!by && event.key !== 'Delete' && event.key !== 'Backspace') return false;
  arrange(by as -1 | 1 | undefined);
  return true;
}

/** An arrow moves the selected box, and resizes it with Ctrl. Shift takes ten steps. */
export function nudge(event: KeyboardEvent, run: string): boolean {
  const [{ outline }, part, way] = [design, partOf(design.selected), ARROWS[event.key]];
  if (!outline || !part || !way) return false;
  const moved = movableOf(outline, part);
  if (!moved || isRearranging()) return true;
  const step = gridOf(unitFor(outline, moved)) * (event.shiftKey ? 10 : 1);
  const by = pair((axis) => way[axis] * step);
  if (!event.ctrlKey && !event.metaKey) moveBox(moved.key, { by, grow: [0, 0] }, run);
  else if (moved.kind !== 'line') {
    const { size } = moved.box;
    const wanted = scalingProp(moved) ? pair((axis) => ((by[0] + by[1]) * size[axis]) / size[1]) : by;
    const grow = pair((axis) => (size[axis] + wanted[axis] > 0 ? wanted[axis] : 0));
    moveBox(
      moved.key,
      {
        grow,
        by: outward(
          moved.box,
          pair((axis) => grow[axis] / 2),
        ),
      },
      run,
    );
  }
  return true;
}

const takesChildren = ({ kind, place }: Part) => place && (kind === 'box' || kind === 'cell');

/** The selected box if it can hold another and is drawn only there, and else the card. */
export function hostOf(outline: Loaded, selected: Part | undefined): Box | undefined {
  return [...(selected && !selected.shared ? [selected] : []), ...outline.parts].find(takesChildren) as Box | undefined;
}

/** Out of the flow and in the middle of its host, so that nothing else moves. */
export function add(name: Addable, given: Record<string, Value> = {}, column?: string): void {
  const host = design.outline && hostOf(design.outline, partOf(design.selected));
  if (!host) {
    tell('No box of this card is written as JSX, so nothing can be added to it.', 'error');
    return;
  }
  queueEdit({
    key: host.key,
    make(part, outline) {
      const { size, em } = (part as Box).box;
      const unit = unitFor(outline, part);
      const length = (units: number) => fromUnits(Math.round(units / gridOf(unit)) * gridOf(unit), unit, { em });
      const side = Math.max(2 * MM, Math.min(name === 'Image' ? 24 * MM : 12 * MM, size[0] * 0.8, size[1] * 0.8));
      const isText = name.startsWith('Text');
      const width = isText || name.endsWith('Rectangle') ? Math.max(side, Math.min(30 * MM, size[0] * 0.8)) : side;
      const place = { x: length((size[0] - width) / 2), y: length((size[1] - (isText ? 5 * MM : side)) / 2) };
      const paint = { fill: '#e0a030', strokeWidth: 0 };
      const box = { width: length(width), height: length(side) };
      const own: Partial<Record<Addable, Record<string, Value>>> = {
        Icon: { size: length(side) },
        Image: box,
        Rectangle: { ...box, ...paint },
        RoundedRectangle: { ...box, radius: length(2 * MM), ...paint },
      };
      const text = { width: box.width, halign: 'center', 'font.size': '12pt', children: 'Text' };
      const props = { ...given, ...place, ...(own[name] ?? (isText ? text : { radius: length(side / 2), ...paint })) };
      return { type: 'add', name, props, column };
    },
  });
}
