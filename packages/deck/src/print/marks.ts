import { type Item, mm, netLines, type Pair, type Rect } from '@deckle/renderer';
import { growRect, HAIRLINE } from './measures.ts';
import type { PrintSettings } from './options.ts';
import type { KeptSide } from './pieces.ts';
import { edgesOf, join, keepOut, overlapFinder, type Stretch } from './stretches.ts';

const TICK = mm(4);
/** Between a tick and the ink of its card. */
const CLEARANCE = mm(0.5);
const ARM = mm(2);

/** A stretch at each end of an edge: from `inside` before the corner to `outside` past it. */
const endsOf = (edge: Stretch, inside: number, outside: number): Stretch[] => [
  { ...edge, from: edge.from - outside, to: edge.from + inside },
  { ...edge, from: edge.to - inside, to: edge.to + outside },
];

function draw(stretches: Stretch[], dash?: number): Item[] {
  const lines = stretches.map(({ axis, at, from, to }) => (axis ? `M${at} ${from}V${to}` : `M${from} ${at}H${to}`));
  return drawPath(lines.join(''), dash);
}

/** Dashes lie on white, so that they show on a card of any colour. */
function drawPath(d: string | undefined, dash?: number): Item[] {
  if (!d) return [];
  const plain: Item = { type: 'stroke', d, ink: '#000000', pen: { width: HAIRLINE } };
  if (!dash) return [plain];
  return [
    { ...plain, ink: '#ffffff' },
    { ...plain, pen: { width: HAIRLINE, dash: [dash, dash] } },
  ];
}

/** A cutter needs no mark at a card, and may mistake one for its own. */
const isUnmarked = ({ marks }: PrintSettings) => marks === 'none' || marks === 'silhouette';

function ticksOf(trims: Rect[], { bleed, overspill }: PrintSettings): Stretch[] {
  const clear = bleed + overspill.width + CLEARANCE;
  const ticks = trims.flatMap(edgesOf).flatMap((edge) => endsOf(edge, -clear, clear + TICK));
  return keepOut(
    ticks,
    trims.map((trim) => growRect(trim, clear)),
  );
}

/** The edges that no tick points along, as happens among pieces of mixed sizes. */
function unmarked(edges: Stretch[], ticks: Stretch[], trims: Rect[]): Stretch[] {
  const lines = join(trims.flatMap(edgesOf).map((edge) => ({ ...edge, from: -Infinity, to: Infinity })));
  const isMarked = overlapFinder(keepOut(lines, trims).filter(overlapFinder(ticks, HAIRLINE)), HAIRLINE);
  return edges.filter((edge) => !isMarked(edge));
}

/** The marks that show where to cut. They keep to the cuts, and to the paper outside the cards. */
export function cutMarks(trims: Rect[], settings: PrintSettings): Item[] {
  const { marks, bleed, gap, overspill } = settings;
  if (isUnmarked(settings)) return [];
  // Where cards do not touch, the line's whole width lies outside the cut.
  const outlines = 2 * bleed + gap >= HAIRLINE ? trims.map((trim) => growRect(trim, HAIRLINE / 2)) : trims;
  const edges = outlines.flatMap(edgesOf);
  const crosses = (at: Stretch[]) =>
    draw(
      keepOut(
        at.flatMap((edge) => endsOf(edge, ARM, ARM)),
        outlines,
      ),
      ARM / 5,
    );
  if (marks === 'cross') return crosses(edges);
  if (marks === 'crop') {
    const ticks = ticksOf(trims, settings);
    return [...draw(ticks), ...crosses(unmarked(edges, ticks, trims))];
  }
  const reach = bleed + overspill.width + TICK;
  const lines = edges.map((edge) => ({ ...edge, from: edge.from - reach, to: edge.to + reach }));
  return draw(keepOut(lines, outlines), mm(1.5));
}

/** The lines of a box; and those round a token or a hex, whose edge the bleed hides and straight marks do not show. */
export function outlineMarks({ cut, die }: KeptSide, settings: PrintSettings): Item[] {
  if (isUnmarked(settings)) return [];
  if (die.folds) return netLines({ cut: die.d, folds: die.folds });
  return settings.bleed ? drawPath(cut, mm(1)) : [];
}

/** Ticks in line with each side of what is kept of a tile, and dashes just outside it, where they get cut off or covered. */
export function tileMarks(shown: Rect, kept: Rect, trim: Rect): Item[] {
  const across = (rect: Rect) =>
    edgesOf(rect).map((edge) => {
      const [from, length] = edge.axis ? [shown.y, shown.height] : [shown.x, shown.width];
      return { ...edge, from, to: from + length };
    });
  const ticks = across(kept).flatMap((edge) => endsOf(edge, -CLEARANCE, CLEARANCE + TICK));
  const isOuter = overlapFinder(edgesOf(trim), HAIRLINE);
  const seams = across(growRect(kept, HAIRLINE / 2)).filter((edge) => !isOuter(edge));
  return [...draw(ticks), ...draw(seams, mm(1.5))];
}

/** Backs get only ticks: with any drift, a mark on the cut would end up inside the card. */
export const backMarks = (trims: Rect[], settings: PrintSettings): Item[] =>
  isUnmarked(settings) ? [] : draw(ticksOf(trims, settings));

export const foldMark = (page: Pair, fold: 0 | 1): Item[] =>
  draw([{ axis: fold ? 0 : 1, at: page[fold] / 2, from: 0, to: page[fold ? 0 : 1] }], mm(3));
