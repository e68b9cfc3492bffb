import { DeckleError, invalid, optional, readString } from '@deckle/core';
import { byPath, parsePath, pathData } from '../path-data.ts';
import type { Props } from '../react/elements.ts';
import { readLength } from './length.ts';
import type { Curve } from './nodes.ts';
import { checkPathData } from './read-outline.ts';

/** These arrange several lines, or a straight one. */
const NOT_ON_CURVES = ['contour', 'around', 'dropCap', 'tabs', 'indent', 'hangingIndent', 'truncate'];

const readPath = byPath((given): Curve => {
  checkPathData(given, 'path');
  const path = parsePath(given.trim());
  if (!(path.bounds.width || path.bounds.height)) throw invalid('path', given, 'a line that has some length');
  return { type: 'path', d: pathData(path) };
});

function readArc(value: unknown, em: number): Curve {
  const radius = readLength(value, 'arc', { em, negative: true });
  if (Math.abs(radius) < 1)
    throw invalid('arc', value, 'the radius of a circle, such as "20mm"', ' Leave it out for straight text.');
  return { type: 'arc', radius };
}

export function readCurve(props: Props, em: number): Curve | undefined {
  const arc = optional(props.arc, (value) => readArc(value, em));
  const path = optional(props.path, (value) => readPath(readString(value, 'path')));
  if (!arc && !path) return undefined;
  const other =
    (arc && path && 'path') ||
    (props.writingMode === 'vertical-rl' && 'writingMode') ||
    NOT_ON_CURVES.find((name) => props[name]);
  if (!other) return arc ?? path;
  const message = `${arc ? 'arc' : 'path'} sets one line along a curve, so it cannot go with ${other}. Remove one of them.`;
  throw new DeckleError('invalid-prop', message);
}
