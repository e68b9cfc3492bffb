import type { Zip } from './open-zip.ts';
import { type Attributes, walkXml } from './walk-xml.ts';

/** The colours that a font may name by their place, each as six hex digits. */
export interface Palette {
  theme: (string | undefined)[];
  indexed: string[];
}

/** A font counts light before dark, though the theme lists dark first. */
const THEME_ORDER = 'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');

const PRIMARIES = '000000 ffffff ff0000 00ff00 0000ff ffff00 ff00ff 00ffff';
/** The standard's indexed colours, for a file that lists none of its own. */
export const INDEXED = `${PRIMARIES} ${PRIMARIES}
  800000 008000 000080 808000 800080 008080 c0c0c0 808080 9999ff 993366 ffffcc ccffff 660066 ff8080 0066cc ccccff
  000080 ff00ff ffff00 00ffff 800080 800000 008080 0000ff 00ccff ccffff ccffcc ffff99 99ccff ff99cc cc99ff ffcc99
  3366ff 33cccc 99cc00 ffcc00 ff9900 ff6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`.split(
  /\s+/,
);

export async function readTheme(zip: Zip, part: string | undefined): Promise<Palette['theme']> {
  const theme: Palette['theme'] = [];
  let place = -1;
  if (part)
    await walkXml(zip, part, {
      open(name, { val, lastClr }) {
        if (place >= 0) theme[place] ??= name === 'sysClr' ? lastClr : val;
        place = THEME_ORDER.indexOf(name);
      },
    });
  return theme;
}

/** A `<color>` as `#rrggbb`, or undefined if it is automatic. */
export function resolveColor({ rgb, theme, indexed, tint }: Attributes, palette: Palette): string | undefined {
  // The first two of eight digits are an alpha that no spreadsheet heeds.
  const digits = (palette.theme[Number(theme)] ?? rgb ?? palette.indexed[Number(indexed)])?.slice(-6);
  if (!digits || !/^[\da-f]{6}$/i.test(digits)) return undefined;
  const channels = applyTint([...Buffer.from(digits, 'hex')], Math.max(-1, Math.min(1, Number(tint) || 0)));
  return `#${Buffer.from(channels.map(Math.round)).toString('hex')}`;
}

/** Moves the lightness of HSL towards black or white, and keeps hue and saturation. */
function applyTint(channels: number[], tint: number): number[] {
  const light = (Math.max(...channels) + Math.min(...channels)) / 2;
  const tinted = tint < 0 ? light * (1 + tint) : light + (255 - light) * tint;
  const room = (lightness: number) => Math.min(lightness, 255 - lightness);
  return channels.map((channel) => tinted + ((channel - light) * room(tinted)) / (room(light) || 1));
}
