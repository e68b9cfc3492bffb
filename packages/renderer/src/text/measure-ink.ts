import { BoundedCache } from '@deckle/core';
import type { Rect } from '../geometry.ts';
import { scratchContext } from '../skia.ts';
import { applyShaping, type Shaping } from './measure-run.ts';

const SIZE = 100;
/** The highest and the lowest of ASCII, in any usual font. */
export const PROBE = 'bfhlkgjpqyQJ(|$_';

const boxes = new BoundedCache<Rect>(5000);

/** In ems, from the start of the baseline. Empty where there is no outline. */
export function measureInk(text: string, shaping: Shaping): Rect {
  const key = `${JSON.stringify(shaping)} ${text}`;
  const known = boxes.get(key);
  if (known) return known;
  const {
    left = 0,
    top = 0,
    width = 0,
    height = 0,
  } = applyShaping(scratchContext(), shaping, SIZE).outlineText(text)?.bounds ?? {};
  return boxes.set(key, { x: left / SIZE, y: top / SIZE, width: width / SIZE, height: height / SIZE });
}
