import { buffer } from 'node:stream/consumers';
import { DeckleError, type Limits } from '@deckle/core';
import { pixelsOf } from '../assets/decode.ts';
import { type Pair, rectPath } from '../geometry.ts';
import type { Scene } from '../paint/scene.ts';
import type { Hex } from '../style/color.ts';
import type { PdfOptions } from './encode-pdf.ts';
import { encodePng } from './encode-png.ts';
import { withPixelBudget } from './pixel-budget.ts';
import { rasterizeArea, rasterSize } from './rasterize.ts';

export const FORMATS = ['png', 'jpeg', 'webp', 'pdf', 'svg', 'raw'] as const;
export type Format = (typeof FORMATS)[number];

export interface EncodeOptions extends PdfOptions {
  limits: Limits;
  /** From 0 to 1. */
  quality?: number;
  background?: Hex;
}

const LONGEST_SIDE = { jpeg: 65_500, webp: 16_383 };

export function onBackground(scene: Scene, ink: Hex | undefined): Scene {
  if (!ink) return scene;
  const d = rectPath({ x: 0, y: 0, width: scene.width, height: scene.height });
  return { ...scene, items: [{ type: 'fill', d, ink }, ...scene.items] };
}

/** A PDF of one page for each scene, in pieces. The PDF code loads on first use. */
export async function* streamPdf(pages: Scene[], options: PdfOptions): AsyncGenerator<Uint8Array> {
  yield* (await import('./encode-pdf.ts')).encodePdf(pages, options);
}

export async function encodeScene(bare: Scene, format: Format, options: EncodeOptions): Promise<Buffer> {
  const { dpi, limits } = options;
  const scene = onBackground(onBackground(bare, options.background), format === 'jpeg' ? '#ffffff' : undefined);
  if (format === 'pdf') return buffer(streamPdf([scene], options));
  if (format === 'svg') return (await import('./encode-svg.ts')).encodeSvg(scene, dpi);

  const size = rasterSize(scene, dpi, limits);
  return withPixelBudget(size[0] * size[1], () => encodeRaster(scene, format, size, options));
}

async function encodeRaster(
  scene: Scene,
  format: Exclude<Format, 'pdf' | 'svg'>,
  size: Pair,
  { dpi, quality = 0.92 }: EncodeOptions,
): Promise<Buffer> {
  const area = { x: 0, y: 0, width: scene.width, height: scene.height };
  if (format === 'png') return encodePng(scene.items, area, size, dpi);
  if (format !== 'raw' && Math.max(...size) > LONGEST_SIDE[format])
    throw new DeckleError(
      'limit',
      `The picture would have ${size.join(' by ')} pixels, but ${format} holds ${LONGEST_SIDE[format]} a side. Lower the dpi, or use PNG.`,
    );
  const pixels = await rasterizeArea(scene.items, area, size);
  if (format === 'raw') return pixels.data;
  const image = pixelsOf(pixels).withMetadata({ density: dpi });
  const percent = Math.max(1, Math.round(quality * 100));
  if (format === 'webp')
    return image.webp({ quality: percent, lossless: quality === 1, smartSubsample: true }).toBuffer();
  // Halved colour would smear small coloured text.
  return image.removeAlpha().jpeg({ quality: percent, chromaSubsampling: '4:4:4' }).toBuffer();
}
