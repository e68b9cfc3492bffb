// Skia finds glyphs by Unicode alone. Dingbat fonts often have a symbol table instead, with "a" at U+F061, and old
// Macintosh fonts only one in Mac Roman.
import { closeSync, openSync, readSync } from 'node:fs';
import { editCmap } from './font-tables.ts';
import { type Encoding, type Parsed, parseFont } from './parse-font.ts';

const isSymbol = ({ platformID, encodingID }: Encoding) => platformID === 3 && encodingID === 0;
const isUnicode = ({ platformID, encodingID }: Encoding) =>
  platformID === 0 || (platformID === 3 && (encodingID === 1 || encodingID === 10));

export const needsUnicode = (encodings: Encoding[]): boolean => encodings.some(isSymbol) || !encodings.some(isUnicode);

const encodingsOf = (cmap: Buffer): Encoding[] =>
  Array.from({ length: cmap.readUInt16BE(2) }, (_, index) => ({
    platformID: cmap.readUInt16BE(4 + index * 8),
    encodingID: cmap.readUInt16BE(6 + index * 8),
  }));

/** fontkit reads no other table of a font that has a symbol table, so that one is given an unknown encoding. */
function hideSymbols(cmap: Buffer): Buffer {
  const copy = Buffer.from(cmap);
  for (const [index, encoding] of encodingsOf(cmap).entries())
    if (isSymbol(encoding)) copy.writeUInt16BE(0xffff, 6 + index * 8);
  return copy;
}

/** One table in format 12, with a range for each character. */
function writeCmap(glyphs: Map<number, number>): Buffer {
  const ranges = [...glyphs].sort(([a], [b]) => a - b).flatMap(([code, glyph]) => [code, code, glyph]);
  const longs = [1, (3 << 16) | 10, 12, 12 << 16, 16 + ranges.length * 4, 0, glyphs.size, ...ranges];
  const cmap = Buffer.alloc(longs.length * 4);
  for (const [index, value] of longs.entries()) cmap.writeUInt32BE(value, index * 4);
  return cmap;
}

/** One font of a file, with a Unicode table that has all its characters. A symbol answers to both of its codes. */
export function withUnicode(bytes: Buffer, index: number, font: Parsed): Buffer {
  const glyphs = new Map<number, number>();
  const add = (from: Parsed, code: number) =>
    from.hasGlyphForCodePoint(code) && glyphs.set(code, from.glyphForCodePoint(code).id);
  for (let code = 0x20; code < 0xffff; code++) add(font, code);
  if (font.cmap.tables.some(isUnicode)) {
    const unicode = parseFont(editCmap(bytes, index, hideSymbols));
    for (const code of unicode.characterSet) add(unicode, code);
  }
  return editCmap(bytes, index, () => writeCmap(glyphs));
}

/** Whether a TTF, an OTF or the first font of a collection needs that. It reads only the file's indexes. */
export function fileNeedsUnicode(path: string): boolean {
  const file = openSync(path, 'r');
  const read = (position: number) => {
    const bytes = Buffer.alloc(1024);
    return bytes.subarray(0, readSync(file, bytes, { position }));
  };
  try {
    const head = read(0);
    const directory = head.toString('latin1', 0, 4) === 'ttcf' ? read(head.readUInt32BE(12)) : head;
    const record = directory.indexOf('cmap');
    return record % 16 === 12 && needsUnicode(encodingsOf(read(directory.readUInt32BE(record + 8))));
  } finally {
    closeSync(file);
  }
}
