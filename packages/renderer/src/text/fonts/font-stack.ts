import { BoundedCache } from '@deckle/core';
import { clamp } from '../../geometry.ts';
import { type FontStyle, STRETCHES } from '../../style/font.ts';
import { DEFAULT_FAMILY, SYMBOL_FAMILY } from './bundled-fonts.ts';
import { hasOwnUse } from './clashes.ts';
import type { Face, Family, HanLanguage } from './face.ts';
import { findFamilies } from './find-families.ts';
import { registeredFamilies, registryGeneration } from './registry.ts';
import { noteSystemLookup, systemFallback, systemFamilies, systemFontLookups } from './system-fonts.ts';

/** The faces that serve one font, in the order in which they are tried. */
export interface FontStack {
  /** Sets the height of lines. */
  primary: Face;
  /** The primary face has every printable ASCII character. */
  hasAscii: boolean;
  /** Families that were named but not found. */
  missing: string[];
  /** The first face that has all of a grapheme. */
  pick(cluster: string): Face | undefined;
  /** The faces that have the same name, weight and style as one that is picked, and so lose to it. */
  rivalsOf(face: Face): { family: string; faces: Face[] };
}

export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const EMOJI = /^(?!.\uFE0E)(?:\p{Emoji_Presentation}|.\uFE0F|\p{Extended_Pictographic}\p{Emoji_Modifier})/u;
const HAN = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\u3000-\u303F\uFF00-\uFFEF]/u;

/** How far a face is from what is wanted: width first, then slant, then weight, as CSS matches them. */
function mismatch(face: Face, font: FontStyle): number {
  const stretch = STRETCHES.indexOf(font.stretch);
  const wider = clamp(stretch, ...face.stretches) - stretch;
  const weight = clamp(font.weight, ...face.weights);
  const wrongWay = font.weight > 500 ? weight < font.weight : weight > (font.weight < 400 ? font.weight : 500);
  const stretchCost = Math.abs(wider) + (wider && wider > 0 === stretch <= 4 ? 10 : 0);
  return (
    stretchCost * 1e5 + (face.italic === font.italic ? 0 : 1e4) + (wrongWay ? 1e3 : 0) + Math.abs(weight - font.weight)
  );
}

const facesFor = (family: Family, font: FontStyle) =>
  family.faces.toSorted((a, b) => mismatch(a, font) - mismatch(b, font));

export function covers(face: Face, cluster: string): boolean {
  const whole = (text: string) =>
    [...text].every((character) => INVISIBLE.test(character) || face.covers(character.codePointAt(0) as number));
  return whole(cluster) || (cluster.length > 1 && whole(cluster.normalize('NFC')));
}

/** Makes a value once. If that asked the system, so does each later use of it count as asking. */
function remember<T>(make: () => T): () => T {
  const before = systemFontLookups();
  const value = make();
  const asked = systemFontLookups() > before;
  return () => {
    if (asked) noteSystemLookup();
    return value;
  };
}

function makeStack(font: FontStyle, han: HanLanguage | undefined): FontStack {
  const { found, missing } = findFamilies(font);
  const listed = found.flatMap((family) => facesFor(family, font));
  const standard = facesFor(DEFAULT_FAMILY, font).slice(0, 1);
  const others = registeredFamilies().flatMap((family) => facesFor(family, font));
  const symbols = SYMBOL_FAMILY.faces;
  const system = () => [...systemFamilies().values()].flatMap((family) => family.faces);

  /** Each group is made only if the one before fails, since asking the system is slow. */
  function* candidates(cluster: string): Generator<Face[]> {
    if (EMOJI.test(cluster)) {
      yield [...listed, ...others].filter((face) => face.color);
      yield listed;
      yield system().filter((face) => face.color);
    }
    const language = HAN.test(cluster) ? han : undefined;
    const inLanguage = (faces: Face[]) => (language ? faces.filter((face) => face.han === language) : []);
    yield [...inLanguage(listed), ...listed, ...standard];
    // A symbol looks the same whatever else is registered; a letter is better in a font made for its script.
    yield /^\p{S}/u.test(cluster) ? [...symbols, ...others] : [...inLanguage(others), ...others, ...symbols];
    yield inLanguage(system());
    yield systemFallback(cluster);
  }

  function firstWith(cluster: string): Face | undefined {
    // An emoji font has digits and a wide space only as parts of keycaps.
    const serves = (face: Face) => !(face.color && /^[\d#* ]$/.test(cluster)) && covers(face, cluster);
    for (const group of candidates(cluster)) {
      const face = group.find(serves);
      if (face) return face;
    }
    return undefined;
  }

  function findRivals(used: Face): ReturnType<FontStack['rivalsOf']> {
    const { name = '', faces = [] } =
      [...found, ...registeredFamilies()].find(({ faces }) => faces.includes(used)) ?? {};
    const ties = (face: Face) => face !== used && mismatch(face, font) === mismatch(used, font);
    return { family: name, faces: faces.filter((face) => ties(face) && !hasOwnUse(face, used, name)) };
  }

  const primary = (listed[0] ?? standard[0]) as Face;
  const picked = new Map<string, () => Face | undefined>();
  const rivals = new Map<Face, ReturnType<typeof findRivals>>();
  return {
    primary,
    // A system font would have to be asked about each.
    hasAscii:
      !primary.system &&
      !primary.color &&
      Array.from({ length: 95 }, (_, code) => code + 32).every((code) => primary.covers(code)),
    missing,
    pick(cluster) {
      if (!picked.has(cluster))
        picked.set(
          cluster,
          remember(() => firstWith(cluster)),
        );
      return picked.get(cluster)?.();
    },
    rivalsOf(face) {
      const known = rivals.get(face) ?? findRivals(face);
      rivals.set(face, known);
      return known;
    },
  };
}

/** For Skia to choose among by itself: the font's own faces, then the usual fallbacks. */
export function facesInOrder(font: FontStyle): Face[] {
  // For a character that none of them has, Skia turns to the system unseen.
  noteSystemLookup();
  const families = [...findFamilies(font).found, DEFAULT_FAMILY, ...registeredFamilies(), SYMBOL_FAMILY];
  // Faces that match equally well are the subsets of one font.
  return [...new Set(families)].flatMap((family) =>
    facesFor(family, font).filter((face, _, [best = face]) => mismatch(face, font) === mismatch(best, font)),
  );
}

const stacks = new BoundedCache<() => FontStack>(200);

export function fontStack(font: FontStyle, han?: HanLanguage): FontStack {
  const key = `${registryGeneration()} ${font.weight} ${font.italic} ${font.stretch} ${han} ${font.splitAtCommas} ${JSON.stringify(font.families)}`;
  return (
    stacks.get(key) ??
    stacks.set(
      key,
      remember(() => makeStack(font, han)),
    )
  )();
}
