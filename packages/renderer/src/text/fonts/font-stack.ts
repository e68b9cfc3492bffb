import { BoundedCache } from '@deckle/core';
import { clamp } from '../../geometry.ts';
import { type FontStyle, STRETCHES } from '../../style/font.ts';
import { DEFAULT_FAMILY, SYMBOL_FAMILY } from './bundled-fonts.ts';
import type { Face, Family, HanLanguage } from './face.ts';
import { findFamily, registeredFamilies, registryGeneration } from './registry.ts';
import { systemFallback, systemFamilies } from './system-fonts.ts';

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

function covers(face: Face, cluster: string): boolean {
  const whole = (text: string) =>
    [...text].every((character) => INVISIBLE.test(character) || face.covers(character.codePointAt(0) as number));
  return whole(cluster) || (cluster.length > 1 && whole(cluster.normalize('NFC')));
}

function makeStack(font: FontStyle, han: HanLanguage | undefined): FontStack {
  const found = font.families.map(findFamily);
  const listed = found.flatMap((family) => (family ? facesFor(family, font) : []));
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

  const primary = (listed[0] ?? standard[0]) as Face;
  const picked = new Map<string, Face | undefined>();
  return {
    primary,
    // A system font would have to be asked about each.
    hasAscii:
      !primary.system &&
      !primary.color &&
      Array.from({ length: 95 }, (_, code) => code + 32).every((code) => primary.covers(code)),
    missing: font.families.filter((_, index) => !found[index]),
    pick(cluster) {
      if (picked.has(cluster)) return picked.get(cluster);
      let face: Face | undefined;
      // An emoji font has digits and a wide space only as parts of keycaps.
      for (const group of candidates(cluster)) {
        face = group.find((candidate) => !(candidate.color && /^[\d#* ]$/.test(cluster)) && covers(candidate, cluster));
        if (face) break;
      }
      picked.set(cluster, face);
      return face;
    },
  };
}

/** For Skia to choose among by itself: the font's own faces, then the usual fallbacks. */
export function facesInOrder(font: FontStyle): Face[] {
  const families = [
    ...font.families.flatMap((name) => findFamily(name) ?? []),
    DEFAULT_FAMILY,
    ...registeredFamilies(),
    SYMBOL_FAMILY,
  ];
  // Faces that match equally well are the subsets of one font.
  return [...new Set(families)].flatMap((family) =>
    facesFor(family, font).filter((face, _, [best = face]) => mismatch(face, font) === mismatch(best, font)),
  );
}

const stacks = new BoundedCache<FontStack>(200);

export function fontStack(font: FontStyle, han?: HanLanguage): FontStack {
  const key = `${registryGeneration()} ${font.weight} ${font.italic} ${font.stretch} ${han} ${JSON.stringify(font.families)}`;
  return stacks.get(key) ?? stacks.set(key, makeStack(font, han));
}
