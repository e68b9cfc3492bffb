import { DeckleError, limitError, messageOf } from '@deckle/core';
import { checkBytes } from '../check-size.ts';
import type { Reading } from '../options.ts';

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

const SHARE =
  'If it is a private Google Sheet, choose Share, set General access to "Anyone with the link", and copy the link again.';

export async function download(url: URL, reading: Reading): Promise<Download | Outage> {
  const { label, limits } = reading;
  const outage = (reason: string, cause?: unknown): Outage => {
    const message = `Cannot download ${label} (${reason}). Check the address and the connection, and try again.`;
    return { reason, error: new DeckleError('network', message, undefined, cause ? { cause } : undefined) };
  };
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), limits.timeout);
  try {
    const response = await request(url, abort.signal);
    const { status } = response;
    const answer = `HTTP ${status} ${response.statusText}`.trim();
    if (status >= 500 || status === 408 || status === 429) return outage(answer);
    if (status === 401 || status === 403)
      throw new DeckleError('network', `${label} is not open to the public (${answer}). ${SHARE}`);
    if (!response.ok)
      throw new DeckleError(
        'network',
        `Cannot download ${label} (${answer}). Check the link, and that it is still shared.`,
      );
    const found = { bytes: await readBody(response, reading), type: response.headers.get('content-type') ?? '' };
    if (!isWebPage(found)) return found;
    throw new DeckleError(
      'network',
      `${label} gave a web page (HTML), not a spreadsheet. ${SHARE} Else link to the file itself.`,
    );
  } catch (error) {
    if (error instanceof DeckleError) throw error;
    if (!abort.signal.aborted) {
      const cause = (error as Error).cause ?? error;
      return outage(messageOf(cause) || ((cause as NodeJS.ErrnoException).code ?? 'no connection'), error);
    }
    return { reason: 'no answer in time', error: limitError('timeout', limits, `${label} took too long to answer`) };
  } finally {
    clearTimeout(timer);
    // Frees the connection of an answer that was not read to its end.
    abort.abort();
  }
}

/** `fetch` refuses a URL with a password in it, and would quote the password in its error. */
function request(url: URL, signal: AbortSignal): Promise<Response> {
  const login = url.username || url.password ? decodeURIComponent(`${url.username}:${url.password}`) : '';
  const headers = login ? { authorization: `Basic ${Buffer.from(login).toString('base64')}` } : undefined;
  return fetch(url.origin + url.pathname + url.search, { signal, headers });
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
