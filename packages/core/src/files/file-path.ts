import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DeckleError, show } from '../errors.ts';

export const pathOfFile = (path: string | URL): string => (path instanceof URL ? fileURLToPath(path) : path);

/** The format that a file's extension names. */
export function formatOfFile<F extends string>(path: string, formats: readonly F[]): F {
  const extension = extname(path).slice(1).toLowerCase();
  const format = formats.find((known) => known === (extension === 'jpg' ? 'jpeg' : extension));
  if (format) return format;
  throw new DeckleError(
    'invalid-option',
    `Cannot tell a format from ${show(path)}. End the name in ${formats.map((known) => `.${known}`).join(', ')}.`,
  );
}

/** The name of a file that Deckle can draw. */
export const PICTURE_NAME = /\.(?:png|jpe?g|webp|avif|gif|tiff?|svg)$/i;
