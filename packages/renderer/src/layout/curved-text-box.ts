import { show } from '@deckle/core';
import type { Problem } from '../finding.ts';
import { EPSILON, multiply, type Pair, perAxis, rounded, transformPoint, translation } from '../geometry.ts';
import { pt } from '../style/length.ts';
import type { Curve, Node, TextNode } from '../style/nodes.ts';
import { type StraightLine, straightLine } from '../text/curve/bend-line.ts';
import { type CurveSetting, fitCurve } from '../text/curve/fit-curve.ts';
import { fontProblems } from '../text/font-problems.ts';
import { type ShapedText, shapeText } from '../text/paragraphs.ts';
import { placeText, type TextBlock } from '../text/place-text.ts';
import { setText } from '../text/set-text.ts';
import type { Child, Content, Known, Layout } from './boxes.ts';
import { inlineBox, marginSize } from './text-box.ts';

const LINE_ENDS = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/g;

const lines = new WeakMap<ShapedText, StraightLine>();

function overflowProblems(node: TextNode, curve: Curve, text: string, setting: CurveSetting): Problem[] {
  const { tooLong, outside, scale, track, size } = setting;
  const room =
    tooLong <= EPSILON ? 'give it more room' : `give it a ${curve.type === 'arc' ? 'larger radius' : 'longer path'}`;
  const mend = node.shrinks
    ? `It is already at its minFontSize, ${rounded((node.style.font.size * scale) / pt(1))}pt: shorten it, or ${room}.`
    : `Shorten it, ${room}, or set fit="shrink".`;
  const problem =
    tooLong > EPSILON
      ? `is ${rounded(tooLong)} units too long for its ${curve.type === 'arc' ? 'circle' : 'path'} of ${rounded(track.length)}`
      : outside > 0.05 &&
        `on its ${curve.type} needs ${rounded(outside)} units more than its box of ${size.map(rounded).join(' by ')}`;
  return problem ? [{ code: 'text-overflow', message: `The text ${show(text)} ${problem}. ${mend}` }] : [];
}

function blockOf(line: StraightLine, setting: CurveSetting): TextBlock {
  const { scale, size, places, origin, track, drop, bounds, corners } = setting;
  const moved = translation(...origin);
  const fragments = line.letters.map((letter, index) => {
    const { along, turn } = places[index] as (typeof places)[number];
    const width = (places[index + 1]?.along ?? along + letter.advance * scale) - along;
    return { ...letter, along, width, baseline: drop, turn: multiply(moved, turn) };
  });
  const rect = { ...bounds, x: bounds.x + origin[0], y: bounds.y + origin[1] };
  const curve = { track, origin, corners: corners.map((corner) => transformPoint(corner, moved)) };
  return { lines: fragments.length ? [{ text: line.text, rect }] : [], fragments, inlines: [], scale, size, curve };
}

/** Sets a text as one straight line, and then turns each of its letters onto the curve. */
export function layCurvedText(node: TextNode, curve: Curve, known: Known, room: Pair, layout: Layout): Content {
  const inOneLine = () => node.pieces.map((piece) => ({ ...piece, text: piece.text.replace(LINE_ENDS, ' ') }));
  const text =
    layout.texts.get(node) ?? shapeText({ ...node, pieces: inOneLine() }, (inline) => marginSize(inline, layout));
  layout.texts.set(node, text);

  if (!lines.has(text)) {
    const plain: TextNode = { ...node, shrinks: false, balance: false, justify: false, align: [0, 0] };
    const setting = setText(text, plain, Infinity, Infinity);
    const block = placeText(setting, plain, [setting.width, setting.height]);
    const centres = new Map(block.inlines.map(({ node: inline, centre }) => [inline, centre]));
    const placeOf = (inline: Node) => {
      const [centre, [width, height]] = [centres.get(inline) as Pair, inlineBox(inline, layout).size];
      const [x, y] = perAxis(
        (axis) => centre[axis] + inline.frame.margin.start[axis] - marginSize(inline, layout)[axis] / 2,
      );
      return { x, y, width, height };
    };
    lines.set(text, straightLine(block, placeOf));
  }
  const line = lines.get(text) as StraightLine;
  const setting = fitCurve({ node, curve, line, known, room, rtl: text.paragraphs[0]?.rtl ?? false });
  const block = blockOf(line, setting);

  const { scale, drop, places, origin } = setting;
  const placed = new Map<Node, Child>();
  for (const [index, { run, ink }] of line.letters.entries()) {
    if (!run.inline || !ink) continue;
    const { along, turn } = places[index] as (typeof places)[number];
    const box = inlineBox(run.inline.node, layout);
    const centre = transformPoint(
      [along + (ink.x + ink.width / 2) * scale, drop + (ink.y + ink.height / 2) * scale],
      turn,
    );
    const at = perAxis((axis) => origin[axis] + centre[axis] - (box.size[axis] * scale) / 2);
    placed.set(run.inline.node, { box, at, zoom: scale, turn: (Math.atan2(turn[1], turn[0]) * 180) / Math.PI });
  }
  return {
    size: setting.size,
    children: node.children.flatMap((inline) => placed.get(inline) ?? []),
    text: block,
    problems: [...fontProblems(text), ...overflowProblems(node, curve, line.text, setting)],
  };
}
