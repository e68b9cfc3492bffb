import { readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { BoundedCache } from '../cache.ts';
import { DeckleError, show } from '../errors.ts';
import { hashBytes } from '../hash.ts';
import type { Limits } from '../limits.ts';
import { explainMissing, resolvePath } from './find-file.ts';
import { checkPixels, inspectRaster, notAnImage } from './inspect-raster.ts';
import type { ImageSource, Picture } from './picture.ts';
import { readSvg, svgText } from './read-svg.ts';

export interface LoadOptions {
  baseDir: string;
  limits: Limits;
}

/** A picture from a file keeps no bytes of its own, so that a deck's worth of drawings stays small. */
const recentBytes = new BoundedCache<Buffer>(32e6);
const files = new BoundedCache<{ stamp: string; picture: Picture }>(32e6);

/** A file that changed this recently may change again within one tick of its clock, unseen. */
const CLOCK_TICK = 2000;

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

/** Apart from `fromFile`, so that the closure holds the path and not the bytes. */
function rereader(path: string, hash: string): Picture['read'] {
  return async () => {
    const known = recentBytes.get(hash);
    if (known) return known;
    const bytes = await readFile(path).catch(() => undefined);
    if (bytes && hashBytes(bytes) === hash) return recentBytes.set(hash, bytes, bytes.length);
    throw new DeckleError('image', `${path} changed or vanished after the card was laid out. Render the card again.`);
  };
}

async function fromFile(source: string | URL, { baseDir, limits }: LoadOptions): Promise<Picture> {
  const path = resolvePath(source, baseDir, 'image');
  const missing = (cause: unknown): never => {
    throw new DeckleError(
      'image',
      `Cannot read the image ${show(String(source))}. ${explainMissing(path, cause)}`,
      undefined,
      { cause },
    );
  };
  const stats = await stat(path).catch(missing);
  if (!stats.isFile() && !stats.isDirectory()) throw notAnImage(path, 'it is not an ordinary file');
  const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  const known = files.get(path);
  if (known?.stamp === stamp) {
    if (known.picture.format !== 'svg') checkPixels(path, known.picture.whole, limits);
    return known.picture;
  }
  const settled = Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > CLOCK_TICK;
  const bytes = await readFile(path).catch(missing);
  const { links, ...picture } = await fromBytes(bytes, path, dirname(path), limits);
  if (picture.format !== 'svg') {
    recentBytes.set(picture.hash, bytes, bytes.length);
    picture.read = rereader(path, picture.hash);
  }
  if (settled && !links) files.set(path, { stamp, picture }, picture.format === 'svg' ? bytes.length : 2000);
  return picture;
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
