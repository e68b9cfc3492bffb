import type { PieceView } from '../../views.ts';
import { fill, make, mayMove } from '../dom.ts';
import { drawStock, inkOn } from './stock.ts';

const HALF_FLIP = 130;
const tilted = (degrees: number, scale: number) => `perspective(900px) rotateY(${degrees}deg) scale(${scale})`;

/** Undefined if it cannot be had. */
export async function loadPicture(address: string): Promise<HTMLImageElement | undefined> {
  const image = Object.assign(new Image(), { src: address, alt: '', draggable: false });
  await image.decode().catch(() => {});
  // Browsers refuse to decode very many at once, though they have loaded them.
  return image.naturalWidth ? image : undefined;
}

/** The side of a piece that is up. The old picture stays until the new one can be drawn. */
export class Face {
  readonly element = make('div', 'face');
  #wanted: string | undefined;
  #isUp: boolean | undefined;

  show({ stock, picture, name }: PieceView): void {
    if (stock) {
      this.element.style.setProperty('--color', stock.color);
      this.element.style.setProperty('--ink', inkOn(stock.color));
      fill(this.element, stock, drawStock);
      return;
    }
    // Until a card has been drawn, its name stands for it.
    if (name === undefined) delete this.element.dataset.name;
    else if (name !== this.element.dataset.name) this.element.dataset.name = name;
    if (picture !== this.#wanted) void this.#change(picture, name !== undefined);
  }

  async #change(address: string | undefined, isUp: boolean): Promise<void> {
    const { element } = this;
    this.#wanted = address;
    const image = address ? await loadPicture(address) : undefined;
    const turnsOver = this.#isUp === !isUp && mayMove();
    if (turnsOver && address === this.#wanted) {
      const away = element.animate(
        { transform: [tilted(0, 1), tilted(90, 1.12)] },
        { duration: HALF_FLIP, easing: 'ease-in' },
      );
      await away.finished.catch(() => {});
    }
    if (address !== this.#wanted) return;
    // The next drawing of this piece, after a reconnection, tries again.
    if (!image) this.#wanted = undefined;
    this.#isUp = isUp;
    element.replaceChildren(...(image ? [image] : []));
    element.style.setProperty('--outline', image ? `url("${image.src}")` : null);
    if (turnsOver)
      element.animate(
        { transform: [tilted(-90, 1.12), tilted(0, 1)] },
        { duration: HALF_FLIP * 1.4, easing: 'ease-out' },
      );
  }
}
