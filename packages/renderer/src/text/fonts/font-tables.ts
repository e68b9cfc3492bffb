// The containers of a font's tables: TTF and OTF, their collections, WOFF and WOFF2.
import { brotliCompressSync, brotliDecompressSync, constants, inflateSync } from 'node:zlib';

interface Tables {
  /** The first four bytes of a TTF or OTF, which tell the kind of its outlines. */
  flavour: Buffer;
  tables: Map<string, Buffer>;
}

const tagAt = (bytes: Buffer, at: number) => bytes.toString('latin1', at, at + 4);
const padded = (bytes: Buffer) => Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);

function part(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw new Error('it is cut short');
  return bytes.subarray(start, start + length);
}

/** `index` picks a font of a collection. */
function readTables(bytes: Buffer, index: number): Tables {
  const tables = new Map<string, Buffer>();
  if (tagAt(bytes, 0) === 'wOFF') {
    for (let at = 44; at < 44 + bytes.readUInt16BE(12) * 20; at += 20) {
      const stored = part(bytes, bytes.readUInt32BE(at + 4), bytes.readUInt32BE(at + 8));
      const length = bytes.readUInt32BE(at + 12);
      tables.set(tagAt(bytes, at), stored.length < length ? inflateSync(stored, { maxOutputLength: length }) : stored);
    }
    return { flavour: part(bytes, 4, 4), tables };
  }
  const start = tagAt(bytes, 0) === 'ttcf' ? bytes.readUInt32BE(12 + index * 4) : 0;
  for (let at = start + 12; at < start + 12 + bytes.readUInt16BE(start + 4) * 16; at += 16)
    tables.set(tagAt(bytes, at), part(bytes, bytes.readUInt32BE(at + 8), bytes.readUInt32BE(at + 12)));
  return { flavour: part(bytes, start, 4), tables };
}

function checksumOf(table: Buffer): number {
  let sum = 0;
  for (let at = 0; at < table.length; at += 4) sum = (sum + table.readUInt32BE(at)) >>> 0;
  return sum;
}

function writeTables({ flavour, tables }: Tables): Buffer {
  const directory = Buffer.concat([flavour], 12 + tables.size * 16);
  const power = Math.floor(Math.log2(tables.size));
  for (const [index, value] of [tables.size, 16 << power, power, tables.size * 16 - (16 << power)].entries())
    directory.writeUInt16BE(value, 4 + index * 2);
  let offset = directory.length;
  const bodies = [...tables].map(([tag, table], index) => {
    const [body, at] = [padded(table), 12 + index * 16];
    directory.write(tag, at, 'latin1');
    directory.writeUInt32BE(checksumOf(body), at + 4);
    directory.writeUInt32BE(offset, at + 8);
    directory.writeUInt32BE(table.length, at + 12);
    offset += body.length;
    return body;
  });
  return Buffer.concat([directory, ...bodies]);
}

/** A Macintosh suitcase (.dfont) is none of these containers. Skia takes it as it is, for its first font. */
export const isSuitcase = (bytes: Buffer): boolean => bytes.readUInt32BE(0) === 256;

/** Throws unless all of a font is there. */
export function checkWhole(bytes: Buffer, index: number): void {
  if (tagAt(bytes, 0).startsWith('wOF')) part(bytes, 0, bytes.readUInt32BE(8));
  if (tagAt(bytes, 0) !== 'wOF2') readTables(bytes, index);
}

/** One font of a collection, as a file of its own. */
export const extractFont = (bytes: Buffer, index: number): Buffer => writeTables(readTables(bytes, index));

const WOFF2_HEADER = 48;
/** The numbers by which WOFF2 knows tables. */
const [CMAP, GLYF, LOCA, SPELLED_OUT] = [0, 10, 11, 63];

/** Where the cmap lies in a WOFF2 file's directory and in its stream of tables, and where the directory ends. */
function findWoff2Cmap(bytes: Buffer) {
  let at = WOFF2_HEADER;
  const readLength = () => {
    let value = 0;
    do value = value * 128 + (bytes.readUInt8(at) & 127);
    while (bytes.readUInt8(at++) & 128);
    return value;
  };
  let cmap = { lengthFrom: 0, lengthTo: 0, start: 0, end: 0 };
  for (let index = 0, start = 0; index < bytes.readUInt16BE(12); index++) {
    const flags = bytes.readUInt8(at++);
    const [table, version] = [flags & 63, flags >> 6];
    if (table === SPELLED_OUT) at += 4;
    const [lengthFrom, whole] = [at, readLength()];
    const transformed = table === GLYF || table === LOCA ? version === 0 : version !== 0;
    const end = start + (transformed ? readLength() : whole);
    if (table === CMAP) cmap = { lengthFrom, lengthTo: at, start, end };
    start = end;
  }
  return { ...cmap, streamAt: at };
}

const base128 = (value: number, last = true): number[] => [
  ...(value > 127 ? base128(value >>> 7, false) : []),
  (value & 127) | (last ? 0 : 128),
];

/** It stays a WOFF2, which spares undoing the transforms of its outlines. */
function editWoff2Cmap(bytes: Buffer, edit: (cmap: Buffer) => Buffer): Buffer {
  const { lengthFrom, lengthTo, start, end, streamAt } = findWoff2Cmap(bytes);
  const stream = brotliDecompressSync(part(bytes, streamAt, bytes.readUInt32BE(20)));
  const cmap = edit(stream.subarray(start, end));
  const packed = brotliCompressSync(Buffer.concat([stream.subarray(0, start), cmap, stream.subarray(end)]), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 0 },
  });
  const length = Buffer.from(base128(cmap.length));
  const file = padded(
    Buffer.concat([bytes.subarray(0, lengthFrom), length, bytes.subarray(lengthTo, streamAt), packed]),
  );
  file.writeUInt32BE(file.length, 8);
  file.writeUInt32BE(bytes.readUInt32BE(16) + cmap.length, 16);
  file.writeUInt32BE(packed.length, 20);
  // The blocks of metadata are left behind.
  return file.fill(0, 28, WOFF2_HEADER);
}

/** A font as a file of its own, with another table of characters. */
export function editCmap(bytes: Buffer, index: number, edit: (cmap: Buffer) => Buffer): Buffer {
  if (tagAt(bytes, 0) === 'wOF2') return editWoff2Cmap(bytes, edit);
  const { flavour, tables } = readTables(bytes, index);
  return writeTables({ flavour, tables: tables.set('cmap', edit(tables.get('cmap') as Buffer)) });
}
