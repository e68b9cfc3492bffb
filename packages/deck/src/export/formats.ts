import { cardFiles } from './card-files.ts';
import { cutFiles } from './cut-files.ts';
import type { CreateExporter } from './exporter.ts';
import { driveThruFiles, epsFiles, pressFiles } from './press-files.ts';
import { printFiles } from './print-files.ts';
import { shopFiles } from './shop-files.ts';
import { ttsFiles } from './tts-files.ts';

export const EXPORTERS = {
  png: cardFiles('png'),
  jpeg: cardFiles('jpeg'),
  webp: cardFiles('webp'),
  svg: cardFiles('svg'),
  pdf: printFiles('pdf'),
  sheets: printFiles('png'),
  cut: cutFiles,
  tts: ttsFiles,
  thegamecrafter: shopFiles('thegamecrafter'),
  makeplayingcards: shopFiles('makeplayingcards'),
  press: pressFiles,
  drivethrucards: driveThruFiles,
  eps: epsFiles,
} satisfies Record<string, CreateExporter>;

export type BuildFormat = keyof typeof EXPORTERS;

/** The formats that hold every copy, and that `limits.pieces` therefore bounds. */
export const FORMATS_OF_COPIES: readonly BuildFormat[] = ['pdf', 'sheets', 'cut', 'tts', 'drivethrucards'];

export const BUILD_FORMATS = Object.keys(EXPORTERS) as BuildFormat[];
