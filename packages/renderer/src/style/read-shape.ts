import { invalid, optional, readBoolean, readChoice, readKeyword } from '@deckle/core';
import { type Axis, across, type Pair, perAxis } from '../geometry.ts';
import type { Props } from '../react/elements.ts';
import type { LayoutFunction } from './callbacks.ts';
import { readLength } from './length.ts';
import type { Alignment, Arrangement, BaseNode, Net, Node, Outline, ShapeNode } from './nodes.ts';
import { readInsets, readStroke } from './read-box.ts';
import { readPaint } from './read-paint.ts';
import type { Scope } from './scope.ts';

const SPREAD = {
  'space-between': 'space-between',
  'space-around': 'space-around',
  'space-evenly': 'space-evenly',
} as const;

const ALIGNMENTS: Pair<Record<string, Alignment>> = [
  { left: 'start', center: 'center', right: 'end', ...SPREAD },
  { top: 'start', middle: 'center', bottom: 'end', ...SPREAD },
];
const ALIGN_PROPS = ['halign', 'valign'] as const;

const RECTANGLE: Outline = { type: 'rectangle', radii: [0, 0, 0, 0] };

export function readAlignment(props: Props): Pair<Alignment> {
  const read = (axis: Axis) => (value: unknown) => readKeyword(value, ALIGN_PROPS[axis], ALIGNMENTS[axis]);
  return perAxis((axis) => optional(props[ALIGN_PROPS[axis]], read(axis)) ?? 'start');
}

export function readArrangement(props: Props, em: number): Arrangement {
  const align = readAlignment(props);
  const gap = readLength(props.gap ?? 0, 'gap', { em, negative: true });
  const wrap = readBoolean(props.wrap ?? false, 'wrap');
  if (typeof props.layout === 'function') return { type: 'custom', arrange: props.layout as LayoutFunction };
  const layout = readChoice(props.layout ?? 'vertical', 'layout', ['vertical', 'horizontal', 'absolute']);
  if (layout === 'absolute') return { type: 'absolute' };
  const axis = layout === 'horizontal' ? 0 : 1;
  const cross = across(axis);
  if (!wrap && align[cross] in SPREAD) {
    const hint = ` It spreads children along the flow only: use ${ALIGN_PROPS[axis]}, or change the layout.`;
    throw invalid(ALIGN_PROPS[cross], align[cross], `a side or the centre in a ${layout} layout`, hint);
  }
  return { type: 'flow', axis, align, gap, wrap };
}

/** `outline`, `safe` and `net` come from a component's translation, which has checked them. */
export function readShape(
  base: BaseNode,
  props: Props,
  scope: Scope,
  arrangement: Arrangement,
  children: Node[],
): ShapeNode {
  // A shape without a stroke of its own gets the usual width once it is given a colour.
  const stroke = readStroke(props, scope, optional(props.stroke, () => 3) ?? 0);
  return {
    ...base,
    kind: 'shape',
    outline: (props.outline as Outline | undefined) ?? RECTANGLE,
    fill: optional(props.fill, (value) => readPaint(value, 'fill', scope)),
    stroke,
    insets: readInsets(props, scope.inherited.font.size, stroke),
    clip: readBoolean(props.clip ?? false, 'clip'),
    safe: props.safe as number | undefined,
    net: props.net as Net | undefined,
    arrangement,
    children,
    elastic: perAxis(
      (axis) =>
        (arrangement.type === 'flow' && arrangement.wrap && arrangement.axis === axis) ||
        children.some((child) => child.elastic[axis]),
    ),
  };
}
