import { invalid, optional, readChoice, readFunction, readKeyword, readString } from '@deckle/core';
import { type Pair, perAxis } from '../geometry.ts';
import type { Props } from '../react/elements.ts';
import type { DrawMeasure, DrawPaint } from './callbacks.ts';
import { readColor } from './color.ts';
import type { ImageRequest, Trim } from './image-request.ts';
import { INFER, readEdges, readLength, readMeasure } from './length.ts';
import type { BaseNode, DrawNode, Fill, ImageNode, LineNode } from './nodes.ts';
import { readStroke } from './read-box.ts';
import { FITS, HALIGN, readImageSource, readPaint, VALIGN } from './read-paint.ts';
import type { Scope } from './scope.ts';

export function readLine(base: BaseNode, props: Props, scope: Scope): LineNode {
  const em = scope.inherited.font.size;
  const point = (names: Pair<string>) =>
    perAxis((axis) => readMeasure(props[names[axis]] ?? 0, names[axis], { em, negative: true }));
  return {
    ...base,
    kind: 'line',
    frame: { ...base.frame, outOfFlow: true },
    from: point(['x1', 'y1']),
    to: point(['x2', 'y2']),
    stroke: readStroke(props, scope, 3),
  };
}

export function readDraw(base: BaseNode, props: Props): DrawNode {
  return {
    ...base,
    kind: 'draw',
    paint: readFunction<DrawPaint>(props.paint, 'paint'),
    measure: optional(props.measure, (value) => readFunction<DrawMeasure>(value, 'measure')),
  };
}

function readTrim(value: unknown): Trim | undefined {
  if (value === 'even') return value;
  if (typeof value === 'boolean') return value ? 'tight' : undefined;
  throw invalid('trim', value, 'true, false or "even"');
}

function readFocus(value: unknown): Pair {
  const given = [value].flat();
  // Nobody means half a per cent of the way across and down, so numbers that are all this small are shares.
  const whole = given.every((at) => typeof at === 'number' && at <= 1) ? 1 : 100;
  const shares = given.map((at) => {
    if (typeof at === 'number') return at / whole;
    return typeof at === 'string' && /\d\s*%$/.test(at) ? Number(at.slice(0, -1)) / 100 : at;
  });
  if (shares.length === 2 && shares.every((at) => typeof at === 'number' && at >= 0 && at <= 1)) return shares as Pair;
  throw invalid('focus', value, 'a pair of percentages from 0 to 100, such as ["50%", "25%"]');
}

function readFit({ fit, slice }: Props): (typeof FITS)[number] {
  if (slice == null) return readChoice(fit ?? 'contain', 'fit', FITS);
  if ((fit ?? 'fill') === 'fill') return 'fill';
  throw invalid('fit', fit, 'left out where there is a slice', ' A nine-slice always fills its box.');
}

function readRequest(props: Props, { origin, inherited }: Scope, fill: Fill | undefined): ImageRequest {
  if (fill)
    return {
      source: { icon: readString(props.icon, 'name'), color: typeof fill === 'string' ? fill : undefined },
      origin,
    };
  const fallback = optional(props.fallback, (value) => readImageSource(value, 'fallback'));
  const isBlank = typeof props.src === 'string' ? !props.src.trim() : !props.src;
  const source = isBlank && fallback ? fallback : readImageSource(props.src, 'src');
  const em = inherited.font.size;
  return {
    source,
    fallback,
    trim: optional(props.trim, readTrim),
    slice: optional(props.slice, (value) => readEdges(value, 'slice', { em })),
    artBleed: optional(props.artBleed, (value) => readLength(value, 'artBleed', { em })),
    origin,
  };
}

export function readImage(base: BaseNode, props: Props, scope: Scope, inline: boolean): ImageNode {
  const fill = 'icon' in props ? readPaint(props.fill ?? 'currentColor', 'fill', scope) : undefined;
  const request = readRequest(props, scope, fill);
  scope.session.images.push(request);
  const { frame } = base;
  const unsized = frame.size.every((size) => size === INFER);
  return {
    ...base,
    kind: 'image',
    frame: inline && unsized ? { ...frame, size: [INFER, scope.inherited.font.size] } : frame,
    request,
    fill,
    placement: {
      size: readFit(props),
      align: [
        readKeyword(props.halign ?? 'center', 'halign', HALIGN),
        readKeyword(props.valign ?? 'middle', 'valign', VALIGN),
      ],
      offset: [0, 0],
      focus: optional(props.focus, readFocus),
    },
    tint: optional(props.tint, (value) => readColor(value, 'tint', scope.inherited.color)),
  };
}
