import { DeckleError, show } from '@deckle/core';
import type { Sheet } from '../cells.ts';
import type { Tab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import { identify } from '../parse-sheet.ts';
import { shapeGrid } from '../shape-grid.ts';
import type { Content } from '../source/content.ts';
import { parseCsv, type RowSources } from '../text/parse-csv.ts';
import { parseJson, parseYaml } from '../text/parse-records.ts';
import { REASONS } from './check-writable.ts';
import { headerRowOf, layOutCsv } from './lay-out-csv.ts';
import { layOutJson } from './lay-out-json.ts';
import type { Layout } from './layout.ts';

export interface Opened {
  sheet: Sheet;
  text: Buffer;
  encoding: string;
  delimiter?: string;
  /** The header's row number; 0 where there is none. */
  header: number;
  layOut(): Layout | Promise<Layout>;
}

/** Reads a text file as a deck does, and keeps what writing it needs. */
export async function openFile(content: Content, reading: Reading): Promise<Opened> {
  const found = await identify(content, reading);
  if ('workbook' in found) throw new DeckleError('data', REASONS.workbook(reading.label));
  if (found.kind === 'csv') {
    const sources: RowSources = new Map();
    const grid = parseCsv(found.text, content, reading, sources);
    const sheet = shapeGrid(grid, reading);
    const { delimiter = ',' } = grid;
    const header = headerRowOf(grid, sheet, reading.headerRow);
    return {
      ...found,
      sheet,
      delimiter,
      header,
      layOut: () => layOutCsv(found.text, sources, sheet, header, delimiter),
    };
  }
  const text = found.text.toString();
  const tabs: Tab[] = [];
  const sheet = await (found.kind === 'json' ? parseJson : parseYaml)(text, {
    ...reading,
    onTabs: (all) => tabs.push(...all),
  });
  const tab = tabs.find(({ name }) => sheet.label.endsWith(`, tab ${show(name)}`))?.name;
  const layOut = async () =>
    (found.kind === 'json' ? layOutJson : (await import('./lay-out-yaml.ts')).layOutYaml)(text, sheet, tab);
  return { ...found, sheet, header: 0, layOut };
}
