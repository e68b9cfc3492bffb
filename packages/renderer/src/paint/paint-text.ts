import type { Pictures } from '../assets/picture.ts';
import { evenEdges, grow, IDENTITY, type Matrix, multiply, type Pair, rectPath, translation } from '../geometry.ts';
import { parsePath } from '../path-data.ts';
import { BLACK } from '../style/color.ts';
import type { Fill, TextNode } from '../style/nodes.ts';
import { measurerFor, outlineRun } from '../text/measure-run.ts';
import type { PlacedFragment, TextBlock } from '../text/place-text.ts';
import { clusterEnds } from '../text/segment.ts';
import { bendItems, inkUnder } from './bend-paint.ts';
import { inkFor, isInvisible, isOpaque } from './inks.ts';
import { paintBackgrounds, paintRules } from './paint-rules.ts';
import type { Ink, Item, TextItem } from './scene.ts';
import { UNSEEN } from './scene.ts';

/** Where the baseline of an upright character lies in its em square. */
const EM_SQUARE_BASELINE = 0.88;

interface Glyphs {
  item: TextItem;
  /** Set for text that lies on its side, in vertical writing, and for a letter on a curve. */
  turn?: Matrix;
}

/** Emoji have colours of their own, and no outline that a gradient could fill. */
const fillOf = ({ style, face }: PlacedFragment['run']): Fill =>
  face.color && typeof style.fill !== 'string' ? BLACK : style.fill;

function glyphsOf(fragment: PlacedFragment, scale: number, turn: Matrix | undefined, ink: TextItem['ink']): Glyphs[] {
  const { run, text, along, width } = fragment;
  const size = run.size * scale;
  const baseline = fragment.baseline - run.style.rise * scale;
  const shaping = { typeface: run.typeface, spacing: run.upright ? 0 : run.spacing, rtl: run.rtl };
  if (!turn || !run.upright)
    return [
      { item: { type: 'text', text, x: along, y: baseline, width, size, shaping, ink }, turn: fragment.turn ?? turn },
    ];
  const centre = turn[4] - baseline + ((run.metrics.ascent - run.metrics.descent) * size) / 2;
  return clusterEnds(text).map((end, index, ends) => {
    const character = text.slice(ends[index - 1] ?? 0, end);
    const advance = measurerFor(shaping)(character) * size;
    const y = along + (index * (1 + run.spacing) + EM_SQUARE_BASELINE) * size;
    return { item: { type: 'text', text: character, x: centre - advance / 2, y, width: advance, size, shaping, ink } };
  });
}

function pathOfGlyphs({ item: { text, shaping, size, x, y }, turn }: Glyphs): string {
  const d = outlineRun(text, shaping, size, x, y);
  return turn && d ? parsePath(d).transform(turn).d : d;
}

function paintGlyphs(glyphs: Glyphs): Item {
  const { item, turn } = glyphs;
  if (!turn) return item;
  // A gradient belongs to the box, so it must not turn with the letters.
  return typeof item.ink === 'string'
    ? { type: 'group', matrix: turn, items: [item] }
    : { type: 'fill', d: pathOfGlyphs(glyphs), ink: item.ink };
}

/** Letters on a curve stay text, whatever their paint. A picture cannot be turned back, so it is laid over them. */
function paintBent(glyphs: Glyphs): Item[] {
  const { item, turn = IDENTITY } = glyphs;
  const turned = (ink: Ink): Item => ({ type: 'group', matrix: turn, items: [{ ...item, ink }] });
  const { ink } = item;
  if (typeof ink === 'string' || ink.type !== 'pattern') return [turned(inkUnder(turn, ink))];
  return [turned(UNSEEN), { type: 'fill', d: pathOfGlyphs(glyphs), ink }];
}

/** Twice as wide as asked, since the glyphs cover its inner half. A path, so that a PDF holds the text once. */
function paintOutline({ outline }: TextNode, glyphs: Glyphs[], block: TextBlock, pictures: Pictures): Item[] {
  if (!outline) return [];
  const { fill, ...pen } = outline;
  const d = glyphs.map(pathOfGlyphs).join('');
  if (!d) return [];
  const stroke: Item = {
    type: 'stroke',
    d,
    ink: inkFor(fill, block.size, pictures),
    pen: { ...pen, width: pen.width * 2, join: pen.join ?? 'round' },
  };
  if (glyphs.every(({ item }) => isOpaque(item.ink))) return [stroke];
  // Letters that can be seen through must not show that half.
  const letters = parsePath(d).simplify('nonzero');
  const { left: x, top: y, width, height } = letters.bounds;
  const around = rectPath(grow({ x, y, width, height }, evenEdges(pen.width * 10)));
  return [{ type: 'group', clip: { d: around + letters.d, evenOdd: true }, items: [stroke] }];
}

export function paintText(node: TextNode, block: TextBlock, pictures: Pictures): Item[] {
  const turn: Matrix | undefined = node.vertical
    ? multiply(translation(block.size[0], 0), [0, 1, -1, 0, 0, 0])
    : undefined;
  const inkIn = (box: Pair) => (fill: Fill) => inkFor(fill, box, pictures);
  const inkOf = inkIn(block.size);
  const glyphs = block.fragments
    .filter(({ run, text }) => !run.inline && text)
    .flatMap((fragment) => glyphsOf(fragment, block.scale, turn, inkOf(fillOf(fragment.run))));
  const alongLines = (paint: typeof paintRules): Item[] => {
    const items = paint(block, turn ? inkIn([block.size[1], block.size[0]]) : inkOf);
    if (block.curve) return bendItems(items, block.curve);
    return turn && items.length ? [{ type: 'group', matrix: turn, items }] : items;
  };
  const items = [
    ...alongLines(paintBackgrounds),
    ...paintOutline(node, glyphs, block, pictures),
    ...glyphs.filter(({ item }) => !isInvisible(item.ink)).flatMap<Item>(block.curve ? paintBent : paintGlyphs),
    ...alongLines(paintRules),
  ];
  return node.outline ? [{ type: 'group', matrix: translation(...node.insets.start), items }] : items;
}
