import { BoundedCache, lazy } from '@deckle/core';
import { createCanvas } from '../../skia.ts';
import { applyShaping, keyOfTypeface } from '../measure-run.ts';
import type { Face, Typeface } from './face.ts';
import { registeredNames } from './registry.ts';

/** Whether `other`, which matches a text in `family` just as well as `used`, is there for some purpose of its own. */
export function hasOwnUse(other: Face, used: Face, family: string): boolean {
  const has = (faces: Face[], { alias }: Face) => faces.some((face) => face.alias === alias);
  const anotherDeck = other.owner && used.owner && other.owner !== used.owner;
  const anotherLanguage = other.han && used.han && other.han !== used.han;
  const anotherSize = other.names?.[0] === used.names?.[0] && `${other.opticalSizes}` !== `${used.opticalSizes}`;
  if (anotherDeck || anotherLanguage || anotherSize) return true;
  // Such as "Lato Display", which also calls itself "Lato".
  if (other.names?.[0] !== family) return false;
  return registeredNames().some((families) => families.some(({ faces }) => has(faces, other) && !has(faces, used)));
}

const EM = 64;
const sheet = lazy(() => createCanvas(EM * 3, EM * 2).getContext('2d'));

function sketch(typeface: Typeface, character: string) {
  const ctx = applyShaping(sheet(), { typeface, spacing: 0, rtl: false }, EM);
  ctx.clearRect(0, 0, EM * 3, EM * 2);
  ctx.fillText(character, EM, EM * 1.4);
  return { width: ctx.measureText(character).width, pixels: ctx.getImageData(0, 0, EM * 3, EM * 2).data };
}

const compared = new BoundedCache<boolean>(20_000);

/**
 * Whether another face gives a character another shape. Names and tables cannot tell: two fonts may share a name, while
 * the subsets and formats of one share few bytes. An edge must move by over a hundredth of an em.
 */
export function drawsOtherwise(other: Face, typeface: Typeface, character: string): boolean {
  const key = `${other.alias} ${keyOfTypeface(typeface)} ${character}`;
  const known = compared.get(key);
  if (known !== undefined) return known;
  other.load?.();
  const [own, theirs] = [sketch(typeface, character), sketch({ ...typeface, alias: other.alias }, character)];
  let moved = 0;
  for (let at = 3; at < own.pixels.length; at += 4)
    if (Math.abs((own.pixels[at] as number) - (theirs.pixels[at] as number)) > 170) moved++;
  return compared.set(key, moved > 2 || Math.abs(own.width - theirs.width) > EM / 100);
}
