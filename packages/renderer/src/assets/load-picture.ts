import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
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
): Promise<Picture & { isLive?: boolean }> {
  if (!bytes.length) throw notAnImage(label, 'it is empty');
  const text = svgText(bytes);
  if (text) return (await import('./svg/read-art.ts')).readArt(text, { label, folder, limits });
  return { ...(await inspectRaster(bytes, label, limits)), hash: hashBytes(bytes), label, read: async () => bytes };
}

async function fromFile(source: string | URL, { baseDir, limits }: LoadOptions): Promise<Picture> {
  const path = resolvePath(source, baseDir, 'image');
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
  const known = recallFile(path, stampOf(stats));
  if (known) {
    if (known.format !== 'svg') checkPixels(path, known.whole, limits);
    return known;
  }
  const stamp = hasSettled(stats) ? stampOf(stats) : undefined;
  const bytes = await orExplain((file) => readFileSync(file));
  const { isLive, ...picture } = await fromBytes(bytes, path, dirname(path), limits);
  return rememberFile(path, isLive ? undefined : stamp, picture, bytes);
}

export function loadPicture(source: ImageSource, options: LoadOptions): Promise<Picture> {
  const { baseDir, limits } = options;
  // A copy, since the caller may reuse the buffer before the card is painted.
  if (source instanceof Uint8Array) return fromBytes(Buffer.from(source), 'The Buffer', baseDir, limits);
  if (isDataUri(String(source))) return fromBytes(decodeDataUri(String(source)), 'The data URI', baseDir, limits);
  return fromFile(source, options);
}
