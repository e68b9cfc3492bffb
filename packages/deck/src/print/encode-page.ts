import { BoundedCache } from '@deckle/core';
import { collageOf, type EncodeOptions, encodeScene, type Scene } from '@deckle/renderer';

/** A page at 300 dpi is 35 MB of pixels, so few are in hand at once. */
export const PAGES_AT_ONCE = 2;

/** A page's number in a file name, padded so that the names sort in order. */
export const pageSuffix = (index: number, count: number): string =>
  String(index + 1).padStart(Math.max(2, String(count).length), '0');

/** Gives a function that makes a picture of a page, on white paper. A run of sheets that are alike is painted once. */
export function createPageEncoder(format: 'png' | 'jpeg', options: EncodeOptions): (page: Scene) => Promise<Buffer> {
  const recent = new BoundedCache<Promise<Buffer>>(4);
  return (page) => {
    const id = collageOf(page)?.id;
    const encode = () => encodeScene(page, format, { ...options, background: '#ffffff' });
    return id ? (recent.get(id) ?? recent.set(id, encode())) : encode();
  };
}
