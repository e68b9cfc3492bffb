// The forms of picture that sharp reads, but turns into the wrong sRGB.
import { deflateSync } from 'node:zlib';
import { BoundedCache, chunkData, hashBytes, PNG_SIGNATURE, pngChunk } from '@deckle/core';
import type { Metadata } from 'sharp';
import { clamp } from '../geometry.ts';
import { colorTags } from './color-tags.ts';
import type { Pixels } from './pixels.ts';
import { sharp } from './sharp.ts';

/** The depths that can be read in each colour space. */
const DEPTHS: Record<string, string[]> = {
  srgb: ['uchar'],
  rgb16: ['ushort'],
  scrgb: ['float'],
  'b-w': ['uchar', 'float'],
  grey16: ['ushort'],
  cmyk: ['uchar', 'ushort'],
  lab: ['uchar', 'float'],
  labs: ['short'],
};
/** Floating-point samples are white at 1. Where their mean is above this, they are on some other scale. */
const BRIGHTEST = 4;

const isGrey = ({ space }: Metadata) => space === 'b-w' || space === 'grey16';
const colorChannels = (metadata: Metadata) => (isGrey(metadata) ? 1 : metadata.space === 'cmyk' ? 4 : 3);
const gammaOf = (bytes: Buffer, { icc, format }: Metadata) => (icc ? undefined : colorTags(bytes, format).gamma);

/** The fourth byte of 8-bit Lab holds more bits of the colour, though sharp calls it alpha. */
export const hasAlpha = ({ hasAlpha, space, depth }: Metadata): boolean =>
  hasAlpha && !(space === 'lab' && depth === 'uchar');

/** Why a picture's true colours cannot be known, if they cannot. */
export async function colorProblem(
  bytes: Buffer,
  { space, depth, icc, format }: Metadata,
): Promise<string | undefined> {
  if (!DEPTHS[space]?.includes(depth))
    return `its samples are of a kind that Deckle does not read (${space}, ${depth})`;
  if (!icc && colorTags(bytes, format).isForeign) return 'it is HDR or of a wide gamut, and has no ICC profile';
  if (depth !== 'float' || space === 'lab') return undefined;
  const { channels } = await sharp(bytes).stats();
  return channels.some(({ mean }) => mean > BRIGHTEST) ? 'its floating-point samples run far past 1' : undefined;
}

export function needsConverting(bytes: Buffer, metadata: Metadata): boolean {
  const { space, depth, icc, channels } = metadata;
  if (space === 'lab' || space === 'labs' || channels > colorChannels(metadata) + 1) return true;
  if (depth === 'float') return Boolean(icc) || isGrey(metadata);
  if (space === 'cmyk') return depth === 'ushort' && metadata.hasAlpha;
  return Boolean(icc ? space === 'grey16' : gammaOf(bytes, metadata));
}

/** sharp applies only a profile that it finds in a file, so the samples go into one: 8-bit grey, or 16-bit RGB. */
function throughProfile(icc: Buffer, samples: Buffer, width: number, grey: boolean): Promise<Buffer> {
  const stride = width * (grey ? 1 : 6);
  const height = samples.length / stride;
  const rows = Buffer.alloc(samples.length + height);
  for (let y = 0; y < height; y++) samples.copy(rows, y * (stride + 1) + 1, y * stride, (y + 1) * stride);
  const png = Buffer.concat([
    PNG_SIGNATURE,
    ...pngChunk('IHDR', chunkData([width, height], ...(grey ? [8, 0] : [16, 2]), 0, 0, 0)),
    ...pngChunk('iCCP', Buffer.from('icc\0\0'), deflateSync(icc)),
    ...pngChunk('IDAT', deflateSync(rows, { level: 0 })),
    ...pngChunk('IEND'),
  ]);
  return sharp(png).toColourspace('srgb').raw().toBuffer();
}

const RAMP = Array.from({ length: 256 }, (_, level) => level);
const profiles = new BoundedCache<Promise<boolean>>(100);

/** Its name is not enough: linear profiles are called sRGB too. */
export async function isSrgbProfile(icc: Buffer, grey: boolean): Promise<boolean> {
  if (!icc.includes('sRGB') && !icc.includes('\0s\0R\0G\0B')) return false;
  async function changesNothing() {
    const given = grey ? RAMP : [60, 60, 60, 200, 100, 50, 70, 180, 90, 80, 100, 220];
    const samples = Buffer.from(grey ? given : given.flatMap((level) => [level, level]));
    const taken = await throughProfile(icc, samples, 1, grey);
    return given.every((level, index) => Math.abs((taken[grey ? index * 3 : index] as number) - level) <= 3);
  }
  const key = `${hashBytes(icc)} ${grey}`;
  return profiles.get(key) ?? profiles.set(key, changesNothing());
}

