import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeWhole } from '@deckle/core';
import type { Download } from './download.ts';

/** A stored download is one line of JSON, `{ version, savedAt, type, sha256 }`, and then the bytes as they came. */
const VERSION = 1;

const sha256 = (data: string | Buffer) => createHash('sha256').update(data).digest('hex');

/** The address may hold a secret, so only its hash is stored. */
export function storedPath(url: URL, baseDir: string): string {
  return join(baseDir, '.deckle', 'downloads', `${sha256(url.href.replace(/#.*/, '')).slice(0, 32)}.download`);
}

export function storeDownload(path: string, { bytes, type }: Download): Promise<void> {
  const head = JSON.stringify({ version: VERSION, savedAt: new Date().toISOString(), type, sha256: sha256(bytes) });
  return writeWhole(path, [Buffer.from(`${head}\n`), bytes]);
}

/** A copy that is missing, damaged or of another version counts as none. */
export async function recallDownload(path: string): Promise<(Download & { savedAt: string }) | undefined> {
  try {
    const stored = await readFile(path);
    const end = stored.indexOf('\n');
    const head = JSON.parse(stored.toString('utf8', 0, end));
    const bytes = stored.subarray(end + 1);
    if (head.version !== VERSION || head.sha256 !== sha256(bytes)) return undefined;
    return { bytes, type: String(head.type), savedAt: new Date(head.savedAt).toISOString() };
  } catch {
    return undefined;
  }
}
