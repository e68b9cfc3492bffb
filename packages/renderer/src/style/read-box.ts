import { invalid, optional, readBoolean, readChoice, readFields, readNumber } from '@deckle/core';
import { type Edges, NO_EDGES, type Pair, perAxis } from '../geometry.ts';
import type { Props } from '../react/elements.ts';
import { readColor } from './color.ts';
import { INFER, readEdges, readExtent, readLength, readMeasure } from './length.ts';
import { BLENDS, type Effects, type Frame, type Shadow, type Stroke } from './nodes.ts';
import { readFilter } from './read-filter.ts';
import { readPaint } from './read-paint.ts';
import { readSpot } from './read-spot.ts';
import type { Scope } from './scope.ts';

export const SIZE_PROPS = ['width', 'height'] as const;

export function readFrame(props: Props, em: number): Frame {
  const measures = (names: Pair<string>, negative = false) =>
    perAxis((axis) => optional(props[names[axis]], (value) => readMeasure(value, names[axis], { em, negative })));
  const start = measures(['x', 'y'], true);
  const end = measures(['right', 'bottom'], true);
  return {
    size: perAxis((axis) => readExtent(props[SIZE_PROPS[axis]] ?? INFER, SIZE_PROPS[axis], em)),
    min: measures(['minWidth', 'minHeight']),
    max: measures(['maxWidth', 'maxHeight']),
    aspectRatio: optional(props.aspectRatio, (value) => readNumber(value, 'aspectRatio', { positive: true })),
    start,
    end,
    outOfFlow: [...start, ...end].some((offset) => offset !== undefined),
    margin: optional(props.margin, (value) => readEdges(value, 'margin', { em, negative: true })) ?? NO_EDGES,
    grow: optional(props.grow, (value) => readNumber(value, 'grow', { min: 0 })),
  };
}

export function readEffects(props: Props, scope: Scope): Effects {
  const scale = props.scale ?? 1;
  if (Array.isArray(scale) && scale.length !== 2) throw invalid('scale', scale, 'a number, or a pair [x, y]');
  return {
    opacity: readNumber(props.opacity ?? 1, 'opacity', { min: 0, max: 1 }),
    rotate: readNumber(props.rotate ?? 0, 'rotate'),
    scale: perAxis((axis) => readNumber(Array.isArray(scale) ? scale[axis] : scale, 'scale')),
    blend: readChoice(props.blend ?? 'normal', 'blend', BLENDS),
    shadow: optional(props.shadow === false ? null : props.shadow, (value) => readShadow(value, scope)),
    filters: optional(props.filter === false ? null : props.filter, (value) => readFilter(value, scope)),
    spot: optional(props.spot === false ? null : props.spot, readSpot),
    bleed: readBoolean(props.bleed ?? false, 'bleed'),
    debug: readBoolean(props.debug ?? false, 'debug'),
  };
}

function readShadow(value: unknown, { inherited }: Scope): Shadow {
  const { x, y, blur, color } = readFields(value === true ? {} : value, 'shadow', ['x', 'y', 'blur', 'color']);
  const em = inherited.font.size;
  return {
    x: readLength(x ?? 0, 'shadow.x', { em, negative: true }),
    y: readLength(y ?? (value === true ? 4 : 0), 'shadow.y', { em, negative: true }),
    blur: readLength(blur ?? (value === true ? 12 : 0), 'shadow.blur', { em }),
    color: readColor(color ?? '#00000080', 'shadow.color', inherited.color),
  };
}

/** No stroke when its width is 0. The props are checked all the same. */
export function readStroke(props: Props, scope: Scope, defaultWidth: number): Stroke | undefined {
  const em = scope.inherited.font.size;
  const dash = optional(props.dash, (value) => [value].flat().map((length) => readLength(length, 'dash', { em })));
  const stroke: Stroke = {
    fill: readPaint(props.stroke ?? 'black', 'stroke', scope),
    width: readLength(props.strokeWidth ?? defaultWidth, 'strokeWidth', { em }),
    dash: dash?.some(Boolean) ? dash : undefined,
    dashOffset: optional(props.dashOffset, (value) => readLength(value, 'dashOffset', { em, negative: true })),
    cap: optional(props.lineCap, (value) => readChoice(value, 'lineCap', ['butt', 'round', 'square'])),
    join: optional(props.lineJoin, (value) => readChoice(value, 'lineJoin', ['miter', 'round', 'bevel'])),
    miterLimit: optional(props.miterLimit, (value) => readNumber(value, 'miterLimit', { min: 1 })),
  };
  return stroke.width > 0 ? stroke : undefined;
}

export function readInsets(props: Props, em: number, stroke: Stroke | undefined): Edges {
  const padding = optional(props.padding, (value) => readEdges(value, 'padding', { em })) ?? NO_EDGES;
  const add = (sides: Pair) => perAxis((axis) => sides[axis] + (stroke?.width ?? 0));
  return { start: add(padding.start), end: add(padding.end) };
}
