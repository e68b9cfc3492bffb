const SHEET_PATH = /^(?:\/a\/[^/]+)?\/spreadsheets(?:\/u\/\d+)?\/d\/(e\/)?([\w-]+)/;

export interface GoogleExport {
  url: URL;
  /** The tab that the link itself names, as a `gviz` link does. */
  sheet?: string;
}

/**
 * The export address for a Google Sheets link as it was pasted, or `undefined` for any other link.
 * A CSV export holds only the link's own tab, so choosing a tab takes the whole workbook.
 */
export function translateGoogleLink(link: URL, choosesTab: boolean): GoogleExport | undefined {
  const match = link.hostname === 'docs.google.com' ? SHEET_PATH.exec(link.pathname) : null;
  if (!match) return undefined;
  const [, published, id] = match;
  const sheet = link.searchParams.get('sheet') ?? undefined;
  const wholeWorkbook = choosesTab || sheet !== undefined;
  const format = wholeWorkbook ? 'xlsx' : 'csv';
  const path = published ? `e/${id}/pub?output=${format}` : `${id}/export?format=${format}`;
  const url = new URL(`https://docs.google.com/spreadsheets/d/${path}`);
  // The fragment follows the tab on screen; the query may still name the one that was opened.
  const gid = new URLSearchParams(link.hash.slice(1)).get('gid') ?? link.searchParams.get('gid');
  if (gid && !wholeWorkbook) url.searchParams.set('gid', gid);
  const key = link.searchParams.get('resourcekey');
  if (key) url.searchParams.set('resourcekey', key);
  return { url, sheet };
}
