import type { Origin } from '@deckle/core';
import type { Edges } from '../geometry.ts';
import type { Hex } from './color.ts';

/** A path, a file URL, a data URI, or the bytes of a file. */
export type ImageSource = string | URL | Uint8Array;

export type Trim = 'tight' | 'even';

export interface ImageRequest {
  /** An icon without a colour is to be filled with another paint. */
  source: ImageSource | { icon: string; color?: Hex };
  /** Used when the file of `source` does not exist. */
  fallback?: ImageSource;
  trim?: Trim;
  /** The borders of a nine-slice, in the picture's pixels. */
  slice?: Edges;
  /** How far the art runs on past each side of its box, in units. */
  artBleed?: number;
  origin: Origin;
}
