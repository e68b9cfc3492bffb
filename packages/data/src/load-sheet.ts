import { DeckleError } from '@deckle/core';
import type { Sheet } from './cells.ts';
import type { Reading } from './options.ts';
import { parseSheet } from './parse-sheet.ts';
import { judgeFit } from './schema/judge-fit.ts';
import type { Content } from './source/content.ts';
import type { Source } from './source/locate-source.ts';

interface Loaded {
  sheet: Sheet;
  /** Stores what was downloaded, once the rows have proved good. */
  keep(): Promise<unknown>;
}

/** Loads and parses a source. Where that gave only its first tab, and that is not the schema's, it takes all tabs. */
export async function loadSheet(source: Source, reading: Reading): Promise<Loaded> {
  const parse = ({ sheet, range, expectsOneTab, ...content }: Content, warn = reading.warn) =>
    parseSheet(content, { ...reading, sheet: reading.sheet ?? sheet, range, expectsOneTab, warn });
  const first = await source.load(reading);
  const { shape } = reading;
  const isRight = async () => {
    const sheet = await parse(first, () => {}).catch((error) => {
      if (!(error instanceof DeckleError) || error.code !== 'data') throw error;
    });
    return shape && sheet && judgeFit(sheet, shape, reading) !== 'other';
  };
  // If the workbook is not to be had, what is wrong with the first tab is the better thing to say.
  const needsAll = shape && first.loadAllTabs && !(await isRight());
  const whole = needsAll ? await first.loadAllTabs?.().catch(() => undefined) : undefined;
  return {
    sheet: await parse(whole ?? first),
    keep: () => Promise.all([first, whole].map((content) => content?.keep?.())),
  };
}
