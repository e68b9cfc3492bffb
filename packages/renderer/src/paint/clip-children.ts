import { EPSILON, type Pair, type Rect } from '../geometry.ts';
import { pathBounds } from '../path-data.ts';
import type { ShapeNode } from '../style/nodes.ts';
import { isOpaque } from './inks.ts';
import { radiiOf } from './outline-path.ts';
import { createPassingTest } from './passes-outline.ts';
import { type GroupItem, type Item, isLayer, type Shape } from './scene.ts';
import { itemBounds } from './scene-queries.ts';
import { insideStroke } from './stroke-edge.ts';

export interface PaintedChild {
  items: Item[];
  /** It may paint over its parent's stroke. */
  isFree: boolean;
}

type Cut = Pick<GroupItem, 'rim'> & { clip: Shape };

/** A child that goes no further into the stroke than this only touches it. */
const TOUCHING = 0.1;
/** How far a child runs under a dash, so that no fringe shows between them. Any more would show in the gaps. */
const UNDER_DASH = 1;
/** How far inside the stroke a fringe can show, at a low resolution. */
const FRINGE = 4;

/** Neighbours with one clip share a group. */
function cutAll(children: [Cut, Item[]][]): GroupItem[] {
  const groups: GroupItem[] = [];
  for (const [cut, items] of children) {
    if (!cut.clip.d || !items.length) continue;
    if (groups.at(-1)?.clip !== cut.clip) groups.push({ type: 'group', ...cut, items: [] });
    groups.at(-1)?.items.push(...items);
  }
  return groups;
}

/** Copies of the items that look the same when they are painted twice. */
const opaqueParts = (items: Item[]): Item[] =>
  items.flatMap((item): Item[] => {
    if (item.type === 'group') return isLayer(item) ? [] : [{ ...item, items: opaqueParts(item.items) }];
    const isSolid =
      item.type === 'image' ? item.picture.opaque && !item.tint : item.type === 'fill' && isOpaque(item.ink);
    return isSolid ? [{ ...item }] : [];
  });

const overlap = (a: Rect, b: Rect): boolean =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y) > EPSILON;

/**
 * A clipping shape's own items, of which a `border` is the last, together with its children. Those in the flow stop at
 * the inner edge of a border that is not a plain rectangle.
 */
export function clipChildren(
  { outline, stroke }: ShapeNode,
  size: Pair,
  outer: Shape,
  own: Item[],
  border: Item | undefined,
  children: PaintedChild[],
): Item[] {
  const whole = { clip: outer };
  const plainly = () => [...own, ...cutAll(children.map(({ items }) => [whole, items]))];
  if (!stroke || !border || (outline.type === 'rectangle' && !radiiOf(outline, size).some(Boolean))) return plainly();
  const { width } = stroke;
  const inside = (depth: number) => insideStroke(outline, size, width, Math.max(width / 2, depth));
  const isConvex = outline.type !== 'path' && !(outline.type === 'polygon' && outline.isConcave);
  const reaches = createPassingTest(inside(width - TOUCHING), isConvex);
  const crossing = new Set(children.filter(({ items, isFree }) => !isFree && reaches(items)));
  if (!crossing.size) return plainly();

  const inner = { clip: inside(width) };
  const cutBy = (cut: Cut, list: PaintedChild[]) =>
    cutAll(list.map((child) => [crossing.has(child) ? cut : whole, child.items]));
  const ink = 'ink' in border ? border.ink : undefined;
  const isPicture = !ink || (typeof ink === 'object' && ink.type === 'pattern');
  // A child would show through such a border, and the fill already does, so it leaves no fringe.
  if (!isPicture && !isOpaque(ink)) return [...own, ...cutBy(inner, children)];

  // Clipped at the inner edge, a child would let the fill through as a fringe. So it runs on, and the border goes over it.
  const isSolid = !isPicture && !stroke.dash;
  const tucked: Cut = { clip: inside(isSolid ? width / 2 : width - UNDER_DASH) };
  if (isSolid && inner.clip.d && isConvex) tucked.rim = { rect: pathBounds(inner.clip.d), width, ink };
  const last = children.findLastIndex((child) => crossing.has(child));
  const [under, over, taken]: [PaintedChild[], PaintedChild[], Rect[]] = [[], [], []];
  for (const child of children.slice(0, last + 1)) {
    const bounds = itemBounds(child.items);
    const staysOver = (child.isFree && reaches(child.items)) || taken.some((other) => overlap(other, bounds));
    (staysOver ? over : under).push(child);
    if (staysOver) taken.push(bounds);
  }
  // What must follow a child that lies on the border cannot go under it. A copy of its rim does.
  const copies = opaqueParts(over.flatMap((child) => (crossing.has(child) ? child.items : [])));
  const rim = copies.length
    ? cutAll([[{ ...tucked, clip: { d: tucked.clip.d + inside(width + FRINGE).d, evenOdd: true } }, copies]])
    : [];
  return [
    ...own.slice(0, -1),
    ...cutBy(tucked, under),
    ...rim,
    border,
    ...cutBy(inner, [...over, ...children.slice(last + 1)]),
  ];
}
