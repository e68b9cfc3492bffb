import { invalid, isRecord, locate, optional, readNumber } from '@deckle/core';
import { largest, type Pair, perAxis } from '../geometry.ts';
import type { LayoutFunction } from '../style/callbacks.ts';
import { FILL } from '../style/length.ts';
import type { Node } from '../style/nodes.ts';
import { SIZE_PROPS } from '../style/read-box.ts';
import { type Content, type Known, type Layout, offerFor, withSize } from './boxes.ts';

/** Checks a width and height that the user's own function gave. */
export function readDimensions(value: unknown, name: string): Known {
  if (!isRecord(value)) throw invalid(name, value, 'an object with a width and a height');
  return perAxis((axis) =>
    optional(value[SIZE_PROPS[axis]], (size) => readNumber(size, `${name}'s ${SIZE_PROPS[axis]}`, { min: 0 })),
  );
}

export function layCustom(
  parent: Node,
  nodes: Node[],
  arrange: LayoutFunction,
  inner: Known,
  room: Pair,
  layout: Layout,
): Content {
  const fit = (node: Node, fixed: Known) => {
    let offer = offerFor(node, inner, room);
    for (const axis of [0, 1] as const) {
      const size = fixed[axis] ?? (node.frame.size[axis] === FILL ? inner[axis] : undefined);
      if (size !== undefined) offer = withSize(offer, axis, size);
    }
    return layout.fit(node, offer);
  };
  try {
    const boxes: unknown = arrange(
      { width: inner[0], height: inner[1] },
      nodes.map((node) => ({
        id: node.id,
        measure(size = {}) {
          const [width, height] = fit(node, readDimensions(size, "measure's argument")).size;
          return { width, height };
        },
      })),
    );
    if (!Array.isArray(boxes) || boxes.length !== nodes.length)
      throw invalid("The layout function's result", boxes, `a list of ${nodes.length} boxes, one for each child`);
    const children = nodes.map((node, index) => {
      const name = `The layout function's box ${index}`;
      const box = fit(node, readDimensions(boxes[index], name));
      return { box, at: perAxis((axis) => readNumber(boxes[index]['xy'[axis] as string], `${name}'s ${'xy'[axis]}`)) };
    });
    const size = perAxis((axis) => inner[axis] ?? largest(children, ({ box, at }) => at[axis] + box.size[axis]));
    return { size, children, problems: [] };
  } catch (error) {
    throw locate(error, parent.origin);
  }
}
