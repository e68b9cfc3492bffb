import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import {
  DeckleError,
  explainMissing,
  hashBytes,
  hasSettled,
  type Limits,
  resolvePath,
  show,
  stampOf,
  whenFree,
} from '@deckle/core';
import type { ImageSource } from '../style/image-request.ts';
import { decodeDataUri, isDataUri } from './data-uri.ts';
import { checkPixels, inspectRaster, notAnImage } from './inspect-raster.ts';
import type { Picture } from './picture.ts';
import { recallFile, rememberFile } from './picture-files.ts';
import { svgText } from './read-svg.ts';

export interface LoadOptions {
  baseDir: string;
  limits: Limits;
}

async function fromBytes(
  bytes: Buffer,
  label: string,
  folder: string,
  limits: Limits,
  part?: string,
): Promise<Picture & { isLive?: boolean }> {
  if (!bytes.length) throw notAnImage(label, 'it is empty');
  const text = svgText(bytes);
  if (text) return (await import('./svg/read-art.ts')).readArt(text, { label, folder, limits }, part);
  return { ...(await inspectRaster(bytes, label, limits)), hash: hashBytes(bytes), label, read: async () => bytes };
}

/** A file, and the id after its `#`. A file whose name really has that `#` comes first. */
function findFile(source: string | URL, baseDir: string): { path: string; part?: string } {
  const path = resolvePath(source, baseDir, 'image');
  const text = String(source);
  const at = text.lastIndexOf('#');
  if (at < 1) return { path };
  const [file, part] = [text.slice(0, at), text.slice(at + 1)];
  if (/^file:/i.test(text)) return { path, part: unescapeUrl(part) || undefined };
  return /\.svgz?$/i.test(file) && !existsSync(path) ? { path: resolvePath(file, baseDir, 'image'), part } : { path };
}

async function fromFile(source: string | URL, { baseDir, limits }: LoadOptions): Promise<Picture> {
  const { path, part } = findFile(source, baseDir);
  async function orExplain<T>(look: (path: string) => T): Promise<T> {
    try {
      return await whenFree(() => look(path));
    } catch (cause) {
      throw new DeckleError(
        'image',
        `Cannot read the image ${show(String(source))}. ${explainMissing(path, cause)}`,
        undefined,
        { cause },
      );
    }
  }
  const stats = await orExplain((file) => statSync(file));
  if (!stats.isFile() && !stats.isDirectory()) throw notAnImage(path, 'it is not an ordinary file');
  // No file's name has this character.
  const key = part === undefined ? path : `${path}\0${part}`;
  const known = recallFile(key, stampOf(stats));
  if (known) {
    if (known.format !== 'svg') checkPixels(path, known.whole, limits);
    return known;
  }
  const stamp = hasSettled(stats) ? stampOf(stats) : undefined;
  const bytes = await orExplain((file) => readFileSync(file));
  const { isLive, ...picture } = await fromBytes(bytes, path, dirname(path), limits, part);
  return rememberFile(picture.format === 'svg' ? key : path, isLive ? undefined : stamp, picture, bytes);
}

export function loadPicture(source: ImageSource, options: LoadOptions): Promise<Picture> {
  const { baseDir, limits } = options;
  // A copy, since the caller may reuse the buffer before the card is painted.
  if (source instanceof Uint8Array) return fromBytes(Buffer.from(source), 'The Buffer', baseDir, limits);
  const text = String(source);
  if (!isDataUri(text)) return fromFile(source, options);
  // In plain text, a `#` is more likely that of a colour.
  const at = /^[^,]*;base64,/i.test(text) ? text.indexOf('#') : -1;
  const [uri, part] = at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
  return fromBytes(decodeDataUri(uri), 'The data URI', baseDir, limits, part);
}
