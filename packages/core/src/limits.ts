import { DeckleError, type Origin, show } from './errors.ts';
import { didYouMean } from './suggest.ts';

/** Ceilings that turn runaway input into a quick `limit` error. */
export interface Limits {
  /** Pixels in one image, read or written. Default: 250 million. */
  pixels: number;
  /** Levels in a tree. Default: 200. */
  depth: number;
  /** Nodes in a tree. Default: 100,000. */
  nodes: number;
  /** Characters in one text. Default: 100,000. */
  characters: number;
  /** Filled rows in a spreadsheet. Default: 200,000. */
  rows: number;
  /** Bytes of a spreadsheet, unpacked. Default: 500 million. */
  bytes: number;
  /** Copies of one card. Default: 10,000. */
  copies: number;
  /** All the copies in one print job or tabletop deck. Default: 100,000. */
  pieces: number;
  /** Milliseconds for a tree to settle or a URL to answer. Default: 30,000. */
  timeout: number;
}

const DEFAULTS: Limits = {
  pixels: 250e6,
  depth: 200,
  nodes: 100_000,
  characters: 100_000,
  rows: 200_000,
  bytes: 500e6,
  copies: 10_000,
  pieces: 100_000,
  timeout: 30_000,
};

/** The longest delay that a timer takes; a longer one would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export function resolveLimits(given?: Partial<Limits>): Limits {
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given ?? {})) {
    if (!Object.hasOwn(DEFAULTS, name))
      throw new DeckleError('invalid-option', `There is no limit "${name}".${didYouMean(name, Object.keys(DEFAULTS))}`);
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value > 0))
      throw new DeckleError('invalid-option', `limits.${name} must be a number above 0, but is ${show(value)}.`);
    limits[name as keyof Limits] = value;
  }
  limits.timeout = Math.min(limits.timeout, LONGEST_TIMER);
  return limits;
}

/** `problem` says what is too large, as a sentence without its full stop. */
export function limitError(name: keyof Limits, limits: Limits, problem: string, origin?: Origin): DeckleError {
  const limit = `${limits[name].toLocaleString('en-US')}${name === 'timeout' ? ' ms' : ''}`;
  return new DeckleError('limit', `${problem}; the limit is ${limit}. If that is meant, raise limits.${name}.`, origin);
}
