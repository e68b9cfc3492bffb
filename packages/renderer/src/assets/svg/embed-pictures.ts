// librsvg drops, without a word, a picture that is linked, mislabelled, or neither PNG nor JPEG. It ignores profiles and EXIF.

import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { unescape as unescapeUri } from 'node:querystring';
import { BoundedCache, DeckleError, explainMissing, hashBytes, type Limits, resolvePath, whenFree } from '@deckle/core';
import { dataUriOf, decodeDataUri, isDataUri } from '../data-uri.ts';
import { decode, pixelsOf } from '../decode.ts';
import { inspectRaster } from '../inspect-raster.ts';

export interface Place {
  label: string;
  /** Where relative links start. */
  folder: string;
  limits: Limits;
}

/** The bytes that a link or a data URI leads to, and where those in turn are. */
export async function readLink(link: string, place: Place): Promise<{ bytes: Buffer; place: Place }> {
  const { label, folder } = place;
  const named = label.replace(/^(The|A) /, (word) => word.toLowerCase());
  if (isDataUri(link)) return { bytes: decodeDataUri(link), place: { ...place, label: `A picture inside ${named}` } };
  // Editors differ in whether they escape a file's name.
  const literal = resolvePath(link, folder, 'image');
  const path = /^file:/i.test(link) || existsSync(literal) ? literal : resolvePath(unescapeUri(link), folder, 'image');
  const bytes = await whenFree(() => readFile(path)).catch((cause) => {
    throw new DeckleError('image', `${label} links to a picture that cannot be read. ${explainMissing(path, cause)}`);
  });
  return { bytes, place: { ...place, label: `${path}, which ${named} links to,`, folder: dirname(path) } };
}

const converted = new BoundedCache<string>(64e6);

/** A bitmap in a form that librsvg and browsers draw in its true colours. */
export async function bitmapUri(bytes: Buffer, { label, limits }: Place): Promise<string> {
  const facts = await inspectRaster(bytes, label, limits);
  if (facts.plain && (facts.format === 'png' || facts.format === 'jpeg')) return dataUriOf(facts.format, bytes);
  const hash = hashBytes(bytes);
  const known = converted.get(hash);
  if (known) return known;
  const pixels = await decode({ ...facts, hash, label, read: async () => bytes }, facts.whole);
  const uri = dataUriOf('png', await pixelsOf(pixels).png().toBuffer());
  return converted.set(hash, uri, uri.length);
}
