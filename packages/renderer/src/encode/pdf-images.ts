import { pngChunks } from '@deckle/core';
import { decode, pixelsOf } from '../assets/decode.ts';
import { sharp } from '../assets/sharp.ts';
import type { Pair } from '../geometry.ts';
import { type Embedded, encodeOpaque, unchanged } from './embed-picture.ts';
import { type PictureUse, tintOf } from './picture-uses.ts';

/** An image object of a PDF: the entries of its dictionary, and its stream. */
export interface PdfImage {
  entries: string;
  data: Buffer;
  mask?: PdfImage;
}

/** A PDF takes a PNG's compressed rows as they are, unless they are interlaced or carry alpha. */
function fromPng(png: Buffer): PdfImage | undefined {
  const chunks = pngChunks(png);
  const dataOf = (type: string) => chunks.filter((chunk) => chunk.type === type).map(({ data }) => data);
  const [header = Buffer.alloc(13)] = dataOf('IHDR');
  const [width, height, depth, kind] = [
    header.readUInt32BE(0),
    header.readUInt32BE(4),
    header.readUInt8(8),
    header.readUInt8(9),
  ];
  if (kind > 3 || depth > 8 || header[12] || dataOf('tRNS').length) return undefined;
  const [palette] = dataOf('PLTE');
  const space =
    kind === 3 && palette
      ? `[/Indexed /DeviceRGB ${palette.length / 3 - 1} <${palette.toString('hex')}>]`
      : kind
        ? '/DeviceRGB'
        : '/DeviceGray';
  const predictor = `<< /Predictor 15 /Colors ${kind === 2 ? 3 : 1} /BitsPerComponent ${depth} /Columns ${width} >>`;
  const entries = `/Width ${width} /Height ${height} /ColorSpace ${space} /BitsPerComponent ${depth} /Filter /FlateDecode /DecodeParms ${predictor}`;
  return { entries, data: Buffer.concat(dataOf('IDAT')) };
}

async function fromFile({ format, bytes }: Embedded): Promise<PdfImage | undefined> {
  if (format === 'png') return fromPng(bytes);
  const { width, height, channels } = await sharp(bytes).metadata();
  const space = channels === 1 ? '/DeviceGray' : '/DeviceRGB';
  return {
    entries: `/Width ${width} /Height ${height} /ColorSpace ${space} /BitsPerComponent 8 /Filter /DCTDecode`,
    data: bytes,
  };
}

export async function pdfImage(use: PictureUse, size: Pair): Promise<PdfImage> {
  const same = await unchanged(use, size);
  const asItIs = same && (await fromFile(same));
  if (asItIs) return asItIs;
  const pixels = await decode(use.picture, size, tintOf(use), 'reader');
  const image = (await fromFile(await encodeOpaque(pixels, use.picture.lossy && !tintOf(use)))) as PdfImage;
  let opaque = true;
  for (let at = 3; opaque && at < pixels.data.length; at += 4) opaque = pixels.data[at] === 255;
  if (opaque) return image;
  const alpha = await pixelsOf(pixels)
    .extractChannel(3)
    .toColourspace('b-w')
    .png({ adaptiveFiltering: true })
    .toBuffer();
  return { ...image, mask: fromPng(alpha) };
}
