import {
  type Limits,
  optional,
  readBoolean,
  readFields,
  readNumber,
  readOptions,
  readString,
  resolveLimits,
} from '@deckle/core';
import { readLanguages } from '@deckle/deck';
import { type Length, readOutputOptions } from '@deckle/renderer';

interface SubjectOptions {
  /** Where relative paths start. Default: a deck's own folder; for an element, the working directory. */
  baseDir?: string | URL;
  /** Raises or lowers the limits on runaway input. Default: as for `render`. */
  limits?: Partial<Limits>;
  /** For a deck: one or more of its `languages`, or `'all'`. Default: the base. */
  lang?: string | readonly string[];
}

export interface RenderCleanlyOptions extends SubjectOptions {
  /** Fails on notices too. Default: false. */
  pedantic?: boolean;
}

export interface CardSnapshotOptions extends SubjectOptions {
  /** Tells several snapshots of one test apart in their file names. Default: they are numbered. */
  name?: string;
  /** Pixels to the inch. Default: 300. */
  dpi?: number;
  /** How far the picture grows on each side. Default: 0. */
  bleed?: Length;
  /** How far a pixel's red, green, blue or alpha may move and still count as the same, from 0 to 1. Default: 0. */
  threshold?: number;
  /** How many pixels of each picture may change. Default: 0. */
  maxDiffPixels?: number;
}

const RENDER_OPTIONS = ['baseDir', 'limits', 'lang'] as const;
const CLEAN_OPTIONS = [...RENDER_OPTIONS, 'pedantic'] as const;
const SNAPSHOT_OPTIONS = [...RENDER_OPTIONS, 'name', 'dpi', 'bleed', 'threshold', 'maxDiffPixels'] as const;

export function readCleanOptions(options: RenderCleanlyOptions): RenderCleanlyOptions {
  readOptions(() => {
    const given = readFields(options, "toRenderCleanly's argument", CLEAN_OPTIONS);
    optional(given.pedantic, (value) => readBoolean(value, 'pedantic'));
  });
  return options;
}

export function readSnapshotOptions(options: CardSnapshotOptions) {
  return readOptions(() => {
    const given = readFields(options, "toMatchCardSnapshot's argument", SNAPSHOT_OPTIONS);
    const { baseDir, limits } = options;
    const { dpi, bleed } = readOutputOptions({ dpi: options.dpi, bleed: options.bleed }, resolveLimits(limits));
    return {
      render: { baseDir, limits },
      lang: optional(given.lang, readLanguages),
      output: { dpi, bleed },
      name: optional(given.name, (value) => readString(value, 'name')),
      threshold: readNumber(given.threshold ?? 0, 'threshold', { min: 0, max: 1 }),
      maxDiffPixels: readNumber(given.maxDiffPixels ?? 0, 'maxDiffPixels', { min: 0, whole: true }),
    };
  });
}

export type SnapshotSettings = ReturnType<typeof readSnapshotOptions>;
