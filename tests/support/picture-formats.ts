// Pictures in the forms that sharp cannot write.
import { crc32, deflateSync } from 'node:zlib';

const TYPES = {
  u8: [Uint8Array, 1],
  u16: [Uint16Array, 1],
  u32: [Uint32Array, 1],
  i16: [Int16Array, 2],
  f32: [Float32Array, 3],
  f64: [Float64Array, 3],
} as const;
const MODELS = { inverted: [0, 1], grey: [1, 1], rgb: [2, 3], cmyk: [5, 4], lab: [8, 3] } as const;
export const SIDE = 8;

/** An uncompressed TIFF of one colour. `extra` says what further samples are: 0 anything, 1 premultiplied alpha, 2 alpha. */
export function flatTiff(
  model: keyof typeof MODELS,
  type: keyof typeof TYPES,
  pixel: number[],
  { icc, extra = [2] }: { icc?: Buffer; extra?: number[] } = {},
): Buffer {
  const [[Samples, format], [photometric, channels]] = [TYPES[type], MODELS[model]];
  const data = Buffer.from(new Samples(Array.from({ length: SIDE * SIDE }, () => pixel).flat()).buffer);
  const shorts = (...values: number[]) => Buffer.from(new Uint16Array(values).buffer);
  const fields = Object.entries({
    256: shorts(SIDE),
    257: shorts(SIDE),
    258: shorts(Samples.BYTES_PER_ELEMENT * 8),
    262: shorts(photometric),
    273: shorts(8),
    277: shorts(pixel.length),
    279: shorts(data.length),
    ...(pixel.length > channels && { 338: shorts(...extra) }),
    339: shorts(format),
    ...(icc && { 34675: icc }),
  });
  const directory = Buffer.alloc(6 + fields.length * 12);
  directory.writeUInt16LE(fields.length);
  let end = 8 + data.length + directory.length;
  for (const [index, [tag, value]] of fields.entries()) {
    const at = 2 + index * 12;
    shorts(Number(tag), value === icc ? 7 : 3, value === icc ? value.length : value.length / 2).copy(directory, at);
    if (value.length > 4) directory.writeUInt32LE(end, at + 8);
    else value.copy(directory, at + 8);
    end += value.length;
  }
  const head = [Buffer.from('II'), shorts(42, 8 + data.length, 0)];
  return Buffer.concat([...head, data, directory, ...fields.map(([, value]) => value)]);
}

export const longs = (...values: number[]) => Buffer.from(new Int32Array(values).buffer).swap32();

/** A PNG of one colour, with further chunks. One or two samples are grey. */
export function flatPng(depth: 8 | 16, pixel: number[], chunks: Record<string, Buffer> = {}): Buffer {
  const samples = Array.from({ length: SIDE }, () => pixel).flat();
  const row = [0, ...(depth === 8 ? samples : samples.flatMap((value) => [value >> 8, value & 255]))];
  const all = {
    IHDR: Buffer.from([...longs(SIDE, SIDE), depth, [0, 4, 2, 6][pixel.length - 1] as number, 0, 0, 0]),
    ...chunks,
    IDAT: deflateSync(Buffer.from(Array.from({ length: SIDE }, () => row).flat())),
    IEND: Buffer.alloc(0),
  };
  const parts = Object.entries(all).flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return [longs(data.length), body, longs(crc32(body))];
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

export const profileChunk = (icc: Buffer) => ({ iCCP: Buffer.concat([Buffer.from('icc\0\0'), deflateSync(icc)]) });

/** An ICC profile with the primaries of sRGB and a plain gamma. Like many such, it has "sRGB" in its name. */
export function gammaProfile(space: 'RGB ' | 'GRAY', gamma: number): Buffer {
  const fixed = (...values: number[]) => longs(...values.map((value) => Math.round(value * 65536)));
  const typed = (type: string, data: Buffer) => Buffer.concat([Buffer.from(type), longs(0), data]);
  const curve = typed('curv', longs(1, Math.round(gamma * 256) << 16));
  const white = fixed(0.9642, 1, 0.8249);
  const tags = Object.entries({
    cprt: typed('text', Buffer.from('After sRGB'.padEnd(400, '\0'))),
    wtpt: typed('XYZ ', white),
    ...(space === 'GRAY'
      ? { kTRC: curve }
      : {
          rXYZ: typed('XYZ ', fixed(0.4361, 0.2225, 0.0139)),
          gXYZ: typed('XYZ ', fixed(0.3851, 0.7169, 0.0971)),
          bXYZ: typed('XYZ ', fixed(0.1431, 0.0606, 0.7141)),
          rTRC: curve,
          gTRC: curve,
          bTRC: curve,
        }),
  });
  let end = 132 + tags.length * 12;
  const table = tags.map(([name, data]) => {
    end += data.length;
    return Buffer.concat([Buffer.from(name), longs(end - data.length, data.length)]);
  });
  const head = Buffer.alloc(128);
  longs(end, 0, 0x02100000).copy(head);
  head.write(`mntr${space}XYZ `, 12);
  head.write('acsp', 36);
  white.copy(head, 68);
  return Buffer.concat([head, longs(tags.length), ...table, ...tags.map(([, data]) => data)]);
}
