import { cutOf, type Item, mm, type Pair, pt, type Rect } from '@deckle/renderer';
import { EPSILON, growRect } from './measures.ts';
import type { PrintSettings } from './options.ts';
import type { Face } from './paint-faces.ts';

/** A piece of a line that runs across (0) or down (1), `at` a place on the other axis. */
interface Stretch {
  axis: 0 | 1;
  at: number;
  from: number;
  to: number;
}

const HAIRLINE = pt(0.25);
const TICK = mm(4);
/** Between a tick and the ink of its card. */
const CLEARANCE = mm(0.5);
const ARM = mm(2);

const spanOf = ({ x, y, width, height }: Rect, axis: number): Pair => (axis ? [y, y + height] : [x, x + width]);

const edgesOf = (rect: Rect): Stretch[] =>
  ([0, 1] as const).flatMap((axis) => {
    const [from, to] = spanOf(rect, axis);
    return spanOf(rect, 1 - axis).map((at) => ({ axis, at, from, to }));
  });

/** A stretch at each end of an edge: from `inside` before the corner to `outside` past it. */
const endsOf = (edge: Stretch, inside: number, outside: number): Stretch[] => [
  { ...edge, from: edge.from - outside, to: edge.from + inside },
  { ...edge, from: edge.to - inside, to: edge.to + outside },
];

/** Joins stretches that meet on one line, so that dashes are not drawn over each other. */
function join(stretches: Stretch[]): Stretch[] {
  const line = ({ at }: Stretch) => Math.round(at / EPSILON);
  const joined: Stretch[] = [];
  for (const next of stretches.toSorted((a, b) => a.axis - b.axis || line(a) - line(b) || a.from - b.from)) {
    const last = joined.at(-1);
    if (last?.axis === next.axis && line(last) === line(next) && next.from <= last.to + EPSILON)
      last.to = Math.max(last.to, next.to);
    else joined.push({ ...next });
  }
  return joined;
}

/** What is left of stretches outside some rectangles. A rectangle's own edge is outside. */
function keepOut(stretches: Stretch[], rects: Rect[]): Stretch[] {
  return join(stretches).flatMap((whole) => {
    let parts = [whole];
    for (const rect of rects) {
      const [near, far] = spanOf(rect, 1 - whole.axis);
      if (whole.at <= near + EPSILON || whole.at >= far - EPSILON) continue;
      const [start, end] = spanOf(rect, whole.axis);
      parts = parts
        .flatMap((part) => [
          { ...part, to: Math.min(part.to, start) },
          { ...part, from: Math.max(part.from, end) },
        ])
        .filter(({ from, to }) => to - from > EPSILON);
    }
    return parts;
  });
}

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
  const isInLine = (a: Stretch, b: Stretch) => a.axis === b.axis && Math.abs(a.at - b.at) <= HAIRLINE;
  const lines = join(trims.flatMap(edgesOf).map((edge) => ({ ...edge, from: -Infinity, to: Infinity })));
  const marked = keepOut(lines, trims).filter((cut) =>
    ticks.some((tick) => isInLine(tick, cut) && tick.from < cut.to && tick.to > cut.from),
  );
  return edges.filter((edge) => !marked.some((cut) => isInLine(cut, edge) && cut.from < edge.to && cut.to > edge.from));
}

/** The marks that show where to cut. They keep to the cuts, and to the paper outside the cards. */
export function cutMarks(trims: Rect[], settings: PrintSettings): Item[] {
  const { marks, bleed, gap, overspill } = settings;
  if (marks === 'none') return [];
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

/** Round a token or a hex, whose edge the bleed hides and straight marks do not show. */
export function shapeMarks({ drawing, matrix }: Face, { marks, bleed }: PrintSettings): Item[] {
  const items = marks === 'none' || !bleed ? [] : drawPath(cutOf(drawing, HAIRLINE / 2), mm(1));
  return items.length ? [{ type: 'group', matrix, items }] : [];
}

/** Backs get only ticks: with any drift, a mark on the cut would end up inside the card. */
export const backMarks = (trims: Rect[], settings: PrintSettings): Item[] =>
  settings.marks === 'none' ? [] : draw(ticksOf(trims, settings));

export const foldMark = (page: Pair, fold: 0 | 1): Item[] =>
  draw([{ axis: fold ? 0 : 1, at: page[fold] / 2, from: 0, to: page[fold ? 0 : 1] }], mm(3));
