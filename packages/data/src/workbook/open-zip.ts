import { crc32, createInflateRaw } from 'node:zlib';
import { checkBytes } from '../check-size.ts';
import type { Reading } from '../options.ts';

export interface Zip {
  has(name: string): boolean;
  /** Unpacks a part piece by piece, so that it is never in memory whole. */
  stream(name: string): AsyncIterable<Buffer>;
}

interface Entry {
  method: number;
  checksum: number;
  packed: number;
  size: number;
  offset: number;
}

/** Stands in a 32-bit field whose value is in the Zip64 record. */
const WIDE = 0xffffffff;

/** Lists an archive, and checks the sizes that it declares before anything is unpacked. */
export function openZip(bytes: Buffer, reading: Reading): Zip {
  const entries = listEntries(bytes);
  checkBytes(
    [...entries.values()].reduce((sum, entry) => sum + entry.size, 0),
    reading,
  );
  return {
    has: (name) => entries.has(name.toLowerCase()),
    async *stream(name) {
      const entry = entries.get(name.toLowerCase());
      if (!entry) throw new Error(`${name} is missing`);
      const start = entry.offset + 30 + bytes.readUInt16LE(entry.offset + 26) + bytes.readUInt16LE(entry.offset + 28);
      const packed = bytes.subarray(start, start + entry.packed);
      let [size, checksum] = [0, 0];
      for await (const chunk of entry.method ? createInflateRaw({ chunkSize: 1 << 16 }).end(packed) : slice(packed)) {
        size += chunk.length;
        checkBytes(size, reading);
        // Past its declared size a part is only counted, to tell a huge file from a damaged one.
        if (size > entry.size) continue;
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (size !== entry.size || checksum !== entry.checksum) throw new Error(`${name} fails its checksum`);
    },
  };
}

/** A flat file, as an archive of that one part. */
export function wrapAsZip(part: string, bytes: Buffer): Zip {
  return {
    has: (name) => name === part,
    async *stream(name) {
      if (name !== part) throw new Error(`${name} is missing`);
      yield* slice(bytes);
    },
  };
}

function* slice(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += 1 << 16) yield bytes.subarray(at, at + (1 << 16));
}

function listEntries(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf('PK\x05\x06');
  if (end < 0) throw new Error('its end is missing');
  const readWide = (at: number) => Number(bytes.readBigUInt64LE(at));
  let at = bytes.readUInt32LE(end + 16);
  if (at === WIDE) at = readWide(readWide(end - 12) + 48);

  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === 0x02014b50) {
    const extras = at + 46 + bytes.readUInt16LE(at + 28);
    const extrasEnd = extras + bytes.readUInt16LE(at + 30);
    let wide = extras;
    while (wide < extrasEnd - 3 && bytes.readUInt16LE(wide) !== 1) wide += 4 + bytes.readUInt16LE(wide + 2);
    let taken = 0;
    const [size, packed, offset] = [24, 20, 42]
      .map((field) => bytes.readUInt32LE(at + field))
      .map((value) => (value === WIDE ? readWide(wide + 4 + 8 * taken++) : value)) as [number, number, number];
    const name = bytes
      .toString('utf8', at + 46, extras)
      .replaceAll('\\', '/')
      .toLowerCase();
    entries.set(name, {
      method: bytes.readUInt16LE(at + 10),
      checksum: bytes.readUInt32LE(at + 16),
      packed,
      size,
      offset,
    });
    at = extrasEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}
