// One element for each piece in sight, which goes with it from stack to stack, into the air and into the tray.
import type { PieceView } from '../../views.ts';
import { make, mayMove, setText } from '../dom.ts';
import { distance, type Pose, rotate } from '../geometry.ts';
import { PX, type View } from './camera.ts';
import { Face } from './face.ts';
import { thicknessOf } from './poses.ts';
import { nameOfStock } from './stock.ts';

/** What poses are measured in: the table, the tray, or something that is being carried. */
export interface Frame {
  element: HTMLElement;
  view(): View;
}

/** In milliseconds. */
export const [SHORTEST_GLIDE, LONGEST_GLIDE] = [140, 420];

export const sprites = new Map<string, Sprite>();
const byElement = new WeakMap<Element, Sprite>();

export function spriteAt(target: EventTarget | null): Sprite | undefined {
  const element = target instanceof Element && target.closest('.piece');
  return element ? byElement.get(element) : undefined;
}

export function onScreen({ x, y, turn, scale }: Pose, frame: Frame): Pose {
  const view = frame.view();
  return { x: view.x + x * view.scale, y: view.y + y * view.scale, turn, scale: scale * view.scale };
}

function inFrame({ x, y, turn, scale }: Pose, frame: Frame): Pose {
  const view = frame.view();
  return { x: (x - view.x) / view.scale, y: (y - view.y) / view.scale, turn, scale: scale / view.scale };
}

const transformOf = ({ x, y, turn, scale }: Pose, origin: Pose): string =>
  `translate(${(x - origin.x) * PX}px, ${(y - origin.y) * PX}px) rotate(${turn}deg) scale(${scale})`;

const isSame = (a: Pose, b: Pose) => a.x === b.x && a.y === b.y && a.turn === b.turn && a.scale === b.scale;

/** The edges of the cards below, as shadows, which fall down the screen however the pile is turned. */
function edgesOf(count: number, turn: number): string {
  const depth = thicknessOf(count) * PX;
  const layers = Math.min(count - 1, Math.ceil(depth / 2.5));
  const down = (length: number) => {
    const { x, y } = rotate({ x: 0, y: length }, -turn);
    return `${x.toFixed(1)}px ${y.toFixed(1)}px`;
  };
  const edges = Array.from(
    { length: layers },
    (_, layer) => `${down(((layer + 1) * depth) / layers)} ${layer % 2 ? '#e9e3d3' : '#a9a290'}`,
  );
  return [...edges, `${down(depth + 4)} 12px #0009`].join();
}

export class Sprite {
  readonly face = new Face();
  readonly element = make('div', 'piece', this.face.element);
  view: PieceView;
  #place: { frame: Frame; pose: Pose } | undefined;
  #glide: { from: Pose; animation: Animation } | undefined;
  #grip: HTMLElement | undefined;

  constructor(view: PieceView) {
    this.view = view;
    this.element.role = 'img';
    byElement.set(this.element, this);
  }

  show(view: PieceView): void {
    const { width, height, radius, stock, name } = view;
    const { element } = this;
    this.view = view;
    const isBox = stock ? stock.kind !== 'pawn' && (stock.sides ?? 6) === 6 : radius !== undefined;
    element.dataset.kind = stock?.kind ?? 'card';
    element.classList.toggle('shaped', !isBox);
    element.ariaLabel = stock ? nameOfStock(stock) : (name ?? null);
    Object.assign(element.style, {
      height: `${height * PX}px`,
      margin: `${(-height * PX) / 2}px ${(-width * PX) / 2}px`,
      borderRadius: `${(radius ?? 0) * PX}px`,
    });
    element.style.setProperty('--width', `${width * PX}px`);
    this.face.show(view);
  }

  /** `depth` pieces lie here, counting this one. `count` is for the handle that the whole stack is dragged by. */
  showPile(depth: number, count: number, turn: number): void {
    const { style, classList } = this.element;
    classList.toggle('deep', depth > 1);
    style.setProperty('--edges', depth > 1 ? edgesOf(depth, turn) : null);
    style.setProperty('--depth', depth > 1 ? `${thicknessOf(depth) * PX}px` : null);
    if (count < 2) {
      this.#grip?.remove();
      return;
    }
    this.#grip ??= Object.assign(make('span', 'grip'), { title: 'Drag the whole stack' });
    this.#grip.style.rotate = `${-turn}deg`;
    setText(this.#grip, String(count));
    if (!this.#grip.parentNode) this.element.append(this.#grip);
  }

  /** Where it is just now, be it on its way. */
  get onScreen(): Pose | undefined {
    if (!this.#place) return undefined;
    const { frame, pose } = this.#place;
    const { from = pose, animation } = this.#glide ?? {};
    const done = animation?.effect?.getComputedTiming().progress ?? 1;
    const mixed = (name: keyof Pose) => from[name] + (pose[name] - from[name]) * done;
    return onScreen({ x: mixed('x'), y: mixed('y'), turn: mixed('turn'), scale: mixed('scale') }, frame);
  }

  /** It glides from `start`, on the screen, if there is one. Gives whether it has far to go. */
  put(frame: Frame, pose: Pose, start: Pose | undefined, delay = 0): boolean {
    const { element } = this;
    const transform = transformOf(pose, pose);
    if (this.#place?.frame === frame && isSame(this.#place.pose, pose)) return false;
    this.#place = { frame, pose };
    // Each transform costs the browser a little in every frame, so a piece that lies straight has none.
    Object.assign(element.style, {
      left: `${pose.x * PX}px`,
      top: `${pose.y * PX}px`,
      transform: pose.turn || pose.scale !== 1 ? transform : '',
    });
    this.#glide?.animation.cancel();
    this.#glide = undefined;
    element.classList.remove('travelling');
    if (!start || !mayMove()) return false;
    const from = inFrame(start, frame);
    from.turn -= Math.round((from.turn - pose.turn) / 360) * 360;
    const way = distance(from, pose);
    const duration = Math.min(LONGEST_GLIDE, SHORTEST_GLIDE + 14 * Math.sqrt(way * frame.view().scale));
    const animation = element.animate(
      { transform: [transformOf(from, pose), transform] },
      { duration, delay, easing: 'cubic-bezier(.2, .7, .2, 1)', fill: 'backwards' },
    );
    this.#glide = { from, animation };
    // On its way it takes no pointer, so that a second key reaches the pile that it left.
    const isFar = way > this.view.width * pose.scale;
    element.classList.toggle('travelling', isFar);
    animation.onfinish = () => element.classList.remove('travelling');
    return isFar;
  }
}
