import type { Canvas } from 'skia-canvas';
import { PNG_SIGNATURE, pngChunk, pngChunks } from '../assets/png-chunks.ts';

const INCHES_PER_METRE = 1 / 0.0254;

/** Skia can only state multiples of 72 dpi. */
function densityChunk(dpi: number): Buffer[] {
  const data = Buffer.alloc(9, 1);
  data.writeUInt32BE(Math.round(dpi * INCHES_PER_METRE), 0);
  data.writeUInt32BE(Math.round(dpi * INCHES_PER_METRE), 4);
  return pngChunk('pHYs', data);
}

export async function encodePng(canvas: Canvas, dpi: number): Promise<Buffer> {
  const [header, ...rest] = pngChunks(await canvas.toBuffer('png', { quality: 0, filters: 'auto' }))
    .filter(({ type }) => type !== 'pHYs')
    .map(({ whole }) => whole);
  return Buffer.concat([PNG_SIGNATURE, header as Buffer, ...densityChunk(dpi), ...rest]);
}
