import { hashBytes, lazy } from '@deckle/core';
import { createCanvas } from '../skia.ts';
import { DEFAULT_FAMILY } from '../text/fonts/bundled-fonts.ts';
import type { Face } from '../text/fonts/face.ts';

const SAMPLE = 'Eg38';

/** A hash of how this machine outlines and smooths glyphs. That can differ between two versions of one system. */
export const glyphSample = lazy((): string => {
  const face = DEFAULT_FAMILY.faces[0] as Face;
  face.load?.();
  const canvas = createCanvas(160, 100);
  try {
    const ctx = canvas.getContext('2d');
    for (const [size, baseline, color] of [
      [13.5, 14, 'black'],
      [29, 42, 'white'],
      [64, 90, 'red'],
    ] as const) {
      Object.assign(ctx, { font: `${size}px "${face.alias}"`, fillStyle: color });
      ctx.fillText(SAMPLE, 2.3, baseline);
    }
    return hashBytes(hashBytes(canvas.toBufferSync('raw')) + ctx.outlineText(SAMPLE)?.d).slice(0, 12);
  } finally {
    canvas.dispose();
  }
});
