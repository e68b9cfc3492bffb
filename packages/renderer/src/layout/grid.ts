import { AXES, type Axis, bothEdges, EPSILON, largest, type Pair, perAxis, sum } from '../geometry.ts';
import { FILL, INFER } from '../style/length.ts';
import type { Area, Grid, Node } from '../style/nodes.ts';
import {
  type Content,
  type Known,
  type Layout,
  type Offer,
  offerFor,
  overflowProblem,
  within,
  withSize,
} from './boxes.ts';
import { position, share } from './yoga.ts';

const total = (sizes: number[]) => sum(sizes, (size) => size);

/** A cell fills its area unless it has a size of its own. */
function cellOffer(cell: Node, area: Known, room: Pair): Offer {
  const whole = perAxis((axis) =>
    area[axis] === undefined ? undefined : area[axis] - bothEdges(cell.frame.margin, axis),
  );
  let offer = offerFor(
    cell,
    whole,
    perAxis((axis) => room[axis] - bothEdges(cell.frame.margin, axis)),
  );
  for (const axis of AXES) if (typeof cell.frame.size[axis] === 'string') offer = withSize(offer, axis, whole[axis]);
  return offer;
}

/** `measure` gives the largest cell that spans only the given track, when text may run so far. */
function sizeTracks(
  grid: Grid,
  axis: Axis,
  inner: number | undefined,
  room: number,
  measure: (track: number, room: number) => number,
): number[] {
  const tracks = grid.tracks[axis];
  const gaps = total(grid.gaps[axis]);
  const sizes = tracks.map((track) =>
    typeof track === 'string' ? undefined : within(track, inner === undefined ? inner : inner - gaps),
  );
  const left = (length: number) => Math.max(0, length - gaps - sum(sizes, (size) => size ?? 0));
  const open = () => [...tracks.keys()].filter((index) => sizes[index] === undefined);
  const fills = (index: number) => inner !== undefined && (tracks[index] === FILL || tracks[index] === 'equal');

  const hugging = open().filter((index) => !fills(index));
  // Only columns yield to the room, and leave those that fill enough for their longest word. A row is as tall as its cells.
  const reserved = hugging.length && axis === 0 ? sum(open().filter(fills), (index) => measure(index, 0)) : 0;
  const free = axis === 0 ? Math.max(0, left(room) - reserved) : Infinity;
  let wanted = hugging.map((index) => measure(index, tracks[index] === 'equal' ? free / tracks.length : free));
  if (total(wanted) > free + EPSILON) {
    const claims = hugging.map((index, i) => ({
      grow: 1,
      min: Math.min(measure(index, 0), wanted[i] as number),
      max: wanted[i] as number,
    }));
    wanted = share(free, claims);
  }
  const equal = largest(
    hugging.map((index, i) => (tracks[index] === 'equal' ? (wanted[i] as number) : 0)),
    (size) => size,
  );
  for (const [i, index] of hugging.entries()) sizes[index] = tracks[index] === 'equal' ? equal : wanted[i];

  const filling = open();
  const shares = share(
    left(inner ?? 0),
    filling.map(() => ({ grow: 1, min: 0, max: Infinity })),
  );
  for (const [i, index] of filling.entries()) sizes[index] = shares[i];
  return sizes as number[];
}

export function layGrid(cells: Node[], grid: Grid, inner: Known, room: Pair, layout: Layout): Content {
  const placed = cells.map((cell, index) => ({ cell, area: grid.areas[index] as Area }));
  const sizes: Pair<number[]> = [[], []];
  const spanned = ({ start, span }: Area, axis: Axis) =>
    total(sizes[axis].slice(start[axis], start[axis] + span[axis])) +
    total(grid.gaps[axis].slice(start[axis], start[axis] + span[axis] - 1));

  for (const axis of AXES) {
    const alone = grid.tracks[axis].map((): typeof placed => []);
    for (const entry of placed) if (entry.area.span[axis] === 1) alone[entry.area.start[axis]]?.push(entry);
    sizes[axis] = sizeTracks(grid, axis, inner[axis], room[axis], (track, free) =>
      largest(alone[track] ?? [], ({ cell, area }) => {
        // A row is measured at the final widths of the columns.
        const offer = cellOffer(cell, [axis === 1 ? spanned(area, 0) : undefined, undefined], [free, Infinity]);
        return layout.fit(cell, offer).size[axis] + bothEdges(cell.frame.margin, axis);
      }),
    );
  }

  const needed = perAxis((axis) => total(sizes[axis]) + total(grid.gaps[axis]));
  const size = perAxis((axis) => inner[axis] ?? Math.max(0, needed[axis]));
  const starts = perAxis((axis) => {
    const items = sizes[axis].map((length, i) => ({
      size: [length, length] as Pair,
      before: grid.gaps[axis][i - 1] ?? 0,
      after: 0,
    }));
    return position(items, axis, size, grid.align).map((at) => at[axis]);
  });
  const problems = AXES.filter((axis) => needed[axis] > size[axis] + EPSILON).map((axis) =>
    overflowProblem(axis === 0 ? 'The columns are' : 'The rows are', axis, needed[axis], size[axis]),
  );
  const children = placed.map(({ cell, area }) => {
    const from = perAxis((axis) => starts[axis][area.start[axis]] as number);
    const span = perAxis((axis) => {
      const last = area.start[axis] + area.span[axis] - 1;
      // Tracks that are spread out have more than their gaps between them.
      if (!grid.align[axis].startsWith('space')) return spanned(area, axis);
      return (starts[axis][last] as number) + (sizes[axis][last] as number) - from[axis];
    });
    const box = layout.fit(cell, cellOffer(cell, span, span));
    for (const axis of AXES)
      if (box.size[axis] > Math.max(0, span[axis] - bothEdges(cell.frame.margin, axis)) + EPSILON)
        problems.push(
          overflowProblem(
            `The cell at row ${area.start[1]}, column ${area.start[0]} is`,
            axis,
            box.size[axis],
            span[axis],
          ),
        );
    return { box, at: perAxis((axis) => from[axis] + cell.frame.margin.start[axis]) };
  });
  return { size, children, problems };
}

export const hugs = (track: Grid['tracks'][0][number], gridIsOpen: boolean): boolean =>
  track === INFER || (track === 'equal' && gridIsOpen);
