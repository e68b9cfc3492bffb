import { overlaps, type Rect } from '../geometry.ts';
import type { Blend } from '../style/nodes.ts';
import { ANY_TONE, faded, over, type Tone } from './contrast.ts';
import { leafBounds, leafTone } from './leaf-tones.ts';
import { type Leaf, levelsOf, type PaintedText } from './survey.ts';

/** What is painted before and after a text, in one area of it. */
export interface Surroundings {
  /** From the bottom up, without what an opaque one hides. */
  under: Leaf[];
  above: Leaf[];
  /** What `under` comes to. */
  backdrop: Tone;
  /** The least share of a difference in colour that shows through `above`. */
  showing: number;
}

/** With no more leaves than this, to look at each in turn is quicker, since most are never reached. */
const FEW_LEAVES = 1500;

/** Gives a function that lists, in order, the leaves that may reach into an area. */
export async function indexLeaves(leaves: Leaf[]): Promise<(area: Rect) => Leaf[]> {
  if (leaves.length <= FEW_LEAVES) return () => leaves;
  const index = new (await import('flatbush')).default(leaves.length);
  for (const { x, y, width, height } of leaves.map(leafBounds)) index.add(x, y, x + width, y + height);
  index.finish();
  return ({ x, y, width, height }) =>
    index
      .search(x, y, x + width, y + height)
      .sort((a, b) => a - b)
      .map((place) => leaves[place] as Leaf);
}

export const blendOf = ({ level }: Pick<PaintedText, 'level'>): Blend =>
  levelsOf(level).find(({ group }) => (group.blend ?? 'normal') !== 'normal')?.group.blend ?? 'normal';

/** How much of what lies under it a tone may hide. A pale grain that is multiplied on hides little. */
function hidingOf({ low, high, alpha }: Tone, blend: Blend): number {
  if (blend === 'multiply') return alpha[1] * (1 - Math.min(...low) / 255);
  return blend === 'screen' ? (alpha[1] * Math.max(...high)) / 255 : alpha[1];
}

export async function surroundingsOf(
  text: PaintedText,
  area: Rect,
  leaves: Leaf[],
  paper: Tone,
): Promise<Surroundings> {
  const shared = new Set(levelsOf(text.level));
  const found: Surroundings = { under: [], above: [], backdrop: paper, showing: 1 };
  const tones: Tone[] = [];
  const fading = new Set<unknown>();
  for (let place = leaves.length - 1; place >= 0; place--) {
    const leaf = leaves[place] as Leaf;
    const isAbove = leaf.index >= text.span[1];
    if ((!isAbove && leaf.index >= text.span[0]) || !overlaps(leafBounds(leaf), area)) continue;
    // What a box paints after its own text is its border, and to pass under that is to be cut off.
    if (isAbove && (shared.has(leaf.level) || leaf.level.visit.box.node.allow.includes('text-covered'))) continue;
    const tone = await leafTone(leaf, area, shared);
    if (!tone) continue;
    const blend = blendOf(leaf);
    if (isAbove) {
      found.above.push(leaf);
      found.showing *= 1 - hidingOf(tone, blend);
      continue;
    }
    found.under.push(leaf);
    // A group fades as one, so of its leaves only the topmost is sure to show.
    const group = levelsOf(leaf.level).findLast(({ opacity }) => opacity < 1);
    const own =
      blend !== 'normal'
        ? { ...ANY_TONE, alpha: [0, hidingOf(tone, blend)] as const }
        : faded(tone, +!fading.has(group), 1);
    if (group) fading.add(group);
    tones.push(own);
    if (own.alpha[0] === 1) break;
  }
  found.under.reverse();
  found.above.reverse();
  return { ...found, backdrop: tones.reduceRight((under, tone) => over(tone, under), paper) };
}
