import { isUtf8 } from 'node:buffer';
import { DeckleError, show } from '@deckle/core';
import type { Reading } from '../options.ts';
import type { Content } from '../source/content.ts';

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

export interface Decoded {
  /** As UTF-8, without a byte-order mark or the end-of-file mark of DOS. */
  text: Buffer;
  /** What the file is in, as iconv-lite names it. */
  encoding: string;
}

export async function decodeText(content: Content, reading: Reading): Promise<Decoded> {
  let { text, encoding } = await toUtf8(content, reading);
  while (text.toString('hex', 0, 3) === 'efbbbf') text = text.subarray(3);
  if (text.at(-1) === 0x1a) text = text.subarray(0, -1);
  const nul = text.indexOf(0);
  if (nul < 0) return { text, encoding };
  const line = lineAfter(text.toString('utf8', 0, nul));
  const mend = 'Remove it, or save the file again as UTF-8.';
  throw new DeckleError('data', `${reading.label}: line ${line} holds a NUL character, which is not text. ${mend}`);
}

async function toUtf8({ bytes, charset }: Content, reading: Reading): Promise<Decoded> {
  const { label, encoding } = reading;
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? detectUtf16(bytes);
  // Valid UTF-8 is no accident, so an option left over from the file's old encoding does no harm.
  const isPlain = (marked ?? 'utf-8') === 'utf-8' && isUtf8(bytes);
  if (isPlain && encoding === undefined) return { text: bytes, encoding: 'utf-8' };

  const { default: iconv } = await import('iconv-lite');
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    const mend = 'Give a name such as "windows-1252", "macintosh" or "shift_jis".';
    throw new DeckleError('invalid-option', `There is no encoding ${show(encoding)}. ${mend}`);
  }
  if (isPlain && !(encoding && /^u(?:tf|cs)-?(?:16|32|2)/i.test(encoding) && !marked && bytes.includes(0)))
    return { text: bytes, encoding: 'utf-8' };
  // Servers call any text UTF-8 or Latin-1, so only another name says something.
  const declared =
    charset && !/utf-?8|8859-1$|ascii/i.test(charset) && iconv.encodingExists(charset) ? charset : undefined;
  let name = marked ?? encoding ?? declared;
  if (!name && bytes.includes(0)) throw notText(reading);
  name ??= isMostlyUtf8(bytes) ? 'utf-8' : await (await import('./guess-code-page.ts')).guessCodePage(bytes, reading);

  const text = iconv.decode(bytes, name);
  const damage = /^utf-(?:16|32)/.test(name) ? -1 : text.indexOf('\ufffd');
  if (damage < 0) return { text: Buffer.from(text), encoding: name };
  const line = lineAfter(text.slice(0, damage));
  const near = show(text.slice(Math.max(0, damage - 15), damage + 15));
  const mend = 'Retype that character and save the file as UTF-8, or give the right encoding option.';
  throw new DeckleError('data', `${label}: line ${line} is not valid ${name}, near ${near}. ${mend}`);
}

/** Without a mark, UTF-16 shows in the zero halves of its delimiters, digits and line ends. */
function detectUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  let [even, odd] = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) at % 2 ? odd++ : even++;
  if (bytes.length % 2 || Math.max(even, odd) < Math.max(2, sample.length / 20, Math.min(even, odd) * 5))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 with a few foreign bytes pasted in: any code page would garble the rest of it. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const runs = bytes.toString('latin1', 0, 1e7).match(/[\x80-\xff]+/g) ?? [];
  return runs.filter((run) => isUtf8(Buffer.from(run, 'latin1'))).length * 2 >= runs.length;
}

function notText({ label }: Reading): DeckleError {
  return new DeckleError('data', `${label} is neither text nor a workbook. Save it as CSV, XLSX, ODS, JSON or YAML.`);
}

/** The number of the line on which `before` ends. */
export function lineAfter(before: string): number {
  return before.split(/\r\n?|\n/).length;
}
