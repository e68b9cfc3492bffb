import { distance, minus } from '../geometry.ts';
import { panBy, zoomBy } from '../scene/camera.ts';
import type { Gesture, Touch } from './gesture.ts';

export function panning(start: Touch): Gesture {
  let last = start;
  return {
    ids: [start.id],
    move(touch) {
      const way = minus(touch, last);
      last = touch;
      panBy(way);
      return undefined;
    },
    join: (second) => pinching(last, second),
  };
}

/** The table stays under both fingers. When one lifts, the other goes on panning, and never picks a piece up. */
export function pinching(first: Touch, second: Touch): Gesture {
  let [a, b] = [first, second];
  const middle = () => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  return {
    ids: [a.id, b.id],
    move(touch) {
      const [from, span] = [middle(), distance(a, b)];
      [a, b] = touch.id === a.id ? [touch, b] : [a, touch];
      panBy(minus(middle(), from));
      zoomBy(Math.max(1, distance(a, b)) / Math.max(1, span), middle());
      return undefined;
    },
    up: ({ id }) => panning(id === a.id ? b : a),
  };
}
