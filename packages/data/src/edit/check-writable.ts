import { resolve } from 'node:path';
import { show } from '@deckle/core';
import { columnLetters } from '../cells.ts';
import type { Tab } from '../choose-tab.ts';
import { loadSheet } from '../load-sheet.ts';
import { identify } from '../parse-sheet.ts';
import { locateSource } from '../source/locate-source.ts';
import type { EditSource, Writability } from './edits.ts';
import { columnFinder, readingOf } from './find-column.ts';

export const REASONS = {
  code: () => 'These rows are an array in code. Change them there, or move them to a CSV file to edit them here.',
  link: (label: string) =>
    `These rows come from ${label}, which can only be read. Change them there, or download them as CSV to edit them here.`,
  workbook: (label: string) =>
    `${label} is a workbook, and writing it could lose its formulas and formats. Change it in your spreadsheet program, or save it as CSV to edit it here.`,
};

const inList = (row: number, column: string) => `row ${row}, ${show(column)}`;

export async function checkWritable(source: EditSource): Promise<Writability> {
  if (Array.isArray(source.data)) return { isWritable: false, kind: 'code', reason: REASONS.code(), addressOf: inList };
  const located = locateSource(source.data, resolve(source.baseDir ?? '.'));
  const { label, file } = located;
  let tabs: Tab[] = [];
  const onTabs = (found: Tab[]) => {
    tabs = found;
  };
  const reading = { ...readingOf(source, label), isDownload: !file, onTabs };
  const content = await located.load(reading);
  if (file && !('workbook' in (await identify(content, reading)))) return { isWritable: true, file };

  const { sheet } = await loadSheet({ ...located, load: async () => content }, reading);
  const tab = tabs.find(({ name }) => sheet.label.endsWith(`, tab ${show(name)}`))?.name;
  const prefix = tab === undefined ? '' : /^\p{L}+$/u.test(tab) ? `${tab}!` : `'${tab.replaceAll("'", "''")}'!`;
  const find = columnFinder(sheet, reading, source.language);
  function addressOf(row: number, name: string): string {
    const column = sheet.kind === 'grid' ? find(name) : undefined;
    return column ? prefix + columnLetters(column.index) + row : inList(row, name);
  }
  const kind = file ? 'workbook' : 'link';
  return { isWritable: false, kind, reason: REASONS[kind](label), file, addressOf };
}
