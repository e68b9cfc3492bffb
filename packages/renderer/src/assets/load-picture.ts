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
} from '@deckle/core';
import type { ImageSource } from '../style/image-request.ts';
import { checkPixels, inspectRaster, notAnImage } from './inspect-raster.ts';
import type { Picture } from './picture.ts';
import { recallFile, rememberFile } from './picture-files.ts';
import { readSvg, svgText } from './read-svg.ts';

export interface LoadOptions {
  baseDir: string;
  limits: Limits;
}

async function fromBytes(
  bytes: Buffer,
  label: string,
  folder: string,
  limits: Limits,
): Promise<Picture & { links?: boolean }> {
  if (!bytes.length) throw notAnImage(label, 'it is empty');
  const text = svgText(bytes);
  if (text) return readSvg(text, label, folder);
  return { ...(await inspectRaster(bytes, label, limits)), hash: hashBytes(bytes), label, read: async () => bytes };
}

async function fromFile(source: string | URL, { baseDir, limits }: LoadOptions): Promise<Picture> {
  const path = resolvePath(source, baseDir, 'image');
  function orExplain<T>(look: (path: string) => T): T {
    try {
      return look(path);
    } catch (cause) {
      throw new DeckleError(
        'image',
        `Cannot read the image ${show(String(source))}. ${explainMissing(path, cause)}`,
        undefined,
        { cause },
      );
    }
  }
  const stats = orExplain((file) => statSync(file));
  if (!stats.isFile() && !stats.isDirectory()) throw notAnImage(path, 'it is not an ordinary file');
  const known = recallFile(path, stampOf(stats));
  if (known) {
    if (known.format !== 'svg') checkPixels(path, known.whole, limits);
    return known;
  }
  const stamp = hasSettled(stats) ? stampOf(stats) : undefined;
  const bytes = orExplain((file) => readFileSync(file));
  const { links, ...picture } = await fromBytes(bytes, path, dirname(path), limits);
  return rememberFile(path, links ? undefined : stamp, picture, bytes);
}

function decodeDataUri(uri: string): Buffer {
  const comma = uri.indexOf(',');
  const body = uri.slice(comma + 1);
  if (/;base64$/i.test(uri.slice(0, comma))) return Buffer.from(body, 'base64');
  const bytes = Buffer.from(body)
    .toString('latin1')
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1');
}

export function loadPicture(source: ImageSource, options: LoadOptions): Promise<Picture> {
  const { baseDir, limits } = options;
  // A copy, since the caller may reuse the buffer before the card is painted.
  if (source instanceof Uint8Array) return fromBytes(Buffer.from(source), 'The Buffer', baseDir, limits);
  if (/^data:/i.test(String(source))) return fromBytes(decodeDataUri(String(source)), 'The data URI', baseDir, limits);
  return fromFile(source, options);
}
