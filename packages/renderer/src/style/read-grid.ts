import { DeckleError, invalid, isRecord, locate, optional, readNumber } from '@deckle/core';
import { type Axis, largest, perAxis } from '../geometry.ts';
import type { ChildNode, ComponentSpec, ElementNode, Props } from '../react/elements.ts';
import { INFER, readExtent, readLength } from './length.ts';
import type { Area, Grid, Node, Track } from './nodes.ts';
import { type CellRequest, placeCells } from './place-cells.ts';
import { readAlignment } from './read-shape.ts';
import { originOf, type Scope } from './scope.ts';

export const TRACK_PROPS = ['columns', 'rows'] as const;
const GAP_PROPS = ['columnGap', 'rowGap'] as const;
const START_PROPS = ['column', 'row'] as const;
const SPAN_PROPS = ['columnSpan', 'rowSpan'] as const;

function readTracks(value: unknown, name: string, em: number): Track[] {
  if (typeof value === 'number')
    return Array(readNumber(value, name, { min: 1, max: 100_000, whole: true })).fill('equal');
  if (!Array.isArray(value) || !value.length) throw invalid(name, value, 'a count, or a list of sizes');
  return value.map((track, index) => readExtent(track, `${name}[${index}]`, em));
}

function readGaps(props: Props, axis: Axis, tracks: number, em: number): number[] {
  const name = optional(props[GAP_PROPS[axis]], () => GAP_PROPS[axis]) ?? 'gap';
  const value = props[name] ?? 0;
  const count = Math.max(0, tracks - 1);
  const read = (gap: unknown) => readLength(gap, name, { em, negative: true });
  if (!Array.isArray(value)) return Array(count).fill(read(value));
  // Rows come and go with the data, so their list may be longer than is needed.
  if (value.length === count || (axis === 1 && value.length > count)) return value.slice(0, count).map(read);
  throw invalid(name, value, `one length, or ${count} for the gaps between ${tracks} ${TRACK_PROPS[axis]}`);
}

const isCell = (child: ChildNode): child is ElementNode => 'spec' in child && child.spec?.kind === 'cell';

function leavesGrid(child: ChildNode): boolean {
  if ('text' in child) return true;
  if (child.spec?.kind === 'cell') return false;
  return child.spec?.kind === 'line' || ['x', 'y', 'right', 'bottom'].some((name) => child.props[name] != null);
}

function readRequest({ props }: ElementNode, origin: CellRequest['origin']): CellRequest {
  const read = (name: string, min: number) => (value: unknown) => readNumber(value, name, { min, whole: true });
  try {
    return {
      origin,
      start: perAxis((axis) => optional(props[START_PROPS[axis]], read(START_PROPS[axis], 0))),
      span: perAxis((axis) => read(SPAN_PROPS[axis], 1)(props[SPAN_PROPS[axis]] ?? 1)),
    };
  } catch (error) {
    throw locate(error, origin);
  }
}

/** Rows past those listed are made as they are needed. One that skips empty rows to get there is a slip. */
function checkRows(areas: Area[], requests: CellRequest[], listed: number): void {
  let reached = listed;
  for (const [index, area] of [...areas.entries()].sort((a, b) => a[1].start[1] - b[1].start[1])) {
    if (area.start[1] > reached) {
      const problem = `Row ${area.start[1]} is out of the range of the grid's ${reached} rows (0 to ${reached - 1}).`;
      throw new DeckleError('grid', `${problem} Lower the cell's row, or add rows.`, requests[index]?.origin);
    }
    reached = Math.max(reached, area.start[1] + area.span[1]);
  }
}

function withDefaults(cell: ElementNode, defaults: unknown, { start: [column, row] }: Area): ElementNode {
  const shared: unknown = (typeof defaults === 'function' ? defaults(row, column) : defaults) || {};
  if (!isRecord(shared)) throw invalid('cell', shared, "a cell's props, or a function that gives them");
  const placing = [...START_PROPS, ...SPAN_PROPS].find((name) => name in shared);
  if (placing) throw invalid('cell', shared, `props without ${placing}`, ' Set that on the Cell itself.');
  const own = Object.entries(cell.props).filter(([, value]) => value !== undefined);
  return { ...cell, props: { ...shared, ...Object.fromEntries(own) } };
}

/** `cellSpec` comes from the component's translation: it makes the cell that any other child gets. */
export function readGrid(elements: ChildNode[], props: Props, scope: Scope): { grid: Grid; children: Node[] } {
  const em = scope.inherited.font.size;
  const spec = props.cellSpec as ComponentSpec;
  const cells = elements
    .filter((child) => !leavesGrid(child))
    .map((child) => (isCell(child) ? child : { type: spec.name, spec, props: {}, owners: [], children: [child] }));
  const requests = cells.map((cell) => readRequest(cell, originOf(cell, scope.origin)));

  const needed = largest(requests, ({ start, span }) => (start[0] ?? 0) + span[0], 1);
  const columns = readTracks(props.columns ?? needed, 'columns', em);
  const listedRows = optional(props.rows, (value) => readTracks(value, 'rows', em));
  const areas = placeCells(requests, columns.length, scope.session.limits);
  if (listedRows) checkRows(areas, requests, listedRows.length);
  const rowCount = largest(areas, ({ start, span }) => start[1] + span[1], listedRows?.length);
  const rows = Array.from({ length: rowCount }, (_, row): Track => listedRows?.[row] ?? INFER);
  const tracks: Grid['tracks'] = [columns, rows];

  let next = 0;
  const children = elements.map((child) => {
    if (leavesGrid(child)) return scope.session.resolve(child, scope, 'box');
    const cell = withDefaults(cells[next] as ElementNode, props.cell, areas[next++] as Area);
    return scope.session.resolve(cell, scope, 'grid');
  });
  const gaps = perAxis((axis) => readGaps(props, axis, tracks[axis].length, em));
  return { grid: { type: 'grid', tracks, gaps, areas, align: readAlignment(props) }, children };
}
