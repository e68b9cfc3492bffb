import {
  DeckleError,
  invalid,
  isRecord,
  optional,
  readBoolean,
  readChoice,
  readFields,
  readKeyword,
  readOptions,
} from '@deckle/core';
import { type Color, type Length, mm, type Pair, readColor, readLength } from '@deckle/renderer';

const PAPERS = {
  a3: ['297mm', '420mm'],
  a4: ['210mm', '297mm'],
  a5: ['148mm', '210mm'],
  a6: ['105mm', '148mm'],
  sra3: ['320mm', '450mm'],
  letter: ['8.5in', '11in'],
  legal: ['8.5in', '14in'],
  tabloid: ['11in', '17in'],
} as const;

/** How cards are laid on paper. */
export interface PrintOptions {
  /** The paper: a name, or a width and height. Default: `'a4'`. */
  page?: keyof typeof PAPERS | readonly [width: Length, height: Length];
  /** `'auto'` takes the one that holds more. Default: `'auto'`. */
  orientation?: 'auto' | 'portrait' | 'landscape';
  /** The least room between the paper's edge and a card's bleed. Marks may lie in it. Default: `'5mm'`. */
  margin?: Length;
  /** Between one card's bleed and the next one's. Default: 0. */
  gap?: Length;
  /** How far each card runs on past its cut. The cards move apart to make room. Default: 0. */
  bleed?: Length;
  /** Ticks outside the cards, dashed lines along the cuts, a cross on each corner, or that cutter's own. Default: `'crop'`. */
  marks?: 'crop' | 'lines' | 'cross' | 'silhouette' | 'none';
  /** A border round the cards, so that a cut which strays shows no white. `true` is 1mm of black. Default: none. */
  overspill?: boolean | Length | { width?: Length; color?: Color };
  /** Of a `Card` without bleed. Default: `'round'` if there is a gap and no overspill, else `'square'`. */
  corners?: 'square' | 'round';
  /** Numbers the pages, in the margin. Default: `false`. */
  pageNumbers?: boolean;
  /** The edge that the printer turns the paper on; `'fold'` for one side; `false` for no backs. Default: `'long-edge'`. */
  duplex?: 'long-edge' | 'short-edge' | 'fold' | false;
  /** Moves every back page, as the back is seen, to undo a printer's drift. Default: `[0, 0]`. */
  backOffset?: readonly [right: Length, down: Length] | { right?: Length; down?: Length };
  /** Puts a sheet in front on which to measure `backOffset`. Default: `false`. */
  calibration?: boolean;
  /** Spreads a piece that is larger than the page over several, which share `overlap` (10mm). Default: `false`. */
  tile?: boolean | Length | { overlap?: Length };
}

export const PRINT_OPTIONS = [
  'page',
  'orientation',
  'margin',
  'gap',
  'bleed',
  'marks',
  'overspill',
  'corners',
  'pageNumbers',
  'duplex',
  'backOffset',
  'calibration',
  'tile',
] as const satisfies readonly (keyof PrintOptions)[];

/** PDF readers take no side longer than 200 inches. */
const LONGEST_PAGE = 60_000;

function readPage(value: unknown, name: string): Pair {
  const sides = Array.isArray(value)
    ? value
    : readKeyword<readonly string[]>(typeof value === 'string' ? value.toLowerCase() : value, name, PAPERS);
  if (sides.length !== 2) throw invalid(name, value, "a paper's name, or [width, height]");
  const size: Pair = [readLength(sides[0], `${name}'s width`), readLength(sides[1], `${name}'s height`)];
  if (size.every((side) => side > 0 && side <= LONGEST_PAGE)) return size;
  throw invalid(name, value, 'above 0 and at most 200in each way');
}

function readOverspill(value: unknown, name: string) {
  const given = typeof value === 'boolean' ? { width: value ? undefined : 0 } : value;
  if (!isRecord(given)) return { width: readLength(given, name), color: readColor('black', name) };
  const { width, color } = readFields(given, name, ['width', 'color']);
  return { width: readLength(width ?? mm(1), `${name}.width`), color: readColor(color ?? 'black', `${name}.color`) };
}

function readTile(value: unknown, name: string): { overlap: number } | undefined {
  if (value === false) return undefined;
  if (value !== true && !isRecord(value)) return { overlap: readLength(value, name) };
  const { overlap } = readFields(value === true ? {} : value, name, ['overlap']);
  return { overlap: readLength(overlap ?? mm(10), `${name}.overlap`) };
}

function readOffset(value: unknown, name: string): Pair {
  const named = isRecord(value) ? readFields(value, name, ['right', 'down']) : undefined;
  const parts = named ? [named.right ?? 0, named.down ?? 0] : value;
  if (!Array.isArray(parts) || parts.length !== 2)
    throw invalid(name, value, '[right, down], such as ["1mm", "-0.5mm"]');
  const read = (part: unknown, way: string) => readLength(part, `${name}'s ${way}`, { negative: true });
  return [read(parts[0], 'right'), read(parts[1], 'down')];
}

function readDuplex(value: unknown, name: string) {
  const ways = ['long-edge', 'short-edge', 'fold'] as const;
  if (value === false) return value;
  if (typeof value === 'string') return readChoice(value, name, ways);
  throw invalid(name, value, `${ways.map((way) => `"${way}"`).join(', ')} or false`);
}

export type PrintSettings = ReturnType<typeof readPrintOptions>;

/** Checks the options and fills in their defaults. Lengths become units. `prefix` leads each name in an error. */
export function readPrintOptions(options: PrintOptions | undefined, prefix = 'print.') {
  return readOptions(() => {
    const given = readFields(options ?? {}, "The deck's print", PRINT_OPTIONS);
    const read = <T>(field: keyof PrintOptions, fallback: unknown, reader: (value: unknown, name: string) => T) =>
      reader(given[field] ?? fallback, prefix + field);
    const choose = <const T extends string>(field: keyof PrintOptions, choices: readonly T[]) =>
      optional(given[field], (value) => readChoice(value, prefix + field, choices));
    const gap = read('gap', 0, readLength);
    const overspill = read('overspill', 0, readOverspill);
    const duplex = read('duplex', 'long-edge', readDuplex);
    const calibration = read('calibration', false, readBoolean);
    if (calibration && (!duplex || duplex === 'fold'))
      throw new DeckleError(
        'invalid-option',
        `${prefix}calibration measures printing on both sides, but ${prefix}duplex is ${JSON.stringify(duplex)}. Remove one of the two.`,
      );
    const marks = choose('marks', ['crop', 'lines', 'cross', 'silhouette', 'none']) ?? 'crop';
    if (marks === 'silhouette' && duplex === 'fold')
      throw new DeckleError(
        'invalid-option',
        `A cutter cannot find ${prefix}marks "silhouette" on a sheet that ${prefix}duplex "fold" halves. Change one of the two.`,
      );
    return {
      page: read('page', 'a4', readPage),
      orientation: choose('orientation', ['auto', 'portrait', 'landscape']) ?? 'auto',
      margin: read('margin', '5mm', readLength),
      gap,
      bleed: read('bleed', 0, readLength),
      marks,
      overspill,
      corners: choose('corners', ['square', 'round']) ?? (gap && !overspill.width ? 'round' : 'square'),
      pageNumbers: read('pageNumbers', false, readBoolean),
      duplex,
      backOffset: read('backOffset', [0, 0], readOffset),
      calibration,
      tile: read('tile', false, readTile),
    };
  });
}
