import { lazyModule } from '@deckle/core';
import type Sharp from 'sharp';
import type { SharpOptions } from 'sharp';

const load = lazyModule<typeof Sharp>('sharp');

/** Deckle has checked the size against its own limit by the time that anything is decoded. */
export const sharp = (input: Uint8Array, options?: SharpOptions) =>
  load()(input, { limitInputPixels: false, failOn: 'error', ...options });
