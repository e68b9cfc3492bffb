import type { PieceView } from '../../views.ts';
import { make } from '../dom.ts';
import { loadPicture } from '../scene/face.ts';

/** A piece outside the table, as wide as its CSS makes it. A large one is shown small until its pixels have come. */
export function pictureOf({ picture, width, height, radius = 0 }: PieceView, isLarge = false): HTMLElement {
  const element = make('div', 'picture');
  element.style.setProperty('--ratio', String(width / height));
  element.style.borderRadius = `${(100 * radius) / width}% / ${(100 * radius) / height}%`;
  if (!picture) return element;
  element.append(Object.assign(new Image(), { loading: isLarge ? 'eager' : 'lazy', src: picture, alt: '' }));
  if (isLarge) void loadPicture(`${picture}?large`).then((image) => image && element.replaceChildren(image));
  return element;
}
