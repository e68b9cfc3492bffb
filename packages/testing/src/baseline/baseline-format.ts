import { isIntact, messageOf, PNG_SIGNATURE, pngChunk, pngChunks } from '@deckle/core';
import type { Pixels } from '../compare/compare-pixels.ts';
import { sharp } from '../sharp.ts';

const VERSION = 1;
/** A `tEXt` chunk's keyword, with the byte that ends it. */
const KEYWORD = 'deckle-snapshot\0';

/** A PNG with the format's version after its header. */
export function encodeBaseline(png: Buffer): Buffer {
  const at = PNG_SIGNATURE.length + (pngChunks(png)[0]?.whole.length ?? 0);
  const version = pngChunk('tEXt', Buffer.from(`${KEYWORD}${VERSION}`, 'latin1'));
  return Buffer.concat([png.subarray(0, at), ...version, png.subarray(at)]);
}

const damaged = (cause: string) => `is damaged (${cause}). Restore it from version control.`;

function findProblem(bytes: Buffer): string | undefined {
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
  return undefined;
}

/** A baseline's pixels, or else the rest of a sentence that starts with its name and says what is wrong. */
export async function decodeBaseline(bytes: Buffer, mostPixels: number): Promise<Pixels | string> {
  const problem = findProblem(bytes);
  if (problem) return problem;
  try {
    const image = sharp()(bytes, { failOn: 'error', limitInputPixels: Number.isSafeInteger(mostPixels) && mostPixels });
    const { data, info } = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
    return { data, width: info.width, height: info.height };
  } catch (error) {
    return damaged(messageOf(error).split('\n')[0] as string);
  }
}
