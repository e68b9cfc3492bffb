// The shape of a straight tuck box, laid flat with its printed side up.
import { mm, type Net, type Rect } from '@deckle/renderer';

const GLUE = mm(8);
const TONGUE = mm(15);
const THUMB = mm(9);
/** Between a flap and its neighbour, so that they fold past each other. */
const CLEAR = mm(0.75);

export type PanelName = 'back' | 'left' | 'front' | 'right' | 'top' | 'bottom';

/** Both lids hinge on the back, and tuck in behind the front. */
export function tuckBoxNet(width: number, height: number, depth: number) {
  const glue = Math.min(GLUE, depth - CLEAR);
  const tongue = Math.min(TONGUE, height / 3);
  const dust = Math.min(0.8 * depth, width / 2 - CLEAR);
  const thumb = Math.min(THUMB, width / 5, tongue * 0.6);
  const [left, front] = [glue + width, glue + width + depth];
  const [right, end] = [front + width, front + width + depth];
  const top = depth + tongue;
  const bottom = top + height;
  const whole = bottom + top;

  /** The outline of the top, from left to right; or, upside down, that of the bottom, from right to left. */
  function edge(isTop: boolean): string {
    const y = (outward: number) => (isTop ? top - outward : bottom + outward);
    const round = Math.min(tongue * 0.7, width / 3);
    const slant = Math.min(dust, depth) * 0.2;
    /** Each corner, with the radius of the arc that leads to it, which is negative if that bites inward. */
    type Corner = [x: number, outward: number, radius?: number];
    const flap = (from: number, to: number): Corner[] => [
      [from + CLEAR, 0],
      [from + CLEAR + slant, dust],
      [to - CLEAR - slant, dust],
      [to - CLEAR, 0],
    ];
    const middle = front + width / 2;
    const notch: Corner[] = [
      [middle - thumb, 0],
      [middle, -thumb, -thumb],
      [middle + thumb, 0, -thumb],
    ];
    const corners: Corner[] = [
      [0, -glue / 3],
      [glue, 0],
      [glue, depth],
      [glue + CLEAR, depth],
      [glue + CLEAR, top - round],
      [glue + CLEAR + round, top, round],
      [left - CLEAR - round, top],
      [left - CLEAR, top - round, round],
      [left - CLEAR, depth],
      [left, depth],
      [left, 0],
      ...flap(left, front),
      ...(isTop ? notch : []),
      ...flap(right, end),
      [end, 0],
    ];
    const steps = corners.map(([x, outward], at) => {
      const radius = corners[isTop ? at : at + 1]?.[2];
      const size = Math.abs(radius ?? 0);
      return `${radius ? `A${size} ${size} 0 0 ${+(radius > 0)} ` : 'L'}${x} ${y(outward)}`;
    });
    return (isTop ? steps : steps.reverse()).join('');
  }

  const across = (y: number, from: number, to: number) => `M${from} ${y}H${to}`;
  const folds = [
    ...[glue, left, front, right].map((x) => `M${x} ${top}V${bottom}`),
    ...[tongue, whole - tongue].map((y) => across(y, glue + CLEAR, left - CLEAR)),
    ...[top, bottom].flatMap((y) => [
      across(y, glue, left),
      across(y, left + CLEAR, front - CLEAR),
      across(y, right + CLEAR, end - CLEAR),
    ]),
  ];
  const column = (x: number, width: number, reach = 0): Rect => ({
    x,
    y: top - reach,
    width,
    height: height + 2 * reach,
  });
  const net: Net = {
    cut: `M${edge(true).slice(1)}${edge(false)}Z`,
    folds: folds.join(''),
    cover: [column(0, end), column(glue, width, top), column(left, depth, dust), column(right, depth, dust)],
    // Glue holds best on bare paper. A strip by the fold is printed, in case that strays.
    bare: column(0, glue * 0.75),
  };
  const panels: Record<PanelName, Rect> = {
    back: column(glue, width),
    left: column(left, depth),
    front: column(front, width),
    right: column(right, depth),
    top: { x: glue, y: tongue, width, height: depth },
    bottom: { x: glue, y: bottom, width, height: depth },
  };
  return { net, panels, width: end, height: whole };
}
