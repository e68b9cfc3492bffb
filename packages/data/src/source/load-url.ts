import { messageOf } from '@deckle/core';
import { checkBytes } from '../check-size.ts';
import type { Reading } from '../options.ts';
import type { Content } from './content.ts';
import { type Download, download } from './download.ts';
import { nameFormat } from './name-format.ts';
import { translateShareLink } from './share-links.ts';
import { recallDownload, storeDownload, storedPath } from './store-download.ts';
import { translateGoogleLink } from './translate-google-link.ts';

/** Downloads a source, or falls back on its last good copy while the network or the server is down. */
export async function loadUrl(link: URL, baseDir: string, reading: Reading): Promise<Content> {
  const { label, warn } = reading;
  const google = translateGoogleLink(link, reading.sheet !== undefined, Boolean(reading.richText));
  const url = google?.url ?? translateShareLink(link) ?? link;
  const path = storedPath(google?.url ?? link, baseDir);
  for (const problem of google?.ignored ?? []) warn(`${label}: ${problem}`);
  const describe = ({ bytes, type }: Download): Content => ({
    bytes,
    format: nameFormat(url.pathname, type),
    charset: /charset="?([\w-]+)/i.exec(type)?.[1],
    delimiter: google && ',',
    sheet: google?.sheet,
    range: google?.range,
    expectsOneTab: google?.expectsOneTab,
    loadAllTabs: google?.isFirstTab ? () => loadUrl(link, baseDir, { ...reading, sheet: 1 }) : undefined,
  });

  const answer = await download(url, reading);
  if ('bytes' in answer) {
    const report = (error: unknown) => warn(`${label} was read, but not kept for use offline. ${messageOf(error)}`);
    return { ...describe(answer), keep: () => storeDownload(path, answer).catch(report) };
  }
  const copy = await recallDownload(path);
  if (!copy) throw answer.error;
  checkBytes(copy.bytes.length, reading);
  const time = `${copy.savedAt.slice(0, 16).replace('T', ' ')} UTC`;
  warn(
    `Cannot download ${label} (${answer.reason}), so the copy from ${time} is used. It may be out of date.`,
    'offline',
  );
  return describe(copy);
}
