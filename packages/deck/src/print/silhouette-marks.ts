// The marks by which a Silhouette cutter finds the page.
import { type Item, mm, type Pair, rectPath } from '@deckle/renderer';

/** From the paper's edges to the middle of the lines. */
const INSET = mm(10);
const THICKNESS = mm(0.5);
const SQUARE = mm(5);
const ARM = mm(20);
const CLEARANCE = mm(1.5);

/** How far all ink keeps from the paper's edges, and how much farther from the top or from the left, for the square. */
export const SILHOUETTE_ROOM = { edge: INSET + THICKNESS / 2 + CLEARANCE, square: SQUARE };

export function silhouetteMarks([width, height]: Pair): Item[] {
  const square = rectPath({ x: INSET, y: INSET, width: SQUARE, height: SQUARE });
  const [right, bottom] = [width - INSET, height - INSET];
  const corners = `M${right - ARM} ${INSET}H${right}V${INSET + ARM}M${INSET} ${bottom - ARM}V${bottom}H${INSET + ARM}`;
  return [
    { type: 'fill', d: square, ink: '#000000' },
    { type: 'stroke', d: square + corners, ink: '#000000', pen: { width: THICKNESS } },
  ];
}
