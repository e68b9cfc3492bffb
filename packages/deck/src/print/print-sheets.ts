import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import {
  breathe,
  DeckleError,
  eachAtOnce,
  formatOfFile,
  type Limits,
  pathOfFile,
  readChoice,
  readFields,
  readNumber,
  readOptions,
  readString,
  resolveLimits,
  writeWhole,
} from '@deckle/core';
import { type OutputOptions, type RenderOptions, readOutputOptions, type Scene, streamPdf } from '@deckle/renderer';
import { drawItems, type PrintItem, type PrintNotice, type PrintWarning } from './draw-items.ts';
import { createPageEncoder, PAGES_AT_ONCE, pageSuffix } from './encode-page.ts';
import { impose } from './impose.ts';
import { PRINT_OPTIONS, type PrintOptions, readPrintOptions } from './options.ts';

export interface PrintSheetsOptions
  extends PrintOptions,
    Pick<RenderOptions, 'baseDir' | 'strict' | 'pedantic' | 'limits'> {
  /** The PDF's title. Default: `'Print sheets'`. */
  title?: string;
}

export interface SheetsOutputOptions extends Pick<OutputOptions, 'dpi' | 'quality'> {
  /** Only this page, counted from 1. Default: all. */
  page?: number;
}

/** Pages that are laid out, and ready to be written. */
export interface Sheets {
  /** Fronts and backs together. */
  readonly pageCount: number;
  readonly warnings: PrintWarning[];
  readonly notices: PrintNotice[];
  /** The bytes of a file. A PNG or JPEG holds one page, so it needs `page` if there are more. Default: `'pdf'`. */
  toBuffer(format?: 'pdf' | 'png' | 'jpeg' | 'jpg', options?: SheetsOutputOptions): Promise<Buffer>;
  /** Writes the format that the extension names, and gives the paths. Several pictures are numbered: `a-01.png`. */
  toFile(path: string | URL, options?: SheetsOutputOptions): Promise<string[]>;
}

const FORMATS = ['pdf', 'png', 'jpeg'] as const;

function createSheets(
  all: Scene[],
  found: Pick<Sheets, 'warnings' | 'notices'>,
  title: string,
  limits: Limits,
): Sheets {
  const readOutput = (options: SheetsOutputOptions) =>
    readOptions(() => {
      readFields(options, 'The options', ['dpi', 'quality', 'page']);
      const { page, ...output } = options;
      if (page !== undefined) readNumber(page, 'page', { min: 1, max: all.length, whole: true });
      return {
        pages: page ? all.slice(page - 1, page) : all,
        settings: { ...readOutputOptions(output, limits), title },
      };
    });
  return {
    pageCount: all.length,
    ...found,
    async toBuffer(given = 'pdf', options = {}) {
      const format = readOptions(() => readChoice(given === 'jpg' ? 'jpeg' : given, 'The format', FORMATS));
      const { pages, settings } = readOutput(options);
      if (format === 'pdf') return buffer(streamPdf(pages, settings));
      if (pages.length === 1) return createPageEncoder(format, settings)(pages[0] as Scene);
      throw new DeckleError(
        'invalid-option',
        `A ${format} holds one page, but there are ${pages.length}. Choose one with { page: 1 }, or write them all with toFile.`,
      );
    },
    async toFile(path, options = {}) {
      const file = readOptions(() => readString(pathOfFile(path), 'The path'));
      const format = formatOfFile(file, FORMATS);
      const { pages, settings } = readOutput(options);
      if (format === 'pdf') {
        await writeWhole(file, streamPdf(pages, settings));
        return [file];
      }
      const extension = extname(file);
      const files = pages.map((_, index) =>
        pages.length > 1 ? `${file.slice(0, -extension.length)}-${pageSuffix(index, pages.length)}${extension}` : file,
      );
      const encode = createPageEncoder(format, settings);
      const write = async (page: Scene, index: number) => {
        await breathe();
        await writeWhole(files[index] as string, await encode(page));
      };
      await eachAtOnce(pages, write, PAGES_AT_ONCE);
      return files;
    },
  };
}

/** Lays cards, tiles and tokens on paper at their true size, with each back behind its front. */
export async function printSheets(items: readonly PrintItem[], options: PrintSheetsOptions = {}): Promise<Sheets> {
  readOptions(() =>
    readFields(options, 'The options', [...PRINT_OPTIONS, 'title', 'baseDir', 'strict', 'pedantic', 'limits']),
  );
  const { title = 'Print sheets', baseDir, strict, pedantic, limits: ceilings, ...print } = options;
  readOptions(() => readString(title, 'title'));
  const settings = readPrintOptions(print, '');
  const limits = resolveLimits(ceilings);
  const { pieces, ...found } = await drawItems(items, { baseDir, strict, pedantic, limits }, settings);
  if (!pieces.length && !settings.calibration)
    throw new DeckleError('print', 'There is nothing to print. Give at least one item that has copies.');
  return createSheets(await impose(pieces, settings), found, title, limits);
}
