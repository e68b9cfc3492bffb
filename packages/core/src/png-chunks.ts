import { crc32 } from 'node:zlib';

export const PNG_SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

export interface PngChunk {
  type: string;
  data: Buffer;
  /** With its length, type and checksum. */
  whole: Buffer;
}

/** The chunks that are all there, up to the end mark. */
export function pngChunks(png: Buffer): PngChunk[] {
  const chunks: PngChunk[] = [];
  for (let at = PNG_SIGNATURE.length; at + 12 <= png.length && chunks.at(-1)?.type !== 'IEND'; ) {
    const end = at + 12 + png.readUInt32BE(at);
    if (end > png.length) break;
    chunks.push({
      type: png.toString('latin1', at + 4, at + 8),
      data: png.subarray(at + 8, end - 4),
      whole: png.subarray(at, end),
    });
    at = end;
  }
  return chunks;
}

export const isIntact = ({ whole }: PngChunk): boolean =>
  crc32(whole.subarray(4, -4)) === whole.readUInt32BE(whole.length - 4);

/** A chunk's bytes, in parts, so that a large one is not copied. */
export function pngChunk(type: string, ...data: Buffer[]): Buffer[] {
  const [head, checksum] = [Buffer.alloc(8), Buffer.alloc(4)];
  head.writeUInt32BE(data.reduce((total, { length }) => total + length, 0));
  head.write(type, 4, 'latin1');
  checksum.writeUInt32BE(data.reduce((crc, part) => (part.length ? crc32(part, crc) : crc), crc32(type)));
  return [head, ...data, checksum];
}

/** Numbers of four bytes each, and then single bytes. */
export function chunkData(values: number[], ...bytes: number[]): Buffer {
  const data = Buffer.alloc(values.length * 4 + bytes.length);
  for (const [index, value] of values.entries()) data.writeUInt32BE(value, index * 4);
  data.set(bytes, values.length * 4);
  return data;
}
