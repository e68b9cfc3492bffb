// What is in the air: a drag of one's own or of another's. The table itself does not change until the drop.
import type { Pick } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { byId, make } from '../dom.ts';
import { keyOf, stackOf } from '../state.ts';
import { camera, PX, type View } from './camera.ts';
import type { Frame } from './sprites.ts';

export interface Load {
  pick: Pick;
  /** Of its centre, from the carry's place. */
  offset: Point;
}

export const carries = new Set<Carry>();
/** By the keys of their picks. */
export const lifted = new Map<string, Load & { carry: Carry }>();

/** However much it holds, moving it is one transform. */
export class Carry implements Frame {
  readonly element = make('div', 'carry');
  readonly loads: Load[];
  /** The ids of the stacks that it was taken from, from the lowest up. */
  readonly sources: string[];
  at: Point;
  /** One's own is `held`, and then `dropped` until the server answers. */
  phase: 'held' | 'dropped' | 'watched';

  constructor(loads: Load[], at: Point, phase: Carry['phase']) {
    const from = loads.flatMap(({ pick }) => stackOf(pick) ?? []).sort((a, b) => a.z - b.z);
    [this.loads, this.sources, this.at, this.phase] = [loads, [...new Set(from.map(({ id }) => id))], at, phase];
    this.element.classList.add(phase);
    this.moveTo(at);
    byId('carried').append(this.element);
    carries.add(this);
    for (const load of loads) lifted.set(keyOf(load.pick), Object.assign(load, { carry: this }));
  }

  view(): View {
    return { x: camera.x + this.at.x * camera.scale, y: camera.y + this.at.y * camera.scale, scale: camera.scale };
  }

  moveTo(at: Point): void {
    this.at = at;
    this.element.style.transform = `translate(${at.x * PX}px, ${at.y * PX}px)`;
  }

  /** Gives the stacks that must now be drawn again. */
  release(): string[] {
    if (!carries.delete(this)) return [];
    for (const { pick } of this.loads) if (lifted.get(keyOf(pick))?.carry === this) lifted.delete(keyOf(pick));
    this.element.remove();
    return [...this.sources, ...this.loads.flatMap(({ pick }) => stackOf(pick)?.id ?? [])];
  }
}
