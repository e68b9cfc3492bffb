import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PICTURE_NAME } from '@deckle/core';
import { Refusal } from '../../../http/refusal.ts';

const [MOST_PICTURES, MOST_FOLDERS] = [500, 200];

/** The pictures under a project's folder, nearest first, without what tools have written there. */
export async function listPictures(home: string): Promise<string[]> {
  const [folders, pictures] = [[''], [] as string[]];
  for (const folder of folders) {
    if (pictures.length >= MOST_PICTURES) break;
    for (const entry of await readdir(join(home, folder), { withFileTypes: true }).catch(() => [])) {
      if (/^(?:\.|__|node_modules$|out$)/.test(entry.name)) continue;
      if (entry.isDirectory() && folders.length < MOST_FOLDERS) folders.push(`${folder}${entry.name}/`);
      else if (entry.isFile() && PICTURE_NAME.test(entry.name)) pictures.push(folder + entry.name);
    }
  }
  return pictures.slice(0, MOST_PICTURES);
}

/** A small PNG of one of those pictures. No other file can be asked for, and none is sent as it is. */
export async function drawThumbnail(home: string, src: string): Promise<Buffer> {
  if (!(await listPictures(home)).includes(src)) throw new Refusal(404, 'The project has no such picture.');
  const { default: sharp } = await import('sharp');
  return sharp(await readFile(join(home, src)))
    .rotate()
    .resize(216, 168, { fit: 'inside' })
    .png()
    .toBuffer();
}
