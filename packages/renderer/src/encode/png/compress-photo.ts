import { constants, deflateRawSync } from 'node:zlib';
import { lazyModule } from '@deckle/core';
import type * as NativeImage from '@napi-rs/image';
import type { Pixels } from '../../assets/decode.ts';
import { deflatePixels } from './deflate-pixels.ts';

const native = lazyModule<typeof NativeImage>('@napi-rs/image');

const SAMPLE_ROWS = 7;
const SAMPLE_BYTES = 2400;
/** Matching must save this much to be worth four times the time. */
const WORTHWHILE = 1.05;

/** Whether looking for repeats, and not only for runs, makes a sample of the rows much smaller. */
function needsMatching({ data, width, height }: Pixels): boolean {
  const stride = width * 4;
  const length = Math.min(stride, SAMPLE_BYTES);
  const sample = Buffer.alloc(SAMPLE_ROWS * length);
  for (let row = 0; row < SAMPLE_ROWS; row++) {
    const from = Math.floor(((row + 0.5) * height) / SAMPLE_ROWS) * stride + ((stride - length) >> 1);
    for (let at = 0; at < length; at++)
      sample[row * length + at] = (data[from + at] as number) - (data[from + at - stride] ?? 0);
  }
  const sizeWith = (strategy: number) => deflateRawSync(sample, { level: 1, strategy }).length;
  return sizeWith(constants.Z_RLE) > sizeWith(constants.Z_DEFAULT_STRATEGY) * WORTHWHILE;
}

/**
 * A lossless PNG of a card with a photograph, on which Skia's encoder is slow. The quickest encoder finds only runs,
 * which is enough for most photographs, but not for grey ones or for tiles.
 */
export async function compressPhoto(pixels: Pixels): Promise<Buffer> {
  if (needsMatching(pixels)) return deflatePixels(pixels);
  const { Transformer, CompressionType, FilterType } = native();
  const image = Transformer.fromRgbaPixels(pixels.data, pixels.width, pixels.height);
  return image.png({ compressionType: CompressionType.Fast, filterType: FilterType.Adaptive });
}
