import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BoundedCache, DeckleError, didYouMean, readLargeText, show } from '@deckle/core';
import { alphaOf, BLACK, type Hex, withAlpha } from '../style/color.ts';
import type { LoadOptions } from './load-picture.ts';
import type { Picture } from './picture.ts';
import { svgPicture } from './read-svg.ts';

interface IconData {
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

const sets = new Map<string, IconSet>();
const pictures = new BoundedCache<Promise<Picture>>(2000);

/** The modules from which a set is looked for, in turn. */
export const iconSearchRoots = (baseDir: string): string[] => [
  join(baseDir, '_'),
  join(process.cwd(), '_'),
  import.meta.url,
];

function findSet(prefix: string, baseDir: string): IconSet {
  for (const from of iconSearchRoots(baseDir)) {
    let path: string;
    try {
      path = createRequire(from).resolve(`@iconify-json/${prefix}/icons.json`);
    } catch {
      continue;
    }
    if (!sets.has(path)) sets.set(path, JSON.parse(readLargeText(path)));
    return sets.get(path) as IconSet;
  }
  throw new DeckleError('icon', `The icon set "${prefix}" is not installed. Run: npm install @iconify-json/${prefix}`);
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

function iconSvg(icon: IconData, color: Hex): string {
  const { left = 0, top = 0, width = 16, height = 16, rotate = 0, hFlip, vFlip, body = '' } = icon;
  const [across, down] = rotate % 2 ? [height, width] : [width, height];
  const turn = `rotate(${rotate * 90}) scale(${hFlip ? -1 : 1} ${vFlip ? -1 : 1})`;
  const transform = `translate(${across / 2} ${down / 2}) ${turn} translate(${-left - width / 2} ${-top - height / 2})`;
  const opacity = alphaOf(color) < 1 ? ` opacity="${alphaOf(color)}"` : '';
  return `<svg viewBox="0 0 ${across} ${down}"><g transform="${transform}"${opacity}>${body.replaceAll('currentColor', color.slice(0, 7))}</g></svg>`;
}

/** An installed set, for one who looks for an icon. Each is in black, as `Icon` would draw it. */
export function openIconSet(prefix: string, baseDir: string): { names: string[]; svgOf(name: string): string } {
  const set = findSet(prefix, baseDir);
  return {
    names: Object.keys({ ...set.icons, ...set.aliases }),
    svgOf: (name) => iconSvg({ ...set, ...findIcon(set, name) }, BLACK),
  };
}

const ONE_PATH = /^<path fill="currentColor"( fill-rule="evenodd")? d="([^"]+)"(?: clip-rule="evenodd")?\/>$/;

/** Most icons are bare shapes, which need no closer reading. */
const NOT_BARE = /<(?:text|image|style|set|animate|foreignObject)|style=|var\(|vector-effect|transform-|pathLength/;

const OWN_COLOR = /(?:fill|stroke|stop-color)="(?!none|currentColor)/;

async function iconPicture(
  icon: IconData,
  color: Hex,
  label: string,
  { baseDir, limits }: LoadOptions,
): Promise<Picture> {
  const text = iconSvg(icon, color);
  if (NOT_BARE.test(text)) return (await import('./svg/read-art.ts')).readArt(text, { label, folder: baseDir, limits });
  const picture = svgPicture(text, label);
  const [, evenOdd, d] = ONE_PATH.exec(icon.body ?? '') ?? [];
  const isMoved = icon.left || icon.top || icon.rotate || icon.hFlip || icon.vFlip;
  if (d && !isMoved) return { ...picture, shape: { d, evenOdd: Boolean(evenOdd) } };
  if (!icon.body?.includes('currentColor') || OWN_COLOR.test(icon.body)) return picture;
  // Two sets of inks may have one likeness.
  return { ...picture, ink: withAlpha(color, 1), hash: picture.hash + color.slice(9) };
}

export function loadIcon(fullName: string, color: Hex, options: LoadOptions): Promise<Picture> {
  const { baseDir } = options;
  const key = `${baseDir} ${fullName} ${color}`;
  const known = pictures.get(key);
  if (known) return known;
  const [, prefix, name] = /^([a-z0-9-]+):(.+)$/.exec(fullName) ?? [];
  if (!prefix || !name)
    throw new DeckleError(
      'icon',
      `An icon's name is its set, a colon and the icon, as in "game-icons:broadsword", but is ${show(fullName)}.`,
    );
  const set = findSet(prefix, baseDir);
  const icon = findIcon(set, name);
  if (icon) return pictures.set(key, iconPicture({ ...set, ...icon }, color, `The icon ${fullName}`, options));
  const near = didYouMean(name, Object.keys({ ...set.icons, ...set.aliases }), 4).replace(
    /"([^"]+)"/g,
    `"${prefix}:$1"`,
  );
  throw new DeckleError(
    'icon',
    `The set "${prefix}" has no icon ${show(name)}.${near || ' Look its name up in the set.'}`,
  );
}
