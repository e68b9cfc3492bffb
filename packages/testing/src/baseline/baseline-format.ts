import { promisify } from 'node:util';
import { deflate, inflateSync } from 'node:zlib';
import { isIntact, messageOf, PNG_SIGNATURE, type PngChunk, pngChunk, pngChunks } from '@deckle/core';
import type { Pixels } from '../compare/compare-pixels.ts';
import { sharp } from '../sharp.ts';
import { applyPatch, makePatch } from './patch.ts';
import type { System } from './system.ts';

const VERSION = 2;
/** A `tEXt` chunk's keyword, with the byte that ends it. */
const KEYWORD = 'deckle-snapshot\0';
/** Holds a line of JSON, and a deflated patch. Its last capital tells an editor to drop it if the pixels change. */
const RECORD = 'deKL';

/** What lets a baseline be compared on another system. */
export interface Portable {
  system: System;
  /** The families that it took from that system. */
  installedFonts: string[];
  /** The picture with a bar code in place of each word. */
  standIn: Pixels;
}

export interface Baseline {
  pixels: Pixels;
  /** Absent in version 1, and where a tool has stripped it. */
  portable?: Portable;
}

async function decodePixels(png: Buffer, mostPixels = Infinity): Promise<Pixels> {
  const image = sharp()(png, { failOn: 'error', limitInputPixels: Number.isSafeInteger(mostPixels) && mostPixels });
  const { data, info } = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

/** A PNG with the format's version, and the record for other systems, after its header. */
export async function encodeBaseline(png: Buffer, { system, installedFonts, standIn }: Portable): Promise<Buffer> {
  const at = PNG_SIGNATURE.length + (pngChunks(png)[0]?.whole.length ?? 0);
  const version = pngChunk('tEXt', Buffer.from(`${KEYWORD}${VERSION}`, 'latin1'));
  const patch = await promisify(deflate)(makePatch(await decodePixels(png), standIn), { level: 3 });
  const record = pngChunk(RECORD, Buffer.from(`${JSON.stringify({ ...system, installedFonts })}\n`), patch);
  return Buffer.concat([png.subarray(0, at), ...version, ...record, png.subarray(at)]);
}

function readRecord(record: Buffer, pixels: Pixels): Portable {
  const end = record.indexOf('\n');
  const { platform, arch, glyphs, installedFonts } = JSON.parse(record.toString('utf8', 0, end));
  if (![platform, arch, glyphs].every((value) => typeof value === 'string') || !Array.isArray(installedFonts))
    throw new Error('its record names no system');
  const patch = inflateSync(record.subarray(end + 1), { maxOutputLength: pixels.data.length * 3 });
  return { system: { platform, arch, glyphs }, installedFonts, standIn: applyPatch(pixels, patch) };
}

const damaged = (cause: string) => `is damaged (${cause}). Restore it from version control.`;

/** The chunks of a baseline that can be read, or else what is wrong with it. */
function readChunks(bytes: Buffer): PngChunk[] | string {
  if (bytes.toString('latin1', 0, 40).startsWith('version https://git-lfs'))
    return 'is a Git LFS pointer, not a picture. Run `git lfs pull`.';
  if (!bytes.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) return damaged('it is not a PNG file');
  const chunks = pngChunks(bytes);
  if (chunks.at(-1)?.type !== 'IEND') return damaged('it is cut short');
  if (!chunks.every(isIntact)) return damaged('a checksum is wrong');
  const mark = chunks.find(({ type, data }) => type === 'tEXt' && data.toString('latin1').startsWith(KEYWORD));
  // An optimiser or an editor may have dropped the mark.
  const version = mark ? Number(mark.data.toString('latin1', KEYWORD.length)) : 1;
  if (!Number.isInteger(version) || version < 1) return damaged('its version is not a number from 1');
  if (version > VERSION)
    return `has format version ${version}, but this Deckle reads up to ${VERSION}. Upgrade Deckle.`;
  return chunks;
}

/** A baseline's contents, or else the rest of a sentence that starts with its name and says what is wrong. */
export async function decodeBaseline(bytes: Buffer, mostPixels: number): Promise<Baseline | string> {
  const chunks = readChunks(bytes);
  if (typeof chunks === 'string') return chunks;
  try {
    const pixels = await decodePixels(bytes, mostPixels);
    const record = chunks.find(({ type }) => type === RECORD);
    return { pixels, portable: record && readRecord(record.data, pixels) };
  } catch (error) {
    return damaged(messageOf(error).split('\n')[0] as string);
  }
}
