// A search knows situations and moves by a hash of what a seat sees of them.
import { AT, type KitPiece } from '../kit.ts';
import { mix } from '../random.ts';
import type { Move } from '../rules.ts';
import type { World } from '../world.ts';
import { hiddenSlot } from './secrets.ts';

const SMALL = 0x3fffffff;
const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

export class Keys {
  /** A second hash of the last key, to tell apart the few that are equal by chance. */
  check = 0;
  /** Whether the last situation had no hidden piece. */
  isOpen = true;
  #hash = 0;
  readonly #world: World;
  readonly #hasSecrets: boolean;

  constructor(world: World) {
    this.#world = world;
    this.#hasSecrets = world.places.some(({ seen }) => seen !== 'everyone');
  }

  #add(bits: number): void {
    const hash = Math.imul(this.#hash ^ bits, 0x01000193);
    this.#hash = hash ^ (hash >>> 15);
    this.check = (Math.imul(this.check, 0x9e3779b1) + bits) | 0;
  }

  #addText(text: string): void {
    for (let at = 0; at < text.length; at++) this.#add(text.charCodeAt(at));
    this.#add(-101);
  }

  /** With a seat, the id of a piece that it cannot see counts as that piece's place. */
  #addJson(value: unknown, seat?: number): void {
    if (typeof value === 'number') {
      if (value === (value | 0)) this.#add(value);
      else {
        float[0] = value;
        this.#add(mix(halves[0] as number) ^ (halves[1] as number));
      }
    } else if (typeof value === 'string') {
      const slot = seat === undefined ? undefined : hiddenSlot(this.#world, value, seat);
      if (slot) this.#add(mix((slot.place << 20) + slot.at + 1));
      else this.#addText(value);
    } else if (Array.isArray(value)) {
      for (let at = 0; at < value.length; at++) this.#addJson(value[at], seat);
      this.#add(0x51ed2701);
    } else if (typeof value === 'object' && value) {
      for (const key in value) {
        this.#addText(key);
        this.#addJson((value as Record<string, unknown>)[key], seat);
      }
      this.#add(0x51ed2702);
    } else this.#add(value ? 0x51ed2703 : value === false ? 0x51ed2704 : 0x51ed2705);
  }

  /** The world as `seat` sees it, with `mover` to move. */
  situation(seat: number, mover: number): number {
    const { lists, game } = this.#world;
    this.#hash = this.check = mover + 1;
    this.isOpen = true;
    this.#addJson(game.state);
    for (let place = 0; place < lists.length; place++) {
      const list = lists[place] as KitPiece[];
      this.#add(~list.length);
      if (this.#hasSecrets && this.#world.isHidden(place, seat)) this.isOpen &&= !list.length;
      else for (const piece of list) this.#add(piece[AT]);
    }
    return mix(this.#hash) & SMALL;
  }

  move(move: Move, mover: number): number {
    this.#hash = 1;
    this.#addJson(move, this.#hasSecrets ? mover : undefined);
    return mix(this.#hash) & SMALL;
  }
}
