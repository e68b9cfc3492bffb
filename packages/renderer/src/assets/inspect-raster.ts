import { DeckleError, isIntact, type Limits, limitError, messageOf, pngChunks } from '@deckle/core';
import { type Picture, uncropped } from './picture.ts';
import { sharp } from './sharp.ts';

export function notAnImage(label: string, cause: unknown): DeckleError {
  const reason = messageOf(cause)
    .split('\n')[0]
    ?.replace(/^Input buffer (contains|has) /, '');
  const mend = 'Export it again as PNG, JPEG, WebP, GIF, AVIF, TIFF or SVG.';
  return new DeckleError(
    'image',
    `${label} is not an image, or is truncated or damaged (${reason}). ${mend}`,
    undefined,
    { cause },
  );
}

export function checkPixels(label: string, [width, height]: Picture['whole'], limits: Limits): void {
  if (width * height > limits.pixels) throw limitError('pixels', limits, `${label} has ${width} by ${height} pixels`);
}

/** Thumbnails have end marks of their own, so the search starts where the picture's data does. */
function jpegIsWhole(bytes: Buffer): boolean {
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at + 1] !== 0xda)
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  return bytes.includes(Buffer.from([0xff, 0xd9]), at);
}

/** The common formats show a cut in their structure, which is far quicker to check than to decode them. */
async function isWhole(bytes: Buffer, format: string): Promise<boolean> {
  if (format === 'jpeg') return jpegIsWhole(bytes);
  if (format === 'webp') return bytes.readUInt32LE(4) + 8 <= bytes.length;
  if (format === 'png') {
    const chunks = pngChunks(bytes);
    return chunks.at(-1)?.type === 'IEND' && chunks.every((chunk) => chunk.type !== 'IDAT' || isIntact(chunk));
  }
  await sharp(bytes, { failOn: 'truncated' }).resize(8, 8, { fit: 'fill' }).raw().toBuffer();
  return format !== 'gif' || bytes.subarray(-16).includes(Buffer.from([0x00, 0x3b]));
}

/** Reads a picture's header, and refuses one that is too large or not whole. */
export async function inspectRaster(
  bytes: Buffer,
  label: string,
  limits: Limits,
): Promise<Omit<Picture, 'hash' | 'label' | 'read'>> {
  try {
    const { format, autoOrient, orientation = 1, hasAlpha, icc, space } = await sharp(bytes).metadata();
    if (format === 'svg') throw new Error('it is SVG in a form that Deckle does not read');
    const whole: Picture['whole'] = [autoOrient.width, autoOrient.height];
    checkPixels(label, whole, limits);
    if (!(await isWhole(bytes, format))) throw new Error('part of the file is missing or wrong');
    const isSrgb = ['srgb', 'b-w'].includes(space) && (!icc || icc.includes('sRGB') || icc.includes('\0s\0R\0G\0B'));
    const lossy = format === 'jpeg' || (format === 'webp' && !bytes.includes('VP8L'));
    return { format, ...uncropped(whole), opaque: !hasAlpha, plain: isSrgb && orientation === 1, lossy };
  } catch (error) {
    throw error instanceof DeckleError ? error : notAnImage(label, error);
  }
}
