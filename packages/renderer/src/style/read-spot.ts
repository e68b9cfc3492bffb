import { invalid } from '@deckle/core';

/** PDF gives these a meaning of its own. */
const TAKEN = /^(all|none|cyan|magenta|yellow|black)$/i;
/** In bytes: the longest name that a PDF may have. */
const LONGEST = 127;

export function readSpot(value: unknown): string {
  const name = typeof value === 'string' ? value.trim().normalize('NFC') : '';
  if (!name || /\p{Cc}/u.test(name) || Buffer.byteLength(name) > LONGEST)
    throw invalid('spot', value, 'the short name of a plate, such as "Foil"');
  if (TAKEN.test(name))
    throw invalid('spot', value, 'the name of a plate of its own', ' For the four usual inks, use cmyk().');
  return name;
}
