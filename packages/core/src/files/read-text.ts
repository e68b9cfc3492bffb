import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';

/** A file of UTF-8. Asked for text, Node 20 reads in small pieces and decodes slowly, which shows with megabytes. */
export function readLargeText(path: string): string {
  const bytes = readFileSync(path);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}
