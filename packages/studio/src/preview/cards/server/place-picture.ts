import { existsSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { safeName, show } from '@deckle/core';
import { Refusal } from '../../../http/refusal.ts';
import type { Change } from '../../server/journal.ts';
import type { PicturePlace } from '../calls.ts';
import type { DroppedPicture } from '../protocol.ts';

const EXTENSIONS: Record<string, string[]> = {
  png: ['.png'],
  jpeg: ['.jpg', '.jpeg'],
  webp: ['.webp'],
  gif: ['.gif'],
  tiff: ['.tif', '.tiff'],
  heif: ['.avif'],
  svg: ['.svg'],
};

/** By what the bytes are, whatever the file is called. Where the template adds an extension, they are made to suit it. */
async function readPicture(
  { name, base64 }: DroppedPicture,
  wanted: string,
): Promise<{ bytes: Buffer; extension: string }> {
  const { default: sharp } = await import('sharp');
  const bytes = Buffer.from(base64, 'base64');
  const found = await Promise.resolve()
    .then(() => sharp(bytes).metadata())
    .catch(() => undefined);
  const own = found?.compression === 'hevc' ? undefined : EXTENSIONS[found?.format ?? ''];
  if (!own)
    throw new Refusal(422, `${show(name)} is not a picture that can be drawn. Save it as PNG, JPEG, WebP or SVG.`);
  if (!wanted || own.includes(wanted)) return { bytes, extension: wanted || (own[0] as string) };
  const format = (['png', 'jpeg', 'webp'] as const).find((format) => EXTENSIONS[format]?.includes(wanted));
  if (!format || found?.format === 'svg')
    throw new Refusal(
      422,
      `The template adds "${wanted}" to this cell, and ${show(name)} is of another kind. Save it as that first.`,
    );
  const upright = sharp(bytes).rotate();
  const solid = format === 'jpeg' ? upright.flatten({ background: 'white' }) : upright;
  return { bytes: await solid.toFormat(format, format === 'png' ? {} : { quality: 95 }).toBuffer(), extension: wanted };
}

/** The cell for a dropped picture, and the file to make, unless the project has it already. No other is replaced. */
export async function placePicture(
  picture: DroppedPicture,
  place: PicturePlace,
): Promise<{ cell: string; changes: Change[] }> {
  const { bytes, extension } = await readPicture(picture, place.extension);
  const stem = safeName(parse(picture.name.replace(/^.*[\\/]/s, '')).name).replace(/^\.+/, '') || 'picture';
  for (let count = 1; ; count++) {
    const name = place.folder + (count > 1 ? `${stem}-${count}` : stem);
    const file = join(place.baseDir, name + extension);
    const cell = name.slice(place.prefix.length) + (place.extension ? '' : extension);
    if (!existsSync(file)) return { cell, changes: [{ file, expected: undefined, bytes }] };
    if (readFileSync(file).equals(bytes)) return { cell, changes: [] };
  }
}
