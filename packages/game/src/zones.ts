import {
  DeckleError,
  invalid,
  isRecord,
  optional,
  readBoolean,
  readChoice,
  readFields,
  readNumber,
  show,
} from '@deckle/core';
import type { Length } from '@deckle/renderer';
import { type Millimetres, readPair } from './lengths.ts';

const SEEN = ['everyone', 'owner', 'nobody'] as const;
const SHAPES = ['pile', 'row', 'grid', 'free'] as const;

export interface ZoneOptions {
  /** Who sees the faces of what is put there. `'owner'` implies `perSeat`. Default: `'everyone'`. */
  seen?: (typeof SEEN)[number];
  /** Each seat has one of its own. Default: `false`. */
  perSeat?: boolean;
  /** Default: `'grid'` if it has a `grid`, `'pile'` if nobody sees it, and else `'row'`. */
  shape?: (typeof SHAPES)[number];
  /** Its centre, from that of the table or of its seat's place. Default: beside the zone before it. */
  at?: readonly [Length, Length];
  /** Default: room for one piece in a pile, five in a row, and five by two in a free zone. */
  size?: readonly [Length, Length];
  /** The cells that pieces snap to. Default: none, or 3 by 3 for the shape `'grid'`. */
  grid?: {
    /** Required. */
    columns: number;
    /** Required. */
    rows: number;
    /** Default: `'square'`. */
    cells?: 'square' | 'hex';
    /** Of one cell. A hexagon that is wider than high has a flat top. Default: that of a piece. */
    size?: readonly [Length, Length];
  };
  /** What `setup` puts there cannot be moved until someone unlocks it, as suits a board. Default: `false`. */
  locked?: boolean;
}

/** A zone's options, checked and with their defaults. */
export interface ZonePlan extends Required<Pick<ZoneOptions, 'seen' | 'perSeat' | 'shape' | 'locked'>> {
  name: string;
  at?: Millimetres;
  size?: Millimetres;
  grid?: { columns: number; rows: number; cells: 'square' | 'hex'; size?: Millimetres };
}

function readGrid(value: unknown, name: string): ZonePlan['grid'] {
  const grid = readFields(value, name, ['columns', 'rows', 'cells', 'size']);
  const count = (field: 'columns' | 'rows') =>
    readNumber(grid[field], `${name}.${field}`, { min: 1, max: 50, whole: true });
  return {
    columns: count('columns'),
    rows: count('rows'),
    cells: readChoice(grid.cells ?? 'square', `${name}.cells`, ['square', 'hex']),
    size: readPair(grid.size, `${name}.size`, true),
  };
}

function readZone(name: string, value: unknown): ZonePlan {
  const label = `zones.${name}`;
  const given = readFields(value, label, ['seen', 'perSeat', 'shape', 'at', 'size', 'grid', 'locked']);
  const seen = readChoice(given.seen ?? 'everyone', `${label}.seen`, SEEN);
  const usual = given.grid ? 'grid' : seen === 'nobody' ? 'pile' : 'row';
  const shape = readChoice(given.shape ?? usual, `${label}.shape`, SHAPES);
  const perSeat = readBoolean(given.perSeat ?? seen === 'owner', `${label}.perSeat`);
  const refuse = (problem: string) => new DeckleError('game', `The zone ${show(name)} ${problem}`);
  if (seen === 'owner' && !perSeat) throw refuse('is seen by its owner, so each seat has one. Leave out perSeat.');
  if (seen === 'owner' && shape !== 'row' && shape !== 'pile')
    throw refuse("is seen by its owner, so it must be a 'row' or a 'pile'.");
  if (given.grid && shape !== 'grid') throw refuse("has a grid, so its shape must be 'grid'. Leave one of them out.");
  if (given.size && shape === 'grid') throw refuse('is a grid, and as large as its cells. Give grid.size instead.');
  return {
    name,
    seen,
    shape,
    perSeat,
    locked: readBoolean(given.locked ?? false, `${label}.locked`),
    at: readPair(given.at, `${label}.at`),
    size: readPair(given.size, `${label}.size`, true),
    grid: optional(shape === 'grid' ? (given.grid ?? { columns: 3, rows: 3 }) : undefined, (grid) =>
      readGrid(grid, `${label}.grid`),
    ),
  };
}

export function readZones(zones: unknown): ZonePlan[] {
  if (!isRecord(zones)) throw invalid("The game's zones", zones, "an object such as { draw: { seen: 'nobody' } }");
  return Object.entries(zones).map(([name, zone]) => readZone(name, zone));
}
