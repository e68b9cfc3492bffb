// Ways of setting text that look like a fault to a measure of its ink, and are none.
import { stretchOf } from '../geometry.ts';
import type { Visit } from '../layout/walk.ts';
import { pt } from '../style/length.ts';
import type { TextNode } from '../style/nodes.ts';
import { contrastOf, LEAST_CONTRAST, over, standsOut, type Tone } from './contrast.ts';
import { paintTone } from './leaf-tones.ts';
import type { Surroundings } from './surroundings.ts';
import { type Leaf, levelsOf, type PaintedText } from './survey.ts';

const sizeOf = ({ box, matrix }: Visit) =>
  (box.node as TextNode).style.font.size * (box.text?.scale ?? 1) * stretchOf(matrix)[1];

/** An outline or a shadow sets letters off, even on their own colour. */
export function isSetOff({ visit, level }: PaintedText, letters: Tone): boolean {
  if (!level || level.opacity < 0.5) return false;
  const { outline } = visit.box.node as TextNode;
  // A shadow of a box further up is that of the letters only if nothing is painted behind them.
  const bare = levelsOf(level).map(({ visit: { box } }) => box.node);
  const painted = bare.findIndex((node) => node.kind === 'shape' && node.fill);
  const shadows = bare
    .slice(0, painted < 0 ? undefined : painted)
    .flatMap(({ effects }) => [effects, ...(effects.filters ?? [])].flatMap(({ shadow }) => shadow ?? []));
  const edges = [
    outline?.fill ?? [],
    shadows.filter(({ x, y, blur }) => x || y || blur).map(({ color }) => color),
  ].flat();
  return edges.some((paint) => {
    const edge = over(paintTone(paint), letters);
    return contrastOf(edge, letters)[1] >= LEAST_CONTRAST || standsOut(edge.low, letters.low);
  });
}

/** A text is a copy of another if it is set again a hair aside in another paint, to make a shadow or an edge. */
export function isCopyOf({ visit }: PaintedText, { level: { visit: other } }: Leaf): boolean {
  const [own, theirs] = [visit.box, other.box].map(({ text }) => text?.lines.map((line) => line.text).join('\n'));
  if (own !== theirs) return false;
  const [a, b] = [visit.box.node, other.box.node] as [TextNode, TextNode];
  const apart = Math.hypot(visit.matrix[4] - other.matrix[4], visit.matrix[5] - other.matrix[5]);
  const isAlike = a.style.fill === b.style.fill && !a.outline && !b.outline && a.effects.opacity === b.effects.opacity;
  return !isAlike && apart <= 0.15 * sizeOf(visit) + (a.outline?.width ?? 0) + (b.outline?.width ?? 0);
}

const FAINT = 3;
const UNSEEN = 1.02;
const TRANSLUCENT = 0.4;

/** A watermark is faint on purpose: large and translucent, or pale beside the smaller text that shares its place. */
export function isWatermark({ visit, level }: PaintedText, { under, above, backdrop }: Surroundings): boolean {
  const own = paintTone((visit.box.node as TextNode).style.fill);
  const alpha = own.alpha[1] * (level?.opacity ?? 1);
  const [, most] = contrastOf(over({ ...own, alpha: [alpha, alpha] }, backdrop), backdrop);
  if (most < UNSEEN) return false;
  const size = sizeOf(visit);
  const others = [...under, ...above]
    .filter(({ item }) => item.type === 'text')
    .map((leaf) => sizeOf(leaf.level.visit));
  if (alpha <= TRANSLUCENT) return size >= pt(18) || others.some((other) => size >= other);
  return most < FAINT && others.some((other) => size >= 1.5 * other);
}
