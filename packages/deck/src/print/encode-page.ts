import { type EncodeOptions, encodeScene, type Scene } from '@deckle/renderer';

/** A page at 300 dpi is 35 MB of pixels, so few are in hand at once. */
export const PAGES_AT_ONCE = 2;

/** A page's number in a file name, padded so that the names sort in order. */
export const pageSuffix = (index: number, count: number): string =>
  String(index + 1).padStart(Math.max(2, String(count).length), '0');

/** A picture of a page, on white paper. */
export const encodePage = (page: Scene, format: 'png' | 'jpeg', options: EncodeOptions): Promise<Buffer> =>
  encodeScene(page, format, { ...options, background: '#ffffff' });
