import { decode, type Pixels, pixelsOf } from '../assets/decode.ts';
import type { Pair } from '../geometry.ts';
import { type PictureUse, tintOf } from './picture-uses.ts';

export interface Embedded {
  format: 'png' | 'jpeg';
  bytes: Buffer;
}

/** The file itself, where a document can hold it unchanged. */
export async function unchanged(use: PictureUse, size: Pair): Promise<Embedded | undefined> {
  const { format, plain, whole, read } = use.picture;
  const fits = plain && !tintOf(use) && size[0] === whole[0] && size[1] === whole[1];
  return fits && (format === 'png' || format === 'jpeg') ? { format, bytes: await read() } : undefined;
}

/** Lossless art stays lossless. Art that was lossy already is written at a quality that adds no visible loss. */
export async function encodeOpaque(pixels: Pixels, lossy: boolean | undefined): Promise<Embedded> {
  const image = pixelsOf(pixels).removeAlpha();
  if (lossy) return { format: 'jpeg', bytes: await image.jpeg({ quality: 94, chromaSubsampling: '4:4:4' }).toBuffer() };
  return { format: 'png', bytes: await image.png({ adaptiveFiltering: true }).toBuffer() };
}

/** A picture as one file, at a size in pixels. */
export async function embedPicture(use: PictureUse, size: Pair): Promise<Embedded> {
  const same = await unchanged(use, size);
  if (same) return same;
  const pixels = await decode(use.picture, size, tintOf(use), 'reader');
  if (use.picture.opaque && !tintOf(use)) return encodeOpaque(pixels, use.picture.lossy);
  return { format: 'png', bytes: await pixelsOf(pixels).png({ adaptiveFiltering: true }).toBuffer() };
}
