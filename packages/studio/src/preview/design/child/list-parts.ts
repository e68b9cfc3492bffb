import { basename } from 'node:path';
import type { SourceLocation } from '@deckle/core';
import {
  type ChildNode,
  type ComponentUse,
  type Drawing,
  type ElementNode,
  type PlacedBox,
  placedBoxesOf,
  readLength,
  usesOf,
} from '@deckle/renderer';
import type { Area } from '../../protocol.ts';
import type { DrawnPart } from '../calls.ts';
import { readValues } from './read-values.ts';

export interface Marked {
  element: ElementNode;
  source?: SourceLocation;
  /** All the user's components round it, outermost first. */
  uses: ComponentUse[];
}

export type Marks = Map<SourceLocation | undefined, Marked>;

/** A box keeps nothing of its element but its source, so each element is given a source that only it has. */
export function markElements(nodes: ChildNode[], outer: ComponentUse[] = [], marks: Marks = new Map()): Marks {
  for (const element of nodes) {
    if ('text' in element) continue;
    const { source, owners, children } = element;
    const uses = [...outer, ...usesOf(owners)];
    element.source = { file: '', line: 0, column: 0, ...source };
    marks.set(element.source, { element, source, uses });
    markElements(children, uses, marks);
  }
  return marks;
}

const wordsIn = (node: ChildNode): string =>
  'text' in node ? node.text : node.spec ? node.children.map(wordsIn).join('') : '';

function labelOf({ props, spec }: ElementNode, { lines }: PlacedBox): string | undefined {
  const { id, src, name } = props;
  if (typeof id === 'string') return `#${id}`;
  if (spec?.kind === 'text') return lines?.join(' ').replaceAll('\uFFFC', '◦').slice(0, 80);
  if (typeof src === 'string') return src.startsWith('data:') ? undefined : basename(src);
  return typeof name === 'string' ? name : undefined;
}

function union(a: Area, b: Area): Area {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

function emOf({ props }: ElementNode, inherited: number): number {
  const { size } = (props.font ?? {}) as { size?: unknown };
  if (size === undefined || size === null) return inherited;
  const share = typeof size === 'string' && size.trim().endsWith('%') && Number.parseFloat(size) / 100;
  return share ? share * inherited : readLength(size, 'font.size', { em: inherited });
}

/** The boxes of a drawing under the components that made them, with the elements of each part. */
export function listParts(drawing: Drawing, marks: Marks): { parts: DrawnPart[]; elements: ElementNode[][] } {
  const parts: DrawnPart[] = [];
  const elements: ElementNode[][] = [];
  function visit(
    box: PlacedBox,
    above: Marked | undefined,
    under: number | undefined,
    em: number,
    open: Map<object, number>,
  ) {
    const marked = marks.get(box.source) as Marked;
    // The cell that a grid makes for a bare child is nothing of the user's.
    if (marked === above) {
      for (const child of box.children) visit(child, above, under, em, open);
      return;
    }
    const { element, source, uses } = marked;
    const { bounds, size, at, matrix, margin, insets, placing } = box;
    let parent = under;
    for (const { name, props, source } of uses.slice(above?.uses.length)) {
      if (!open.has(props) || parts[open.get(props) as number]?.parent !== parent) {
        open.set(props, parts.length);
        parts.push({
          parent,
          name,
          kind: 'component',
          bounds,
          accepts: [],
          source,
          ...readValues(source ? props : {}),
        });
        elements.push([]);
      }
      parent = open.get(props) as number;
      const part = parts[parent] as DrawnPart;
      part.bounds = union(part.bounds, bounds);
      elements[parent]?.push(element);
    }
    const { name, kind, accepts } = element.spec as NonNullable<ElementNode['spec']>;
    const { values, strings } = readValues(element.props);
    if (kind === 'text' && 'children' in values) values.children = wordsIn(element);
    const own = emOf(element, em);
    parts.push({
      parent,
      name,
      kind: kind as DrawnPart['kind'],
      label: labelOf(element, box),
      bounds,
      box: { size, at, matrix: [...matrix], em: own, margin, insets, placing },
      accepts: [...accepts],
      source,
      values,
      strings,
    });
    const index = elements.push([element]) - 1;
    const inside = new Map<object, number>();
    for (const child of box.children) visit(child, marked, index, own, inside);
  }
  visit(placedBoxesOf(drawing), undefined, undefined, readLength('1em', 'em'), new Map());
  return { parts, elements };
}
