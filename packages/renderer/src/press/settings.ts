import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  DeckleError,
  explainMissing,
  hashBytes,
  invalid,
  noteFile,
  optional,
  pathOfFile,
  readBoolean,
  readChoice,
  readFields,
  readNumber,
  readOptions,
} from '@deckle/core';
import { BLACK, type Color, readColor } from '../style/color.ts';
import { type Length, mm, readLength } from '../style/length.ts';

export interface PressOptions {
  /** PDF/X-1a:2003 or PDF/X-4. Default: `'x1a'`. */
  standard?: 'x1a' | 'x4';
  /** The press and paper: `'swop'`, `'fogra39'`, or the printer's own ICC file. Default: `'swop'`. */
  profile?: 'swop' | 'fogra39' | (string & {}) | URL;
  /** The most ink on any point, as the sum of the four percentages. Default: 240 for `'swop'`, else 300. */
  inkLimit?: number;
  /** How far each page runs past the cut. Default: `'3mm'`. */
  bleed?: Length;
  /** More colours whose text, rules and icons are printed in black ink alone. Default: none. */
  black?: Color | readonly Color[];
  /** Draws the cut on a plate `die-cut`: for every piece, or for none. Default: for those that straight cuts cannot make. */
  dieLines?: boolean;
  /** Lays every copy on boards of `size` (280mm square), `spacing` apart (6mm) and `margin` (10mm) from the edge. Default: `false`. */
  punchboard?: boolean | { size?: readonly [width: Length, height: Length]; spacing?: Length; margin?: Length };
}

export interface Profile {
  /** As messages name it. */
  label: string;
  bytes: Buffer;
  hash: string;
  /** The name of its measurements in the ICC's registry. */
  condition?: string;
}

export interface PressSettings extends Pick<PressOptions, 'dieLines'> {
  standard: 'x1a' | 'x4';
  profile: Profile;
  inkLimit: number;
  bleed: number;
  /** As `#rrggbb`. */
  blacks: string[];
  punchboard?: { size: [number, number]; spacing: number; margin: number };
}

const FIELDS = ['standard', 'profile', 'inkLimit', 'bleed', 'black', 'dieLines', 'punchboard'] as const;
const CONDITIONS = new Map([
  ['swop', 'CGATS TR 003'],
  ['fogra39', 'FOGRA39'],
]);
/** Little CMS is handed a profile on its stack, which has 15 MB. */
const LARGEST_PROFILE = 14e6;

export const badProfile = (label: string, problem: string): DeckleError =>
  new DeckleError(
    'print',
    `The press profile ${label} ${problem}. Give "swop", "fogra39", or the CMYK profile that your printer names.`,
  );

function findFault(bytes: Buffer): string | undefined {
  const word = (at: number) => bytes.toString('latin1', at, at + 4).replace(/[^!-~]/g, '');
  if (word(36) !== 'acsp') return 'is not an ICC profile';
  if (word(16) !== 'CMYK') return `is for ${word(16)}, not CMYK`;
  if (word(12) !== 'prtr') return 'does not describe a printer';
  if (bytes.readUInt32BE(0) > bytes.length) return 'is cut short';
  return bytes.length > LARGEST_PROFILE ? `is larger than ${LARGEST_PROFILE / 1e6} MB` : undefined;
}

function readProfile(given: unknown, baseDir: string): Profile {
  if (!(given instanceof URL || (typeof given === 'string' && given.trim())))
    throw invalid('press.profile', given, '"swop", "fogra39" or the path of an ICC file');
  const condition = CONDITIONS.get(String(given).toLowerCase());
  const path = condition
    ? pathOfFile(new URL(`./profiles/${String(given).toLowerCase()}.icc`, import.meta.url))
    : resolve(baseDir, pathOfFile(given).replaceAll('\\', '/'));
  const label = `"${given}"`;
  if (!condition) noteFile(path);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const problem = `The press profile ${label} is not "swop" or "fogra39", nor a file that can be read.`;
    throw new DeckleError('print', `${problem} ${explainMissing(path, cause)}`, undefined, { cause });
  }
  const fault = findFault(bytes);
  if (fault) throw badProfile(label, fault);
  return { label, bytes, hash: hashBytes(bytes), condition };
}

function readBlacks(given: unknown): string[] {
  const colors = Array.isArray(given) && typeof given[0] !== 'number' ? given : [given];
  return colors.map((color) => readColor(color, 'press.black').slice(0, 7));
}

function readPunchboard(value: unknown): PressSettings['punchboard'] {
  const name = 'press.punchboard';
  if (value === false) return undefined;
  const given = readFields(value === true ? {} : value, name, ['size', 'spacing', 'margin']);
  const sides = given.size ?? [mm(280), mm(280)];
  const size = Array.isArray(sides) ? sides.map((side) => readLength(side, `${name}.size`)) : [];
  if (size.length !== 2 || size.some((side) => !side || side > mm(2000)))
    throw invalid(`${name}.size`, sides, '[width, height], above 0 and at most 2000mm each way');
  return {
    size: size as [number, number],
    spacing: readLength(given.spacing ?? mm(6), `${name}.spacing`),
    margin: readLength(given.margin ?? mm(10), `${name}.margin`),
  };
}

/** Checks the options, and reads their profile. It loads no library. */
export function readPressOptions(options: PressOptions | undefined, baseDir: string): PressSettings {
  return readOptions(() => {
    const given = readFields(options ?? {}, 'press', FIELDS);
    const standard = readChoice(given.standard ?? 'x1a', 'press.standard', ['x1a', 'x4']);
    const profile = readProfile(given.profile ?? 'swop', baseDir);
    if (standard === 'x1a' && (profile.bytes[8] as number) > 2)
      throw new DeckleError(
        'print',
        `The press profile ${profile.label} is of ICC version ${profile.bytes[8]}, which is too new for PDF/X-1a. Set press.standard to "x4", or use a profile of version 2.`,
      );
    const usualLimit = profile.condition === CONDITIONS.get('swop') ? 240 : 300;
    return {
      standard,
      profile,
      inkLimit: readNumber(given.inkLimit ?? usualLimit, 'press.inkLimit', { min: 100, max: 400 }),
      bleed: readLength(given.bleed ?? mm(3), 'press.bleed'),
      blacks: [BLACK, ...(optional(given.black, readBlacks) ?? [])],
      punchboard: optional(given.punchboard, readPunchboard),
      dieLines: optional(given.dieLines, (value) => readBoolean(value, 'press.dieLines')),
    };
  });
}

/** All of the settings that decides a page, as plain data. */
export const pressKey = ({ profile, ...rest }: PressSettings): object => ({ ...rest, profile: profile.hash });
