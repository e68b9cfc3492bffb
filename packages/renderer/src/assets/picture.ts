import type { Edges, Pair, Rect } from '../geometry.ts';
import type { Hex } from '../style/color.ts';
import type { ImageRequest } from '../style/image-request.ts';

/** A picture that has been found and checked. It is decoded later, at the size at which it is drawn. */
export interface Picture {
  /** Of the contents: for SVG, with its linked pictures inside and its text as outlines. */
  hash: string;
  label: string;
  format: string;
  /** Pixels, upright; for SVG, units. */
  whole: Pair;
  /** The part that is shown, and its size. */
  crop: Rect;
  size: Pair;
  opaque?: boolean;
  /** Its bytes are upright sRGB, so they can be embedded as they are. */
  plain?: boolean;
  lossy?: boolean;
  /** sharp alone would get its colours wrong. */
  converted?: boolean;
  /** The system's families that an SVG file's text is set in. The hash cannot vouch for those. */
  fonts?: string[];
  /** The families and characters of its text that no font supplies. */
  missingFonts?: string[];
  missingGlyphs?: string[];
  /** It has strokes that keep their width in units, however large it is drawn. */
  fixedStrokes?: boolean;
  /** For such a picture, in one of its uses: the size of `whole` there, in units. */
  drawnAt?: Pair;
  /** What an SVG file holds that cannot be drawn. */
  unsupported?: string[];
  /** For an icon that is one path in one colour: that path, in `whole`. */
  shape?: { d: string; evenOdd: boolean };
  /** For an icon that is all in the colour that it was given: that colour, opaque. */
  ink?: Hex;
  /** For a nine-slice: the picture whose bytes `read` gives, and its borders. Only `decode` gives the result. */
  sliced?: Pick<Picture, 'hash' | 'whole' | 'crop'> & { insets: Edges };
  read(): Promise<Buffer>;
}

export type Pictures = Map<ImageRequest, Picture>;

export function uncropped(whole: Pair): Pick<Picture, 'whole' | 'crop' | 'size'> {
  return { whole, size: whole, crop: { x: 0, y: 0, width: whole[0], height: whole[1] } };
}
