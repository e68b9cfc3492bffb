import { DeckleError, limitError, messageOf } from '@deckle/core';
import { checkBytes } from '../check-size.ts';
import type { Reading } from '../options.ts';
import { adviseOnProxy, describeRoute } from './choose-proxy.ts';
import { nameFormat } from './name-format.ts';
import { request } from './request.ts';
import { adviseOnSharing } from './share-links.ts';

export interface Download {
  bytes: Buffer;
  /** The answer's Content-Type. */
  type: string;
}

/** A failure that may pass by itself, unlike a refusal or a wrong address, which is thrown. */
export interface Outage {
  reason: string;
  error: DeckleError;
}

export async function download(url: URL, reading: Reading): Promise<Download | Outage> {
  const { label, limits } = reading;
  const outage = (reason: string, cause?: unknown): Outage => {
    const message = `Cannot download ${label} (${reason}). Check the address and the connection, and try again.${cause ? adviseOnProxy(url) : ''}`;
    return { reason, error: new DeckleError('network', message, undefined, cause ? { cause } : undefined) };
  };
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), limits.timeout);
  try {
    const response = await request(url, abort.signal);
    const { status } = response;
    const answer = `HTTP ${status} ${response.statusText}`.trim();
    // A short link tells which service it is for only by where it leads.
    const advice = adviseOnSharing([url, ...(response.url ? [new URL(response.url)] : [])]);
    if (status >= 500 || status === 408 || status === 429) return outage(answer);
    if (status === 401 || status === 403)
      throw new DeckleError('network', `${label} is not open to the public (${answer}). ${advice}`);
    if (!response.ok)
      throw new DeckleError(
        'network',
        `Cannot download ${label} (${answer}). Check the link, and that it is still shared.${status === 404 ? ` ${advice}` : ''}`,
      );
    const found = { bytes: await readBody(response, reading), type: typeOf(response) };
    if (!isWebPage(found)) return found;
    throw new DeckleError('network', `${label} gave a web page (HTML), not a spreadsheet. ${advice}`);
  } catch (error) {
    if (error instanceof DeckleError) throw error;
    if (!abort.signal.aborted) {
      const cause = (error as Error).cause ?? error;
      return outage(messageOf(cause) || ((cause as NodeJS.ErrnoException).code ?? 'no connection'), error);
    }
    return {
      reason: 'no answer in time',
      error: limitError('timeout', limits, `${label} took too long to answer${describeRoute(url)}`),
    };
  } finally {
    clearTimeout(timer);
    // Frees the connection of an answer that was not read to its end.
    abort.abort();
  }
}

/** A share service calls every file a stream of bytes, and gives only its name. */
function typeOf({ headers }: Response): string {
  const type = headers.get('content-type') ?? '';
  const format = nameFormat(/filename="?([^";]+)/i.exec(headers.get('content-disposition') ?? '')?.[1] ?? '');
  return format && /octet-stream|binary/i.test(type) ? `text/${format.replace('tsv', 'tab-separated-values')}` : type;
}

async function readBody(response: Response, reading: Reading): Promise<Buffer> {
  checkBytes(Number(response.headers.get('content-length')), reading);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    checkBytes(size, reading);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Some servers call a CSV file HTML, so the type alone does not decide. */
function isWebPage({ bytes, type }: Download): boolean {
  const start = bytes.toString('utf8', 0, 1024).trimStart();
  return /^<(?:!doctype html|html|head|body)\b/i.test(start) || (/html/i.test(type) && start.startsWith('<'));
}
