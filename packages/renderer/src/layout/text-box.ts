import { bothEdges, type Pair, perAxis } from '../geometry.ts';
import type { Node, TextNode } from '../style/nodes.ts';
import { fontProblems } from '../text/font-problems.ts';
import { shapeText } from '../text/paragraphs.ts';
import { placeText } from '../text/place-text.ts';
import { setText } from '../text/set-text.ts';
import { overflowProblems, splitProblems } from '../text/text-problems.ts';
import { type Content, type Known, type Layout, offerFor } from './boxes.ts';

export function layText(node: TextNode, inner: Known, room: Pair, layout: Layout): Content {
  const inlineBox = (inline: Node) =>
    layout.fit(inline, offerFor(inline, [undefined, undefined], [Infinity, Infinity]));
  const marginSize = (inline: Node) =>
    perAxis((axis) => inlineBox(inline).size[axis] + bothEdges(inline.frame.margin, axis));
  /** Between the page's axes and those of the lines. */
  const turn = (pair: Pair): Pair => (node.vertical ? [pair[1], pair[0]] : pair);

  const text = layout.texts.get(node) ?? shapeText(node, (inline) => turn(marginSize(inline)));
  layout.texts.set(node, text);
  const setting = setText(text, node, ...turn(room));
  const { scale } = setting;
  const natural = turn([setting.width * scale, setting.height * scale]);
  const size = perAxis((axis) => inner[axis] ?? natural[axis]);
  const block = placeText(setting, node, size);
  const children = block.inlines.map(({ node: inline, centre }) => ({
    box: inlineBox(inline),
    at: perAxis((axis) => centre[axis] + (inline.frame.margin.start[axis] - marginSize(inline)[axis] / 2) * scale),
    zoom: scale,
  }));
  return {
    size,
    children,
    text: block,
    problems: [
      ...fontProblems(text),
      ...overflowProblems(text, setting, node, turn(size)),
      ...splitProblems(setting, node),
    ],
  };
}
