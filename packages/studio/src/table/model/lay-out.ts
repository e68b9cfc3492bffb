// Where the zones lie: the shared ones in the middle, and each seat's round them, clockwise from the near side.
import type { GamePlan, ZonePlan } from '@deckle/game';
import { sizeOfGrid } from '../places.ts';
import type { Point, Size, ZoneView } from '../views.ts';
import { RIM } from '../views.ts';
import type { Layout, Measures } from './table.ts';

type Box = Point & Size;

const GAP = 16;
const WIDEST_ROW = 800;
const MOST_ON_TWO_SIDES = 6;

export const zoneId = (name: string, seat?: number): string => `z${seat ?? ''}:${name}`;

function boundsOf(boxes: Box[]): Box {
  const reach = (place: 'x' | 'y', length: keyof Size) => {
    const ends = boxes.flatMap((box) => [box[place] - box[length] / 2, box[place] + box[length] / 2]);
    const [low, high] = ends.length
      ? [ends.reduce((a, b) => Math.min(a, b)), ends.reduce((a, b) => Math.max(a, b))]
      : [0, 0];
    return [(low + high) / 2, high - low] as const;
  };
  const [[x, width], [y, height]] = [reach('x', 'width'), reach('y', 'height')];
  return { x, y, width, height };
}

/** Boxes in centred lines, one below the other, round the origin. A line that is too wide goes on in the next. */
export function inLines<T extends Size>(
  lines: T[][],
  widest = WIDEST_ROW,
  gap = GAP,
): { boxes: (T & Point)[]; size: Size } {
  const widthOf = (line: T[]) => line.reduce((sum, { width }) => sum + width + gap, -gap);
  const wrapped: T[][] = [];
  for (const line of lines)
    for (const [index, box] of line.entries()) {
      const last = wrapped.at(-1);
      if (index && last && widthOf([...last, box]) <= widest) last.push(box);
      else wrapped.push([box]);
    }
  let top = 0;
  const boxes = wrapped.flatMap((line) => {
    const height = Math.max(...line.map((box) => box.height));
    const y = top + height / 2;
    let left = -widthOf(line) / 2;
    top += height + gap;
    return line.map((box) => {
      left += box.width + gap;
      return { ...box, x: left - gap - box.width / 2, y };
    });
  });
  const { width, height } = boundsOf(boxes);
  return { boxes: boxes.map((box) => ({ ...box, y: box.y - height / 2 })), size: { width, height } };
}

function shapeZone(plan: ZonePlan, measures: Measures, isHand: boolean): Omit<ZoneView, 'id' | keyof Point> {
  const { name, seen, shape, size } = plan;
  const { width, height } = measures.zones.find(([own]) => own === name)?.[1] ?? measures.usual;
  const base = { name, seen, shape, isHand: isHand || undefined };
  if (plan.grid) {
    const { size: cell, ...counts } = plan.grid;
    const rim = counts.cells === 'hex' ? 0 : RIM;
    const grid = { ...counts, width: cell?.[0] ?? width + rim, height: cell?.[1] ?? height + rim };
    return { ...base, grid, ...sizeOfGrid(grid) };
  }
  const [across, down] = shape === 'pile' || plan.locked ? [1, 1] : [isHand ? 4 : 5, shape === 'free' ? 2 : 1];
  return {
    ...base,
    width: size?.[0] ?? (width + RIM) * across + RIM,
    height: size?.[1] ?? (height + RIM) * down + RIM,
  };
}

