import { show } from '@deckle/core';
import { parseRange } from '../cell-range.ts';
import type { Content } from './content.ts';

const SHEET_PATH = /^(?:\/a\/[^/]+)?\/spreadsheets(?:\/u\/\d+)?\/d\/(e\/)?([\w-]+)/;

export interface GoogleExport extends Pick<Content, 'sheet' | 'range' | 'expectsOneTab'> {
  url: URL;
  /** What the link asks for and does not get, each as a sentence with its mend. */
  ignored: string[];
  /** The link names no part of the sheet, and the export holds only its first tab. */
  isFirstTab: boolean;
}

/**
 * The export address for a Google Sheets link as it was pasted, or `undefined` for any other link.
 * A CSV export holds only the link's own tab, and no styles, so choosing a tab or keeping styles takes a workbook.
 */
export function translateGoogleLink(link: URL, choosesTab: boolean, keepsStyles = false): GoogleExport | undefined {
  const match = link.hostname === 'docs.google.com' ? SHEET_PATH.exec(link.pathname) : null;
  if (!match) return undefined;
  const [, published, id] = match;
  const [query, fragment] = [link.searchParams, new URLSearchParams(link.hash.slice(1))];
  const [, quotedTab, bareTab, cells] = /^(?:(?:'(.+)'|(.+))!)?(.*)$/s.exec(query.get('range') ?? '') ?? [];
  const sheet = quotedTab?.replaceAll("''", "'") ?? bareTab ?? query.get('sheet') ?? undefined;
  const wholeWorkbook = choosesTab || sheet !== undefined;
  const format = wholeWorkbook || keepsStyles ? 'xlsx' : 'csv';
  const path = published ? `e/${id}/pub?output=${format}` : `${id}/export?format=${format}`;
  const url = new URL(`https://docs.google.com/spreadsheets/d/${path}`);
  // The fragment follows the tab on screen; the query may still name the one that was opened.
  const gid = fragment.get('gid') ?? query.get('gid');
  if (gid && !wholeWorkbook) url.searchParams.set('gid', gid);
  const expectsOneTab = Boolean(gid) && !wholeWorkbook && keepsStyles;
  if (expectsOneTab && published) url.searchParams.set('single', 'true');
  const key = query.get('resourcekey');
  if (key) url.searchParams.set('resourcekey', key);

  // After the # a range is only what was selected. Nor is it meant for another tab than the link's own.
  const applies = Boolean(cells) && !(choosesTab && (gid || sheet !== undefined));
  const text = cells || fragment.get('range') || '';
  const bounds = parseRange(/^\$?[A-Z]{1,3}\$?\d+$/i.test(text) ? `${text}:${text}` : text);
  // In the editor, one cell or one row is no table, but a place to look at.
  const isPlace = (!cells || link.pathname.endsWith('/edit')) && bounds?.bottom === bounds?.top;
  const range = bounds && !isPlace ? { text, bounds, applies } : undefined;
  const ignored = listIgnored(query.get('tq')?.trim(), bounds ? undefined : cells);
  const isFirstTab = format === 'csv' && !gid && !text && !ignored.length;
  return { url, sheet, range, expectsOneTab, ignored, isFirstTab };
}

function listIgnored(query: string | undefined, rangeName: string | undefined): string[] {
  const ignored: string[] = [];
  // Google's own answer to a query blanks text in a column of numbers.
  if (query && !/^select\s*\*$/i.test(query))
    ignored.push(
      `the link's query (tq=${show(query)}) is not run, so every row and column is read. Put the query in a tab of its own, with =QUERY(…), and link to that tab.`,
    );
  if (rangeName)
    ignored.push(
      `the link's range ${show(rangeName)} is not understood, so the whole tab is read. Give its cells, as in range=A1:F50.`,
    );
  return ignored;
}
