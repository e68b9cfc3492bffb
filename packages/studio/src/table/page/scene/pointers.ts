// The others' pointers, and what they carry.
import type { Pointing } from '../../protocol.ts';
import { byId, draw, make, setText, tinted } from '../dom.ts';
import { minus } from '../geometry.ts';
import { keyOf, stackOf, surround } from '../state.ts';
import { PX } from './camera.ts';
import { Carry, carries, lifted } from './carries.ts';
import { drawStacks } from './stacks.ts';
import { inkOn } from './stock.ts';

const pointers = new Map<string, { element: HTMLElement; name: HTMLElement; carry?: Carry; keys?: string }>();

function makePointer() {
  const name = make('span');
  const arrow = draw('svg', { viewBox: '0 0 16 16' }, draw('path', { d: 'M1 1l5 14 2.5-6.5L15 6z' }));
  return { element: byId('pointers').appendChild(make('div', 'pointer', arrow, name)), name };
}

export function showPointer(id: string, at: Pointing | null): void {
  const person = surround.people.find((one) => one.id === id);
  const known = pointers.get(id);
  if (!at || !person) {
    known?.element.remove();
    pointers.delete(id);
    if (known?.carry) drawStacks(known.carry.release());
    return;
  }
  const pointer: NonNullable<typeof known> = known ?? makePointer();
  pointers.set(id, pointer);
  tinted(pointer.element, person.color).style.color = inkOn(person.color);
  pointer.element.style.transform = `translate(${at.x * PX}px, ${at.y * PX}px)`;
  setText(pointer.name, person.name);

  // Nobody's pointer takes a piece out of one's own grasp.
  const carrying = (at.carrying ?? []).filter(
    ({ pick }) => stackOf(pick) && [undefined, pointer.carry].includes(lifted.get(keyOf(pick))?.carry),
  );
  const keys = carrying.map(({ pick }) => keyOf(pick)).join();
  if (pointer.carry && carries.has(pointer.carry) && keys === pointer.keys) {
    pointer.carry.moveTo(at);
    return;
  }
  const freed = pointer.carry?.release() ?? [];
  const loads = carrying.map(({ pick, ...place }) => ({ pick, offset: minus(place, at) }));
  Object.assign(pointer, { keys, carry: keys ? new Carry(loads, at, 'watched') : undefined });
  if (freed.length || pointer.carry) drawStacks([...freed, ...(pointer.carry?.sources ?? [])]);
}

/** Takes away the pointers of those who have gone, or all. */
export function sweepPointers(all: boolean): void {
  for (const id of pointers.keys())
    if (all || !surround.people.some((one) => one.id === id && one.isHere)) showPointer(id, null);
}