const open = (bytes: Buffer) => sharp(bytes, { autoOrient: true, ignoreIcc: true });

/** One channel as the file has it, from 0 to 1. */
async function readChannel(bytes: Buffer, { space, depth }: Metadata, channel: number): Promise<Float32Array> {
  const image = open(bytes).pipelineColourspace(space).toColourspace(space);
  // Only the first four can be extracted, and raw grey would come without its alpha.
  const { data, info } = await (channel < 4 ? image.extractChannel(channel as 0 | 1 | 2 | 3) : image)
    .raw({ depth: 'float' })
    .toBuffer({ resolveWithObject: true });
  const samples = new Float32Array(info.width * info.height);
  const offset = channel < 4 ? 0 : channel;
  for (let index = 0; index < samples.length; index++) {
    const value = data.readFloatLE((index * info.channels + offset) * 4);
    // The alpha of Lab is unsigned, though its colours are not.
    samples[index] = depth === 'float' ? clamp(value, 0, 1) : (value & 0xffff) / (depth === 'uchar' ? 255 : 65535);
  }
  return samples;
}

const fromLinear = (light: number) => 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);

/** The sRGB level for each share from 0 to 1. Floating-point samples are linear, unless a profile says otherwise. */
async function curveOf(bytes: Buffer, metadata: Metadata): Promise<(share: number) => number> {
  const gamma = gammaOf(bytes, metadata) ?? 1;
  if (!metadata.icc) return (share) => fromLinear(share ** gamma);
  const levels = await throughProfile(metadata.icc, Buffer.from(RAMP), 1, true);
  return (share) => {
    const below = Math.min(254, Math.floor(share * 255));
    const [from, to] = [levels[below * 3] as number, levels[below * 3 + 3] as number];
    return from + (to - from) * (share * 255 - below);
  };
}

/** Upright sRGB in three channels, perhaps with others after them. */
async function readColors(bytes: Buffer, metadata: Metadata): Promise<Buffer> {
  const { icc, space, depth, autoOrient } = metadata;
  const grey = isGrey(metadata);
  const isByCurve = gammaOf(bytes, metadata) || (grey && (depth === 'float' || icc));
  if (!isByCurve && !(icc && space === 'scrgb')) {
    const image = space === 'lab' || space === 'labs' ? open(bytes) : sharp(bytes, { autoOrient: true });
    return image.toColourspace('srgb').raw().toBuffer();
  }
  const channels = await Promise.all((grey ? [0] : [0, 1, 2]).map((channel) => readChannel(bytes, metadata, channel)));
  const count = autoOrient.width * autoOrient.height * 3;
  const shareAt = (index: number) => channels[index % channels.length]?.[Math.floor(index / 3)] as number;
  if (icc && !grey) {
    const samples = Buffer.alloc(count * 2);
    for (let index = 0; index < count; index++) samples.writeUInt16BE(Math.round(shareAt(index) * 65535), index * 2);
    return throughProfile(icc, samples, autoOrient.width, false);
  }
  const [curve, colors] = [await curveOf(bytes, metadata), Buffer.alloc(count)];
  for (let index = 0; index < count; index++) colors[index] = curve(shareAt(index)) + 0.5;
  return colors;
}

/** The whole of a picture that needs converting, upright and in sRGB. */
export async function convertColors(bytes: Buffer): Promise<Pixels> {
  const metadata = await sharp(bytes).metadata();
  const { width, height } = metadata.autoOrient;
  const colors = await readColors(bytes, metadata);
  const alphas = hasAlpha(metadata) ? await readChannel(bytes, metadata, colorChannels(metadata)) : undefined;
  const [data, stride] = [Buffer.alloc(width * height * 4), colors.length / (width * height)];
  for (let index = 0; index < width * height; index++) {
    for (let channel = 0; channel < 3; channel++)
      data[index * 4 + channel] = colors[index * stride + channel] as number;
    data[index * 4 + 3] = (alphas?.[index] ?? 1) * 255 + 0.5;
  }
  return { data, width, height };
}
