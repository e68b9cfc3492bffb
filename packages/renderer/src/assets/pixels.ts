import type { Sharp } from 'sharp';
import { sharp } from './sharp.ts';

/** RGBA, not premultiplied. */
export interface Pixels {
  data: Buffer;
  width: number;
  height: number;
}

export const pixelsOf = ({ data, width, height }: Pixels): Sharp =>
  sharp(data, { raw: { width, height, channels: 4 } });
