import { invalid, optional, readFields, readOptions, readString, resolvePath } from '@deckle/core';
import { skia } from '../../skia.ts';
import { BUNDLED_FAMILIES, GENERIC_FAMILIES } from './bundled-fonts.ts';
import type { Face, Family } from './face.ts';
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
/** The registered families by their usual names, and then by their others. */
export const registeredNames = (): Family[][] => [registeredFamilies(), [...otherNames.values()]];

/** A registration as plain data. The owner is a number, the same for the same deck. */
export type FontRegistration = [owner: number, paths: string[], family: string | undefined];

const owners: (symbol | undefined)[] = [undefined];
const registrations: FontRegistration[] = [];

/** Those that changed anything, in order. Another process that repeats them has the same fonts. */
export const fontRegistrations = (): readonly FontRegistration[] => registrations;

export function repeatRegistration([owner, paths, family]: FontRegistration): void {
  while (owners.length <= owner) owners.push(Symbol('deck'));
  registerFontFor(owners[owner], paths, { family });
}

/** The registered or bundled face that Skia knows by this name. */
export const faceWithAlias = (name: string): Face | undefined =>
  [...registered.values(), ...BUNDLED_FAMILIES].flatMap(({ faces }) => faces).find(({ alias }) => alias === name);

const isSame = (a: Face, b?: Face) => a.alias === b?.alias && a.path === b.path && a.owner === b.owner;

/** Puts the faces that one file gives a name before those that it had. Of two equal matches the later wins, as in CSS. */
function addFaces(table: Map<string, Family>, name: string, added: Face[]): void {
  const faces = table.get(name.toLowerCase())?.faces ?? [];
  if (added.every((face, index) => isSame(face, faces[index])) && faces[added.length]?.path !== added[0]?.path) return;
  const others = faces.filter(({ path, alias }) => added.every((face) => path !== face.path && alias !== face.alias));
  table.set(name.toLowerCase(), { name, faces: [...added, ...others] });
  generation++;
}

/**
 * Makes font files (TTF, OTF, TTC, OTC, WOFF, WOFF2) available to `font.family`, and as a fallback for characters that
 * other fonts lack. Relative paths start at the working directory. Returns the names of the families.
 */
export function registerFont(
  pathOrPaths: string | URL | readonly (string | URL)[],
  options: RegisterFontOptions = {},
): string[] {
  return registerFontFor(undefined, pathOrPaths, options);
}

/** `registerFont` for a deck. The fonts of two owners may share a name, since each registers its own before it draws. */
export function registerFontFor(
  owner: symbol | undefined,
  pathOrPaths: string | URL | readonly (string | URL)[],
  options: RegisterFontOptions,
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
  const files = paths.map((path) =>
    readFontFile(path).map((face) => ({ face: { ...face, owner }, names: family ? [family] : face.names })),
  );
  const before = generation;
  for (const fonts of files) {
    for (const [rank, table] of [registered, otherNames].entries()) {
      for (const name of new Set(fonts.flatMap(({ names }) => names[rank] ?? []))) {
        const named = fonts.filter(({ names }) => names[rank]?.toLowerCase() === name.toLowerCase());
        addFaces(
          table,
          name,
          named.map(({ face }) => face),
        );
      }
    }
  }
  if (generation > before) {
    if (!owners.includes(owner)) owners.push(owner);
    registrations.push([owners.indexOf(owner), paths, family]);
  }
  return [...new Set(files.flat().map(({ names }) => names[0] as string))];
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
