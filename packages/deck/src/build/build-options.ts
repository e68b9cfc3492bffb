import { resolve } from 'node:path';
import {
  DeckleError,
  invalid,
  type Limits,
  optional,
  pathOfFile,
  readBoolean,
  readChoice,
  readFields,
  readNumber,
  readOptions,
  readString,
  resolveLimits,
} from '@deckle/core';
import { type Length, readLength } from '@deckle/renderer';
import { BUILD_FORMATS, type BuildFormat } from '../export/formats.ts';

export interface Progress {
  deck: string;
  /** In a deck with `languages`. */
  lang?: string;
  /** The card that has just been built, or has failed. */
  card: string;
  /** Cards of this deck so far. */
  done: number;
  total: number;
}

export interface BuildOptions {
  /** The output folder, from the working directory. Default: `'out'`. */
  out?: string | URL;
  /** Default: `['png']`, or none with `changed`. */
  formats?: readonly BuildFormat[];
  /** Writes `changed.pdf`: sheets of only the copies that are new, or differ, since the last print. Default: `false`. */
  changed?: boolean;
  /** For `changed`: the number of the print to compare with, or its day, such as `'2026-03-14'`. Default: the last. */
  since?: number | string;
  /** Counts the `pdf`, `sheets` or `changed.pdf` of this build as printed. Default: `true`. */
  record?: boolean;
  /** Default: 300. */
  dpi?: number;
  /** How far each card grows on each side. Default: 0, or the deck's `print.bleed` on sheets. */
  bleed?: Length;
  /** Where the deck's relative paths start. Default: the folder of the file that defines it. */
  baseDir?: string | URL;
  /** Builds only these: names of cards or decks, where `*` is any text, or row numbers. Default: all. */
  only?: string | readonly string[];
  /** One or more of the deck's `languages`, or `'all'`. Each goes to `<out>/<deck>.<lang>/`. Default: the base, in `<out>/<deck>/`. */
  lang?: string | readonly string[];
  /** A card with a warning is not written, and the report is not `ok`. Default: `false`. */
  strict?: boolean;
  /** As `strict`, for notices too. Default: `false`. */
  pedantic?: boolean;
  /** Leaves alone the files that are up to date. Default: `true`. */
  cache?: boolean;
  /** How many processor cores lay cards out and paint them. Default: one, and more once a deck proves large enough. */
  cores?: number;
  /** For `tts`: the web address of the folder that you will upload the pictures to. Default: none, so local files. */
  baseUrl?: string;
  /** Raises or lowers the limits on runaway input. */
  limits?: Partial<Limits>;
  /** Stops the build within about a second, and leaves only whole files. Default: none. */
  signal?: AbortSignal;
  /** Is called after each card. Default: none. */
  onProgress?: (progress: Progress) => void;
}

const FIELDS = [
  'out',
  'formats',
  'changed',
  'since',
  'record',
  'dpi',
  'bleed',
  'baseDir',
  'only',
  'lang',
  'strict',
  'pedantic',
  'cache',
  'cores',
  'baseUrl',
  'limits',
  'signal',
  'onProgress',
] as const;

function readBaseUrl(value: unknown): URL {
  const url = URL.canParse(String(value)) ? new URL(String(value)) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw invalid('baseUrl', value, 'the address of a folder that starts with https:// or http://');
}

export function readLanguages(value: unknown): string[] {
  const list = [value].flat();
  if (list.length && list.every((lang) => typeof lang === 'string' && lang)) return list as string[];
  throw invalid('lang', value, "a language such as 'de', a list of them, or 'all'");
}

/** A day counts to its end, and a minute too, by the local clock. */
function readSince(value: unknown): number | Date {
  if (Number.isInteger(value) && (value as number) >= 0) return value as number;
  const [, day, minute = '23:59'] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?$/.exec(String(value)) ?? [];
  const date = new Date(`${day}T${minute}:59.999`);
  if (day && date.getDate() === Number(day.slice(-2))) return date;
  throw invalid('since', value, 'the number of a print, or a day such as "2026-03-14"');
}

export type BuildSettings = ReturnType<typeof readBuildOptions>;

export function readBuildOptions(options: BuildOptions) {
  return readOptions(() => {
    readFields(options, 'The options', FIELDS);
    const changed = readBoolean(options.changed ?? false, 'changed');
    if (options.since !== undefined && !changed)
      throw new DeckleError('invalid-option', 'since chooses the print that changed compares with. Add changed.');
    const formats = [options.formats ?? (changed ? [] : 'png')]
      .flat()
      .map((format: string) => readChoice(format === 'jpg' ? 'jpeg' : format, 'A format', BUILD_FORMATS));
    if (!formats.length && !changed) throw invalid('formats', formats, 'a list of at least one format');
    return {
      ...options,
      out: resolve(readString(pathOfFile(options.out ?? 'out'), 'out')),
      formats: [...new Set(formats)],
      changed,
      since: optional(options.since, readSince),
      record: readBoolean(options.record ?? true, 'record'),
      dpi: optional(options.dpi, (value) => readNumber(value, 'dpi', { positive: true })),
      bleed: optional(options.bleed, (value) => readLength(value, 'bleed')),
      only: optional(options.only, (value) => [value].flat().map(String)),
      lang: optional(options.lang, readLanguages),
      baseUrl: optional(options.baseUrl, readBaseUrl),
      strict: readBoolean(options.strict ?? false, 'strict'),
      pedantic: readBoolean(options.pedantic ?? false, 'pedantic'),
      cache: readBoolean(options.cache ?? true, 'cache'),
      cores: optional(options.cores, (value) => readNumber(value, 'cores', { min: 1, max: 64, whole: true })),
      limits: resolveLimits(options.limits),
    };
  });
}
