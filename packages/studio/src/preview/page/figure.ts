import type { Area, BoxEntry, Picture, Problem } from '../protocol.ts';
import { make } from './dom.ts';
import { type Held, heldIn, slotOf, type Wish } from './pictures.ts';
import { state } from './state.ts';

const figures = new WeakMap<Element, Figure>();

export const figureAt = (target: Element | null): Figure | undefined =>
  figures.get(target?.closest('.figure') ?? document.body);

const inset = ({ x, y, width, height }: Area, by: number): Area => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
});

const wholeOf = ({ width, height, bleed }: Picture) => inset({ x: 0, y: 0, width, height }, -bleed);

/** A picture with its overlays, as large as fits its room. */
export class Figure {
  readonly #image = make('img');
  readonly #guides = make('span', 'guides');
  readonly #places = make('span', 'guides');
  readonly #label = make('span', 'label');
  readonly element = make('span', 'figure', this.#image, this.#guides, this.#places, this.#label);
  #held: Held | undefined;
  #overlays = '';

  constructor() {
    this.#image.draggable = false;
    this.#image.decoding = 'async';
    figures.set(this.element, this);
  }

  get picture(): Picture | undefined {
    return this.#held?.picture;
  }

  /** Until a large picture has come, the small one stands in for it. */
  show(wish: Wish, room: Pick<Area, 'width' | 'height'>): void {
    const held = heldIn(wish.slot) ?? heldIn(slotOf(wish.item, false));
    const picture = held?.picture;
    const whole = picture ? wholeOf(picture) : room;
    const scale = Math.min(room.width / whole.width, room.height / whole.height);
    this.element.style.width = `${whole.width * scale}px`;
    this.element.style.height = `${whole.height * scale}px`;
    this.element.classList.toggle('paper', !wish.item.card);
    this.element.dataset.state = stateOf(held, wish);
    this.#image.hidden = !picture;
    this.#image.alt = wish.item.card ? `${wish.item.title}, ${wish.side}` : wish.item.title;
    if (picture?.image && picture.image !== this.picture?.image) this.#image.src = picture.image;
    const label = held?.failed
      ? picture
        ? 'Last good picture'
        : 'Cannot be drawn'
      : held && !picture
        ? 'No back'
        : '';
    if (this.#label.textContent !== label) this.#label.textContent = label;

    const overlays = wish.item.card ? [state.trim, state.safe].join() : '';
    if (held === this.#held && overlays === this.#overlays) return;
    [this.#held, this.#overlays] = [held, overlays];
    this.#guides.replaceChildren(...(picture && overlays ? this.#drawGuides(picture) : []));
    this.#places.replaceChildren(...(held?.problems ?? []).flatMap((problem) => this.#drawPlaces(problem)));
  }

  /** The smallest box under a point of the window, since a frame on top of all would else hide the rest. */
  boxAt(clientX: number, clientY: number): BoxEntry | undefined {
    if (!this.picture) return undefined;
    const [whole, seen] = [wholeOf(this.picture), this.element.getBoundingClientRect()];
    const x = whole.x + ((clientX - seen.x) / seen.width) * whole.width;
    const y = whole.y + ((clientY - seen.y) / seen.height) * whole.height;
    let best: BoxEntry | undefined;
    for (const box of this.picture.boxes) {
      const isUnder = x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height;
      if (isUnder && (!best || box.width * box.height <= best.width * best.height)) best = box;
    }
    return best;
  }

  /** Lays an element over an area of the picture. */
  cover(element: HTMLElement, area: Area): HTMLElement {
    const whole = this.picture ? wholeOf(this.picture) : area;
    element.style.left = `${((area.x - whole.x) / whole.width) * 100}%`;
    element.style.top = `${((area.y - whole.y) / whole.height) * 100}%`;
    element.style.width = `${(area.width / whole.width) * 100}%`;
    element.style.height = `${(area.height / whole.height) * 100}%`;
    return element;
  }

  #drawPlaces({ severity, code, areas = [] }: Problem): HTMLElement[] {
    return areas.map((area) => {
      const place = this.cover(make('span', `place ${severity}`), area);
      place.dataset.code = code;
      return place;
    });
  }

  #drawGuides({ width, height, bleed, boxes }: Picture): HTMLElement[] {
    const trim = { x: 0, y: 0, width, height };
    const guide = (name: string, area: Area) => this.cover(make('span', `guide ${name}`), area);
    const hatching = guide('bleed', inset(trim, -bleed));
    hatching.style.setProperty('--x', `${(100 * bleed) / (width + 2 * bleed)}%`);
    hatching.style.setProperty('--y', `${(100 * bleed) / (height + 2 * bleed)}%`);
    return [
      ...(bleed ? [hatching] : []),
      ...(state.trim ? [guide('trim', trim)] : []),
      ...boxes.flatMap((box) => (state.safe && box.safe !== undefined ? guide('safe', inset(box, box.safe)) : [])),
    ];
  }
}

function stateOf(held: Held | undefined, { url }: Wish): string {
  if (!held) return 'waiting';
  if (held.failed) return 'failed';
  if (held.version !== state.catalog.version) return 'old';
  if (!held.picture) return 'blank';
  return held.url === url ? 'fresh' : 'rough';
}
