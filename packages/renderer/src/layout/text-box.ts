import { bothEdges, type Pair, perAxis } from '../geometry.ts';
import { isShare } from '../style/length.ts';
import type { Node, TextNode } from '../style/nodes.ts';
import { isShaped } from '../style/text-flow.ts';
import type { Area } from '../text/flow/area.ts';
import { flowStacker } from '../text/flow/flow-text.ts';
import { fontProblems } from '../text/font-problems.ts';
import { type ShapedText, shapeText } from '../text/paragraphs.ts';
import { placeText, type TextBlock } from '../text/place-text.ts';
import { isSpilt, type Setting, setText } from '../text/set-text.ts';
import { overflowProblems, splitProblems } from '../text/text-problems.ts';
import { type Box, type Claim, type Content, type Known, type Layout, offerFor } from './boxes.ts';

export const inlineBox = (inline: Node, layout: Layout) =>
  layout.fit(inline, offerFor(inline, [undefined, undefined], [Infinity, Infinity]));

export const marginSize = (inline: Node, layout: Layout) =>
  perAxis((axis) => inlineBox(inline, layout).size[axis] + bothEdges(inline.frame.margin, axis));

/** Between the page's axes and those of the lines. */
const turn = ({ vertical }: TextNode, pair: Pair): Pair => (vertical ? [pair[1], pair[0]] : pair);

function shaped(node: TextNode, layout: Layout): ShapedText {
  const text = layout.texts.get(node) ?? shapeText(node, (inline) => turn(node, marginSize(inline, layout)));
  layout.texts.set(node, text);
  return text;
}

function set(node: TextNode, room: Pair, layout: Layout, area?: Area): Setting {
  const [text, size] = [shaped(node, layout), turn(node, room)];
  return setText(text, node, ...size, node.flow && flowStacker(text, node, node.flow, size, area));
}

function contentOf(node: TextNode, setting: Setting, size: Pair, layout: Layout): Content {
  const { scale } = setting;
  const text = shaped(node, layout);
  const block = placeText(setting, node, size);
  const children = block.inlines.map(({ node: inline, centre }) => {
    const whole = marginSize(inline, layout);
    const at = perAxis((axis) => centre[axis] + (inline.frame.margin.start[axis] - whole[axis] / 2) * scale);
    return { box: inlineBox(inline, layout), at, zoom: scale };
  });
  return {
    size,
    children,
    text: block,
    problems: [
      ...fontProblems(text),
      ...overflowProblems(text, setting, node, turn(node, size)),
      ...splitProblems(setting, node),
    ],
  };
}

/** A text that keeps to outlines takes all the length that it is offered, and in a contour the depth to align in. */
function claimedSize(node: TextNode, inner: Known, natural: Pair, room: Pair, layout: Layout): Pair {
  const claim: Claim = layout.claims.get(node) ?? { depth: 0, hugs: [false, false], nudge: [0, 0] };
  layout.claims.set(node, claim);
  const contour = node.flow?.contour;
  return perAxis((axis) => {
    if (inner[axis] !== undefined) return inner[axis];
    const isDepth = axis === (node.vertical ? 0 : 1);
    if (room[axis] < Infinity && (!isDepth || (contour && node.align[axis] !== undefined)))
      return isDepth ? room[axis] : Math.max(room[axis], natural[axis]);
    claim.hugs[axis] = true;
    const wanted = isDepth ? Math.max(natural[axis], claim.depth) : natural[axis];
    const most = contour ? room[axis] : node.shrinks ? Math.max(room[axis], natural[axis]) : Infinity;
    return Math.min(wanted, most) + claim.nudge[axis];
  });
}

export function layText(node: TextNode, inner: Known, room: Pair, layout: Layout): Content {
  const setting = set(node, room, layout);
  const natural = turn(node, [setting.width * setting.scale, setting.height * setting.scale]);
  if (isShaped(node.flow)) return contentOf(node, setting, claimedSize(node, inner, natural, room, layout), layout);
  const size = perAxis((axis) => inner[axis] ?? natural[axis]);
  // A stop at a percentage has no place until there is a width.
  const isEarly = node.flow?.tabs.some(({ at }) => isShare(at)) && turn(node, room)[0] === Infinity;
  return contentOf(node, isEarly ? set(node, size, layout) : setting, size, layout);
}

/** How deep a box must be for its lines, from its top. Infinity if it `moves`, and its contour ends too soon from here. */
export function depthInArea(box: Box, area: Area, layout: Layout, moves: boolean): number {
  const node = box.node as TextNode;
  const [length] = turn(node, (box.text as TextBlock).size);
  // Else it would shrink to fit below where it happens to be.
  const own = moves ? { ...node, minScale: node.maxScale ?? 1 } : node;
  const [text, size] = [shaped(node, layout), [length, Infinity] as Pair];
  const stack = node.flow && flowStacker(text, node, node.flow, size, { ...area, grows: true });
  const setting = setText(text, { ...own, balance: false }, ...size, stack);
  return moves && isSpilt(setting) ? Infinity : setting.height * setting.scale;
}

/** Sets the lines of a box anew, and leaves its size as it is. */
export function setInArea(box: Box, area: Area, layout: Layout): void {
  const node = box.node as TextNode;
  const { size } = box.text as TextBlock;
  const { children, text, problems } = contentOf(node, set(node, size, layout, area), size, layout);
  const inside = children.map((child) => ({
    ...child,
    at: perAxis((axis) => child.at[axis] + node.insets.start[axis]),
  }));
  Object.assign(box, { children: inside, text, problems });
}
