import { DeckleError, isIntact, type Limits, limitError, messageOf, pngChunks } from '@deckle/core';
import { colorProblem, hasAlpha, isSrgbProfile, needsConverting } from './convert-colors.ts';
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

/** Where each segment of a JPEG starts, up to the one with the picture's data. */
function jpegSegments(bytes: Buffer): number[] {
  const starts = [2];
  for (let at = 2; at + 4 <= bytes.length && bytes[at + 1] !== 0xda; starts.push(at))
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  return starts;
}

/** Thumbnails have end marks of their own, so the search starts where the picture's data does. */
const jpegIsWhole = (bytes: Buffer) => bytes.includes(Buffer.from([0xff, 0xd9]), jpegSegments(bytes).at(-1));

/** Whether every reader shows it as sharp does. Few know an arithmetic or lossless JPEG, and a browser would play an APNG. */
function isCommon(bytes: Buffer, format: string): boolean {
  if (format === 'png') return !pngChunks(bytes).some(({ type }) => type === 'acTL');
  return format !== 'jpeg' || jpegSegments(bytes).some((at) => [0xc0, 0xc1, 0xc2].includes(bytes[at + 1] as number));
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

/** Reads a picture's header, and refuses one that is too large, not whole, or of unknown colours. */
export async function inspectRaster(
  bytes: Buffer,
  label: string,
  limits: Limits,
): Promise<Omit<Picture, 'hash' | 'label' | 'read'>> {
  try {
    const metadata = await sharp(bytes).metadata();
    const { format, autoOrient, orientation = 1, icc, space } = metadata;
    if (format === 'svg') throw new Error('it is SVG in a form that Deckle does not read');
    const whole: Picture['whole'] = [autoOrient.width, autoOrient.height];
    checkPixels(label, whole, limits);
    if (!(await isWhole(bytes, format))) throw new Error('part of the file is missing or wrong');
    const problem = await colorProblem(bytes, metadata);
    if (problem)
      throw new DeckleError(
        'image',
        `${label} cannot be drawn in its true colours: ${problem}. Export it again in sRGB.`,
      );
    const converted = needsConverting(bytes, metadata);
    const isSrgb =
      !converted && ['srgb', 'b-w'].includes(space) && (!icc || (await isSrgbProfile(icc, space === 'b-w')));
    const plain = isSrgb && orientation === 1 && isCommon(bytes, format);
    const lossy = format === 'jpeg' || (format === 'webp' && !bytes.includes('VP8L'));
    return { format, ...uncropped(whole), opaque: !hasAlpha(metadata), plain, lossy, converted };
  } catch (error) {
    throw error instanceof DeckleError ? error : notAnImage(label, error);
  }
}
