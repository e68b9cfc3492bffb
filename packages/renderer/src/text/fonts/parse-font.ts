import { lazyLibrary } from '@deckle/core';
import type * as Fontkit from 'fontkit';

const fontkit = lazyLibrary<typeof Fontkit>('fontkit');

/** Which encoding one of a font's tables of characters is in. */
export interface Encoding {
  platformID: number;
  encodingID: number;
}

export type Parsed = Fontkit.Font & { directory: { tables: Record<string, unknown> }; cmap: { tables: Encoding[] } };

/** Every font of a file. Only a collection has more than one. */
export function parseFonts(bytes: Buffer): Parsed[] {
  const parsed = fontkit().create(bytes);
  return ('fonts' in parsed ? parsed.fonts : [parsed]) as Parsed[];
}

export const parseFont = (bytes: Buffer): Parsed => parseFonts(bytes)[0] as Parsed;
