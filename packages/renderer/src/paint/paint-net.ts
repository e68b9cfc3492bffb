import { EPSILON, evenEdges, grow, overlaps, perAxis, type Rect, rectPath, transformRect } from '../geometry.ts';
import type { Child } from '../layout/boxes.ts';
import { childMatrix } from '../layout/walk.ts';
import { pt } from '../style/length.ts';
import type { Net } from '../style/nodes.ts';
import type { Item } from './scene.ts';

const HAIRLINE = pt(0.25);
const SPARE = pt(2);

/** The cuts as a line, and the folds as dashes that show on any colour. */
export const netLines = ({ cut, folds }: Pick<Net, 'cut' | 'folds'>): Item[] => [
  { type: 'stroke', d: cut, ink: '#ffffff', pen: { width: 2 * HAIRLINE, join: 'round' } },
  { type: 'stroke', d: cut, ink: '#000000', pen: { width: HAIRLINE, join: 'round' } },
  { type: 'stroke', d: folds, ink: '#ffffff', pen: { width: HAIRLINE, dash: [12, 24] } },
  { type: 'stroke', d: folds, ink: '#000000', pen: { width: HAIRLINE, dash: [6, 30] } },
];

/** A panel runs on past each side at which no other panel lies. */
function bledPanel(panel: Rect, all: Rect[], bleed: number): Rect {
  const inner = grow(panel, evenEdges(-10 * EPSILON));
  const past = (side: 'start' | 'end') =>
    perAxis((axis) => {
      const probe = grow(inner, { ...evenEdges(0), [side]: perAxis((own) => +(own === axis)) });
      return all.some((other) => other !== panel && overlaps(other, probe)) ? 0 : bleed;
    });
  return grow(panel, { start: past('start'), end: past('end') });
}

/** With bleed, its lines are left to the sheet's marks or to the die. */
export function paintNet(
  net: Net,
  own: Item[],
  panels: Child[],
  paint: (panel: Child) => Item[],
  bleed: number,
): Item[] {
  const around = evenEdges(bleed);
  // Past the edge of the clip, where the fill would else leave a fringe.
  const bare = grow(net.bare, { start: [bleed + SPARE, bleed + SPARE], end: [0, bleed + SPARE] });
  const ground: Item[] = [...own, { type: 'fill', d: rectPath(bare), ink: '#ffffff' }];
  if (!bleed)
    return [{ type: 'group', clip: { d: net.cut }, items: [...ground, ...panels.flatMap(paint)] }, ...netLines(net)];
  const rects = panels.map((panel) =>
    transformRect({ x: 0, y: 0, width: panel.box.size[0], height: panel.box.size[1] }, childMatrix(panel)),
  );
  return [
    { type: 'group', clip: { d: net.cover.map((rect) => rectPath(grow(rect, around))).join('') }, items: ground },
    ...panels.map((panel, at): Item => {
      return { type: 'group', clip: { d: rectPath(bledPanel(rects[at] as Rect, rects, bleed)) }, items: paint(panel) };
    }),
  ];
}