/** The zones of the middle, or of one seat, and the centre of the room for what lies in none. */
function layPlace(plans: ZonePlan[], measures: Measures, room: Size) {
  const hand =
    plans.find(({ seen, shape }) => seen === 'owner' && shape === 'row') ?? plans.find(({ seen }) => seen === 'owner');
  const shaped = plans.map((plan) => ({ at: plan.at, ...shapeZone(plan, measures, plan === hand) }));
  const fixed = shaped.flatMap(({ at, ...zone }) => (at ? { ...zone, x: at[0], y: at[1] } : []));
  const free = shaped.flatMap(({ at, ...zone }) => (at ? [] : zone));
  const lines = [free.filter(({ isHand }) => !isHand), room.width ? [room] : [], free.filter(({ isHand }) => isHand)];
  const { boxes, size } = inLines<Size | (typeof free)[number]>(lines);
  const above = boundsOf(fixed);
  const drop = fixed.length ? above.y + (above.height + size.height) / 2 + GAP : 0;
  const placed = boxes.map((box) => ({ ...box, y: box.y + drop }));
  return {
    zones: [...fixed, ...placed.filter((box) => 'name' in box)],
    room: placed.find((box) => !('name' in box)) ?? { x: 0, y: 0 },
    bounds: boundsOf([...fixed, ...placed]),
  };
}

/** The centres of a few seats' places: along the near side and the far side, which suits a wide screen. */
function twoSides(count: number, middle: Box, { width, height }: Size): Point[] {
  const near = Math.max(1, Math.floor(count / 2));
  return Array.from({ length: count }, (_, seat) => {
    const [side, place, places] = seat < near ? [1, seat, near] : [-1, seat - near, count - near];
    return {
      x: Math.round(middle.x - side * (place - (places - 1) / 2) * (width + 3 * GAP)),
      y: Math.round(middle.y + side * ((middle.height + height) / 2 + 2 * GAP)),
    };
  });
}

/** The same for many seats: on a rectangle round the middle, which grows until no two touch. */
function ring(count: number, middle: Box, { width, height }: Size): Point[] {
  for (let scale = 1; ; scale *= 1.04) {
    const [across, down] = [(middle.width + width) / 2 + 3 * GAP, (middle.height + height) / 2 + 3 * GAP];
    const places = Array.from({ length: count }, (_, seat) => {
      const [x, y] = [-Math.sin((2 * Math.PI * seat) / count), Math.cos((2 * Math.PI * seat) / count)];
      const reach = scale / Math.max(Math.abs(x), Math.abs(y));
      return { x: Math.round(middle.x + x * reach * across), y: Math.round(middle.y + y * reach * down) };
    });
    const touch = (a: Point, b: Point) => Math.abs(a.x - b.x) < width + GAP && Math.abs(a.y - b.y) < height + GAP;
    if (places.every((a, index) => places.slice(0, index).every((b) => !touch(a, b)))) return places;
  }
}

/** `rooms` has the centre of the room for loose pieces in the middle, and then that of each seat. */
export function layOut(game: GamePlan, seats: number, measures: Measures): { layout: Layout; rooms: Point[] } {
  const middle = layPlace(
    game.zones.filter(({ perSeat }) => !perSeat),
    measures,
    measures.shared,
  );
  const own = layPlace(
    game.zones.filter(({ perSeat }) => perSeat),
    measures,
    measures.seat,
  );
  const { bounds } = middle;
  const inlet = { x: bounds.x + (bounds.width + measures.usual.width) / 2 + GAP, y: bounds.y };
  const { width, height } = measures.usual;
  // Room to play in, even where the middle has nothing but a pile.
  const clear = {
    ...bounds,
    width: Math.max(bounds.width + 2 * (width + GAP), 6 * width),
    height: Math.max(bounds.height, 3 * height),
  };
  const places = (seats > MOST_ON_TWO_SIDES ? ring : twoSides)(seats, clear, own.bounds).map(
    (centre) =>
      ({ x, y }: Point) => ({
        x: centre.x + x - own.bounds.x,
        // On the far side too, a hand lies at the table's edge.
        y: centre.y + (y - own.bounds.y) * (centre.y < bounds.y - 1 ? -1 : 1),
      }),
  );
  const zones: ZoneView[] = [
    ...middle.zones.map((zone) => ({ ...zone, id: zoneId(zone.name) })),
    ...places.flatMap((place, seat) =>
      own.zones.map((zone) => ({ ...zone, ...place(zone), seat, id: zoneId(zone.name, seat) })),
    ),
  ];
  return {
    layout: { seats, plans: game.zones, measures, zones, inlet },
    rooms: [middle.room, ...places.map((place) => place(own.room))],
  };
}
