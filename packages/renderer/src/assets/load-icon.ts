import { BoundedCache } from '@deckle/core';
import { alphaOf, BLACK, type Hex, withAlpha } from '../style/color.ts';
import { type IconData, listIcons, readIcon } from './icon-sets.ts';
import type { LoadOptions } from './load-picture.ts';
import type { Picture } from './picture.ts';
import { svgPicture } from './read-svg.ts';

const pictures = new BoundedCache<Promise<Picture>>(2000);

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
  const { names, iconOf } = listIcons(prefix, baseDir);
  return { names, svgOf: (name) => iconSvg(iconOf(name), BLACK) };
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
  return (
    pictures.get(key) ??
    pictures.set(key, iconPicture(readIcon(fullName, baseDir), color, `The icon ${fullName}`, options))
  );
}
