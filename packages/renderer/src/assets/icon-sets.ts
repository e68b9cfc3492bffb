// Iconify's sets, as they are installed, and the icons in them.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BoundedCache, DeckleError, didYouMean, hasSettled, readLargeText, show, stampOf } from '@deckle/core';

export interface IconData {
  body?: string;
  parent?: string;
  left?: number;
  top?: number;
  width?: number;
  height?: number;
  /** Quarter turns. */
  rotate?: number;
  hFlip?: boolean;
  vFlip?: boolean;
}

interface IconSet extends IconData {
  icons: Record<string, IconData>;
  aliases?: Record<string, IconData>;
}

/** An icon as its set had it under this stamp. A build keeps those that it used, since a set is megabytes to read. */
type KnownIcon = [pathAndName: string, { stamp: string; icon: IconData }];

const sets = new Map<string, { set: IconSet; stamp: string | undefined }>();
const used = new BoundedCache<KnownIcon[1]>(1e6);
let fromEarlierBuild = new Map<string, KnownIcon[1]>();

export const exportKnownIcons = (): KnownIcon[] => used.entries();

export function importKnownIcons(known: KnownIcon[]): void {
  fromEarlierBuild = new Map(known);
}

/** The modules from which a set is looked for, in turn. */
export const iconSearchRoots = (baseDir: string): string[] => [
  join(baseDir, '_'),
  join(process.cwd(), '_'),
  import.meta.url,
];

function findSet(prefix: string, baseDir: string): string {
  for (const from of iconSearchRoots(baseDir)) {
    try {
      return createRequire(from).resolve(`@iconify-json/${prefix}/icons.json`);
    } catch {
      // It may be in the next place.
    }
  }
  throw new DeckleError('icon', `The icon set "${prefix}" is not installed. Run: npm install @iconify-json/${prefix}`);
}

function readSet(path: string): { set: IconSet; stamp: string | undefined } {
  const known = sets.get(path);
  if (known) return known;
  const stats = statSync(path);
  const read = { set: JSON.parse(readLargeText(path)), stamp: hasSettled(stats) ? stampOf(stats) : undefined };
  sets.set(path, read);
  return read;
}

/** An alias adds its turns and flips to those of its parent. */
function findIcon(set: IconSet, name: string): IconData | undefined {
  if (Object.hasOwn(set.icons, name)) return set.icons[name];
  const alias = set.aliases && Object.hasOwn(set.aliases, name) ? set.aliases[name] : undefined;
  const parent = alias?.parent ? findIcon(set, alias.parent) : undefined;
  if (!alias || !parent) return undefined;
  const rotate = (parent.rotate ?? 0) + (alias.rotate ?? 0);
  return { ...parent, ...alias, rotate, hFlip: !parent.hFlip !== !alias.hFlip, vFlip: !parent.vFlip !== !alias.vFlip };
}

/** With what it takes from its set. */
function wholeIcon(set: IconSet, name: string): IconData | undefined {
  const [{ left, top, width, height, rotate, hFlip, vFlip }, own] = [set, findIcon(set, name)];
  return own && { left, top, width, height, rotate, hFlip, vFlip, ...own };
}

const namesOf = ({ icons, aliases }: IconSet): string[] => Object.keys({ ...icons, ...aliases });

export function listIcons(prefix: string, baseDir: string): { names: string[]; iconOf(name: string): IconData } {
  const { set } = readSet(findSet(prefix, baseDir));
  return { names: namesOf(set), iconOf: (name) => wholeIcon(set, name) ?? {} };
}

export function readIcon(fullName: string, baseDir: string): IconData {
  const [, prefix, name] = /^([a-z0-9-]+):(.+)$/.exec(fullName) ?? [];
  if (!prefix || !name)
    throw new DeckleError(
      'icon',
      `An icon's name is its set, a colon and the icon, as in "game-icons:broadsword", but is ${show(fullName)}.`,
    );
  const path = findSet(prefix, baseDir);
  const key = `${path} ${name}`;
  const use = (stamp: string, icon: IconData) => used.set(key, { stamp, icon }, (icon.body?.length ?? 0) + 200).icon;
  const earlier = sets.has(path) ? undefined : fromEarlierBuild.get(key);
  if (earlier && earlier.stamp === stampOf(statSync(path))) return use(earlier.stamp, earlier.icon);
  const { set, stamp } = readSet(path);
  const icon = wholeIcon(set, name);
  if (icon) return stamp ? use(stamp, icon) : icon;
  const near = didYouMean(name, namesOf(set), 4).replace(/"([^"]+)"/g, `"${prefix}:$1"`);
  throw new DeckleError(
    'icon',
    `The set "${prefix}" has no icon ${show(name)}.${near || ' Look its name up in the set.'}`,
  );
}
