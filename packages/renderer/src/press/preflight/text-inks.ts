import type { Leaf } from '../../checks/survey.ts';
import type { Finding } from '../../finding.ts';
import { rounded, stretchOf } from '../../geometry.ts';
import { type Inks, showInks } from '../../style/cmyk.ts';
import { alphaOf, type Hex, inksOf } from '../../style/color.ts';
import { pt } from '../../style/length.ts';
import { hasPlainInk } from '../line-work.ts';
import type { Separator } from '../separator.ts';
import { allows, findingAt, isUnchanged } from './look.ts';

/** Larger letters bear a plate that is a hair out of register. */
const SMALL = pt(10) - 0.01;
/** A fringe shows from three strong inks, or from four of any weight. A clean colour has two, and perhaps some black. */
const [STRONG_INK, FAINT_INK] = [30, 10];

/** Small text that needs three or four plates to meet, once for each colour. */
export function findTextInks(leaves: Leaf[], blacks: string[], separator: Separator): Finding[] {
  const found = new Map<Hex, Finding>();
  for (const leaf of leaves) {
    const { item, level } = leaf;
    if (item.type !== 'text' || !hasPlainInk(item) || !item.text.trim()) continue;
    const { ink } = item;
    const size = item.size * Math.max(...stretchOf(level.matrix));
    if (size >= SMALL || found.has(ink) || alphaOf(ink) < 1 || blacks.includes(ink)) continue;
    const { node } = level.visit.box;
    const isAllowed =
      node.kind === 'text' && node.pieces.some(({ style }) => style.fill === ink && style.allow?.includes('text-inks'));
    if (isAllowed || allows(leaf, 'text-inks') || !isUnchanged(leaf)) continue;
    const inks = inksOf(ink) ?? separator.inksFor(ink);
    const count = inks.filter((one) => one >= FAINT_INK).length;
    if (count < 4 && inks.filter((one) => one >= STRONG_INK).length < 3) continue;
    const asked = inksOf(ink) ? '' : `${ink}, which prints as `;
    const mend = inksOf(ink) ? 'Use' : 'Add the colour to press.black, use a cmyk() of';
    const message = `Text of ${rounded(size / pt(1))}pt is in ${asked}${showInks(inks.map(Math.round) as Inks)}. Small text in ${count} inks blurs when the plates shift. ${mend} one or two inks, or make it 10pt.`;
    found.set(ink, findingAt(leaf, 'text-inks', message));
  }
  return [...found.values()];
}
