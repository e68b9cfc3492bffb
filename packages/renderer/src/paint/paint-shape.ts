import type { Pictures } from '../assets/picture.ts';
import { type Edges, NO_EDGES, type Pair } from '../geometry.ts';
import type { ShapeNode, Stroke } from '../style/nodes.ts';
import { inkFor, isInvisible, isOpaque } from './inks.ts';
import { bledPath, outlinePath } from './outline-path.ts';
import { type Bleed, paintPicture } from './paint-picture.ts';
import type { Ink, Item, Shape } from './scene.ts';

function fillShape(shape: Shape, ink: Ink, size: Pair, bleed: Bleed): Item[] {
  if (!shape.d || isInvisible(ink)) return [];
  if (typeof ink === 'string' || ink.type !== 'pattern' || ink.repeat.includes(true))
    return [{ type: 'fill', ...shape, ink }];
  // As a clipped picture, it stays vector and can bleed.
  return [{ type: 'group', clip: shape, items: paintPicture(ink.picture, ink.rect, size, bleed) }];
}

export function strokePath(d: string, { fill, ...pen }: Stroke, size: Pair, pictures: Pictures): Item[] {
  const ink = inkFor(fill, size, pictures);
  return d && !isInvisible(ink) ? [{ type: 'stroke', d, ink, pen }] : [];
}

/** The outer edge of a shape, which is also what it clips to. */
export function outerShape({ outline, stroke }: ShapeNode, size: Pair, bleed: Edges): Shape {
  if (outline.type === 'path')
    return { d: outlinePath(outline, size, (stroke?.width ?? 0) / 2), evenOdd: outline.evenOdd };
  return { d: bleed === NO_EDGES ? outlinePath(outline, size) : bledPath(outline, size, bleed) };
}

export function paintShape(node: ShapeNode, size: Pair, bleed: Bleed, pictures: Pictures): Item[] {
  const { outline, stroke } = node;
  if (!node.fill && !stroke) return [];
  const outer = outerShape(node, size, bleed);
  const fill = (shape: Shape) => (node.fill ? fillShape(shape, inkFor(node.fill, size, pictures), size, bleed) : []);
  if (!stroke) return fill(outer);

  const middle = outlinePath(outline, size, stroke.width / 2);
  const inner = outlinePath(outline, size, stroke.width);
  const styled = stroke.dash || (stroke.join ?? 'miter') !== 'miter' || stroke.miterLimit !== undefined;
  if (outline.type === 'path' || (styled && inner && (stroke.dash || bleed === NO_EDGES))) {
    // A round or cut corner of the stroke must not have the fill's sharp one behind it.
    const under = stroke.dash || outline.type === 'path' ? outer : { d: middle };
    return [...fill(under), ...strokePath(middle, stroke, size, pictures)];
  }
  // A solid stroke is the band between two outlines: exact at any radius, and free to widen into the bleed.
  const ink = inkFor(stroke.fill, size, pictures);
  const band = fillShape({ d: outer.d + inner, evenOdd: true }, ink, size, bleed);
  // A fill that ended at the outer edge would show through the stroke's anti-aliasing as a fringe.
  return [...fill(isOpaque(ink) ? { d: middle } : outer), ...band];
}
