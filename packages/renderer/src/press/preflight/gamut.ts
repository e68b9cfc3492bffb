import { leafBounds } from '../../checks/leaf-tones.ts';
import type { Leaf } from '../../checks/survey.ts';
import type { Finding } from '../../finding.ts';
import { alphaOf, channelsOf, type Hex, inksOf, toHex } from '../../style/color.ts';
import { mm } from '../../style/length.ts';
import { somePixel, windowOn } from '../coverage.ts';
import { colorsOf } from '../exact-inks.ts';
import type { Separator } from '../separator.ts';
import { allows, findingAt, isUnchanged, type Look } from './look.ts';

/** In ΔE94. Nearly every bright colour shifts a little, which is no news. */
const PLAIN_TO_SEE = 7;
/** In square units. Nobody judges the colour of less. */
const SPECK = mm(1.5) ** 2;
/** Of a picture or a gradient. */
const LARGE_SHARE = 0.2;
/** About so many of its pixels are tried. */
const SAMPLES = 1500;

const numberOf = (color: Hex) => channelsOf(color).reduceRight((sum, channel) => sum * 256 + channel);
const hexOf = (color: number) => toHex([color & 255, (color >> 8) & 255, color >> 16]);

function printOf(color: Hex, separator: Separator): Hex {
  const bytes = Uint8Array.of(...channelsOf(color), 255);
  separator.separate(bytes);
  return toHex([...separator.toScreen(bytes)]);
}

const flatColorOf = ({ item }: Leaf): Hex | undefined => {
  if (item.type === 'image') return item.tint;
  return 'ink' in item && typeof item.ink === 'string' ? item.ink : undefined;
};

/** Colours that are in sight and will print much duller: each flat one, and pictures or gradients that are largely so. */
export function findOutOfGamut(
  leaves: Leaf[],
  { grid, colors }: Look,
  blacks: string[],
  separator: Separator,
): Finding[] {
  const findings: Finding[] = [];
  const flats = new Set(leaves.flatMap((leaf) => flatColorOf(leaf) ?? []).map(numberOf));
  const told = new Set<unknown>();
  // What has been judged, from the top down: a picture does not answer for another that lies on it.
  const judged = new Uint8Array(colors.length);
  for (const leaf of leaves.toReversed()) {
    const flat = flatColorOf(leaf);
    if (flat) {
      if (told.has(flat) || inksOf(flat) || alphaOf(flat) < 1 || blacks.includes(flat)) continue;
      const color = numberOf(flat);
      if ((separator.shifts([color])[0] as number) < PLAIN_TO_SEE) told.add(flat);
      if (told.has(flat) || allows(leaf, 'out-of-gamut') || !isUnchanged(leaf)) continue;
      let wanted = SPECK * grid.scale[0] * grid.scale[1];
      if (!somePixel(grid, windowOn(grid, leafBounds(leaf)), (at) => colors[at] === color && --wanted <= 0)) continue;
      told.add(flat);
      const message = `${flat} is beyond what the press can print, and will look like ${printOf(flat, separator)}. Choose a colour that it can reach, or give the inks with cmyk().`;
      findings.push(findingAt(leaf, 'out-of-gamut', message));
      continue;
    }
    const window = windowOn(grid, leafBounds(leaf), 0);
    const step = Math.max(1, Math.round(Math.sqrt((window.width * window.height) / SAMPLES)));
    const seen: number[] = [];
    let tried = 0;
    for (let y = window.y; y < window.y + window.height; y += step)
      for (let x = window.x; x < window.x + window.width; x += step, tried++) {
        const at = y * grid.size[0] + x;
        if (!judged[at] && !flats.has(colors[at] as number)) seen.push(colors[at] as number);
      }
    const isMeant = allows(leaf, 'out-of-gamut') || colorsOf(leaf.item).some(inksOf);
    const { visit } = leaf.level;
    const shifts = isMeant || told.has(visit) ? [] : separator.shifts(seen);
    const beyond = shifts.filter((shift) => shift >= PLAIN_TO_SEE).length;
    const isLarge = beyond > tried * LARGE_SHARE;
    if (isLarge || isMeant)
      for (let y = window.y; y < window.y + window.height; y++)
        judged.fill(1, y * grid.size[0] + window.x, y * grid.size[0] + window.x + window.width);
    if (!isLarge) continue;
    told.add(visit);
    const worst = hexOf(seen[shifts.indexOf(Math.max(...shifts))] as number);
    const what = leaf.item.type === 'image' ? leaf.item.picture.label : 'what is painted here';
    const message = `About ${Math.round((beyond / tried) * 10) * 10}% of ${what} is beyond what the press can print: ${worst} will look like ${printOf(worst, separator)}. Look at the soft proof in the preview, and tone it down if it matters.`;
    findings.push(findingAt(leaf, 'out-of-gamut', message));
  }
  return findings.reverse();
}
