import { clamp } from '../geometry.ts';
import { channelsOf, type Hex } from './color.ts';

export const COLOR_FILTERS = [
  'brightness',
  'contrast',
  'grayscale',
  'hue-rotate',
  'invert',
  'saturate',
  'sepia',
] as const;

/** A CSS filter function that changes colours and leaves alpha. The amount of `hue-rotate` is in degrees. */
export interface ColorFilter {
  name: (typeof COLOR_FILTERS)[number];
  amount: number;
}

type Row = [red: number, green: number, blue: number];
type Rows = [Row, Row, Row];

// The coefficients are those of the Filter Effects specification.
const SAME: Rows = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const everyRow = (row: Row): Rows => [row, row, row];
const GRAY = everyRow([0.2126, 0.7152, 0.0722]);
const LIGHT = everyRow([0.213, 0.715, 0.072]);
const SEPIA: Rows = [
  [0.393, 0.769, 0.189],
  [0.349, 0.686, 0.168],
  [0.272, 0.534, 0.131],
];
const QUARTER_TURN: Rows = [
  [-0.213, -0.715, 0.928],
  [0.143, 0.14, -0.283],
  [-0.787, 0.715, 0.072],
];

const mix = (...terms: [number, Rows][]): Rows =>
  SAME.map((row, y) =>
    row.map((_, x) => terms.reduce((total, [weight, rows]) => total + weight * (rows[y]?.[x] as number), 0)),
  ) as Rows;

/** Each channel, in sRGB from 0 to 1, becomes its row times the colour, plus `shift`, and is then kept in that range. */
export function colorMatrix({ name, amount }: ColorFilter): { rows: Rows; shift: number } {
  switch (name) {
    case 'brightness':
      return { rows: mix([amount, SAME]), shift: 0 };
    case 'contrast':
      return { rows: mix([amount, SAME]), shift: (1 - amount) / 2 };
    case 'invert':
      return { rows: mix([1 - 2 * amount, SAME]), shift: amount };
    case 'grayscale':
    case 'sepia':
      return { rows: mix([1 - amount, SAME], [amount, name === 'sepia' ? SEPIA : GRAY]), shift: 0 };
    case 'saturate':
      return { rows: mix([amount, SAME], [1 - amount, LIGHT]), shift: 0 };
    case 'hue-rotate': {
      const [cos, sin] = [Math.cos((amount * Math.PI) / 180), Math.sin((amount * Math.PI) / 180)];
      return { rows: mix([cos, SAME], [1 - cos, LIGHT], [sin, QUARTER_TURN]), shift: 0 };
    }
  }
}

export function filterColor(color: Hex, filters: ColorFilter[]): Hex {
  const channels = filters
    .map(colorMatrix)
    .reduce(
      ([red, green, blue], { rows, shift }) =>
        rows.map(([r, g, b]) => clamp(r * red + g * green + b * blue + shift * 255, 0, 255)) as Row,
      channelsOf(color),
    );
  return `#${Buffer.from(channels.map(Math.round)).toString('hex')}${color.slice(7, 9)}`;
}
