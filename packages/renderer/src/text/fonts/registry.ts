import { invalid, optional, readFields, readOptions, readString, resolvePath } from '@deckle/core';
import { skia } from '../../skia.ts';
import { BUNDLED_FAMILIES, GENERIC_FAMILIES } from './bundled-fonts.ts';
import type { Family } from './face.ts';
import { readFontFile } from './read-font-file.ts';
import { systemFamilies } from './system-fonts.ts';

export interface RegisterFontOptions {
  /** The name for `font.family`. Default: the name in each file. */
  family?: string;
}

export interface FontInfo {
  family: string;
  source: 'registered' | 'bundled' | 'system';
  /** For a variable font, the ends of its range. */
  weights: number[];
  styles: string[];
}

const registered = new Map<string, Family>();
/** A file's other names, such as "Lato Light". They are found but not listed. */
const otherNames = new Map<string, Family>();
let generation = 0;

/** Changes whenever a registration does, so that choices of font can be cached. */
export const registryGeneration = (): number => generation;
export const registeredFamilies = (): Family[] => [...registered.values()];

/**
 * Makes font files (TTF, OTF, WOFF, WOFF2) available to `font.family`, and as a fallback for characters that other
 * fonts lack. Relative paths start at the working directory. Returns the names of the families.
 */
export function registerFont(
  pathOrPaths: string | URL | readonly (string | URL)[],
  options: RegisterFontOptions = {},
): string[] {
  const { paths, family } = readOptions(() => ({
    paths: [pathOrPaths].flat().map((path) => {
      if (path instanceof URL || (typeof path === 'string' && path)) return resolvePath(path, process.cwd(), 'font');
      throw invalid("A font's path", path, 'a string or a file URL');
    }),
    family: optional(readFields(options, "registerFont's options", ['family']).family, (name) =>
      readString(name, 'family'),
    ),
  }));
  // All files are read first, so that a bad one leaves the registry as it was.
  const files = paths.map(readFontFile);
  for (const { names, face } of files) {
    for (const [index, name] of (family ? [family] : names).entries()) {
      const table = index ? otherNames : registered;
      const faces = table.get(name.toLowerCase())?.faces ?? [];
      if (faces[0]?.alias === face.alias && faces[0].path === face.path) continue;
      // Of two faces that match equally well the later one wins, as in CSS.
      const others = faces.filter(({ path, alias }) => path !== face.path && alias !== face.alias);
      table.set(name.toLowerCase(), { name, faces: [face, ...others] });
      generation++;
    }
  }
  return [...new Set(files.map(({ names }) => family || (names[0] as string)))];
}

export function findFamily(name: string): Family | undefined {
  const key = name.toLowerCase();
  return (
    registered.get(key) ??
    otherNames.get(key) ??
    BUNDLED_FAMILIES.find((family) => family.name.toLowerCase() === key) ??
    GENERIC_FAMILIES.get(key) ??
    systemFamilies().get(key)
  );
}

/** Every family that `font.family` can name: registered ones, then bundled ones, then the system's. */
export function listFonts(): FontInfo[] {
  const describe = (source: FontInfo['source']) => (family: Family) => {
    const system = source === 'system' ? skia().FontLibrary.family(family.name) : undefined;
    const weights = system?.weights ?? family.faces.flatMap((face) => face.weights);
    const styles = system?.styles ?? family.faces.map((face) => (face.italic ? 'italic' : 'normal'));
    return {
      family: family.name,
      source,
      weights: [...new Set(weights)].sort((a, b) => a - b),
      styles: [...new Set(styles)],
    };
  };
  const inUse = (family: Family) => findFamily(family.name) === family;
  return [
    ...registeredFamilies().map(describe('registered')),
    ...BUNDLED_FAMILIES.filter(inUse).map(describe('bundled')),
    ...[...systemFamilies().values()].filter(inUse).map(describe('system')),
  ];
}
