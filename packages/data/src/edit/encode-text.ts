import { isAscii } from 'node:buffer';
import { DeckleError, show } from '@deckle/core';
import type { Reading } from '../options.ts';

/** `bytes`, which hold `before` between any marks, with `after` in its place. Only what differs is encoded anew. */
export async function encodeChange(
  bytes: Buffer,
  before: string,
  after: string,
  found: string,
  reading: Reading,
): Promise<Buffer> {
  // ASCII is in any code page, so only the option tells which one its author's program expects.
  const named =
    found === 'utf-8' && isAscii(bytes) && !/^u(?:tf|cs)/i.test(reading.encoding ?? 'utf')
      ? reading.encoding
      : undefined;
  const encoding = named ?? found;
  const iconv = encoding === 'utf-8' ? undefined : (await import('iconv-lite')).default;
  const encode = (text: string) => iconv?.encode(text, encoding, { addBOM: false }) ?? Buffer.from(text);
  const decode = (some: Buffer) => iconv?.decode(some, encoding, { stripBOM: false }) ?? some.toString();

  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  if (/[\ud800-\udbff]/.test(before[head - 1] ?? '')) head--;
  while (tail < most - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (/[\udc00-\udfff]/.test(before[before.length - tail] ?? '')) tail--;
  const [old, middle] = [before, after].map((text) => text.slice(head, text.length - tail)) as [string, string];

  const lost = [...new Set(middle)].find((character) => decode(encode(character)) !== character);
  if (lost) {
    const mend = 'Save the file as UTF-8 (in Excel, "CSV UTF-8"), which holds every character.';
    throw new DeckleError('data', `${reading.label} is in ${encoding}, which has no ${show(lost)}. ${mend}`);
  }
  const endMark = encode('\x1a');
  const hasEndMark = bytes.subarray(-endMark.length).equals(endMark);
  const end = bytes.length - (hasEndMark ? endMark.length : 0) - encode(before.slice(before.length - tail)).length;
  const start = end - encode(old).length;
  // Some code pages have two codes for a character, and a row between two edits must keep its own.
  if (!bytes.subarray(start, end).equals(encode(old)) && /[\r\n]/.test(old))
    throw new DeckleError('data', `${reading.label} would not be the same in ${encoding} again. Save it as UTF-8.`);
  return Buffer.concat([bytes.subarray(0, start), encode(middle), bytes.subarray(end)]);
}
