import type { Rect } from '../geometry.ts';
import type { Typeface } from '../text/fonts/face.ts';
import { measureInk, PROBE } from '../text/measure-ink.ts';
import type { TextItem } from './scene.ts';

const ASCII = /^[ -~]*$/;
/** How far a letter may pass its advance, in ems. */
const OVERHANG = 0.2;

const probed = new WeakMap<Typeface, Rect>();

/** The bounds of a run's glyphs. */
export function tightBox({ text, shaping, x, y, width, size }: TextItem): Rect {
  // Emoji have no outline, and fill their square.
  if (shaping.typeface.color)
    return { x: x + size * 0.15, y: y - size * 0.75, width: width - size * 0.3, height: size * 0.85 };
  const ink = measureInk(text, shaping);
  return { x: x + ink.x * size, y: y + ink.y * size, width: ink.width * size, height: ink.height * size };
}

/** A box that holds them, with room to spare. For most text it takes no measuring. */
export function looseBox(item: TextItem): Rect {
  const { text, shaping, x, y, width, size } = item;
  const { typeface } = shaping;
  const usual = probed.get(typeface) ?? measureInk(PROBE, { typeface, spacing: 0, rtl: false });
  probed.set(typeface, usual);
  const [above, below] = ASCII.test(text) && !typeface.color ? [-usual.y, usual.y + usual.height] : [1.3, 0.6];
  return {
    x: x - OVERHANG * size,
    y: y - (above + 0.02) * size,
    width: width + 2 * OVERHANG * size,
    height: (above + below + 0.04) * size,
  };
}
