import { DeckleError, locate } from '@deckle/core';
import { BLACK } from '../style/color.ts';
import type { ImageRequest, ImageSource } from '../style/image-request.ts';
import { loadIcon } from './load-icon.ts';
import { type LoadOptions, loadPicture } from './load-picture.ts';
import type { Picture, Pictures } from './picture.ts';
import { trimPicture } from './trim.ts';

/** More at once would only hold more files open. */
const AT_ONCE = 16;

/** Finds and checks every picture of a tree. Of several that fail, the first in the tree is reported. */
export async function loadPictures(requests: ImageRequest[], options: LoadOptions): Promise<Pictures> {
  const started = new Map<ImageSource, Promise<Picture>>();
  const load = (source: ImageSource) => {
    if (!started.has(source)) started.set(source, loadPicture(source, options));
    return started.get(source) as Promise<Picture>;
  };
  async function answer({ source, fallback, trim }: ImageRequest): Promise<Picture> {
    if (typeof source === 'object' && 'icon' in source) {
      const icon = await loadIcon(source.icon, source.color ?? BLACK, options);
      if (source.color || icon.shape) return icon;
      throw new DeckleError('icon', `${icon.label} is not a single path, so its fill must be a plain colour.`);
    }
    const picture = await load(source).catch((error) => {
      // Only a file that is not there yet gives way: one that is damaged is a fault to be told of.
      const isMissing = error instanceof DeckleError && (error.cause as NodeJS.ErrnoException)?.code === 'ENOENT';
      if (fallback && isMissing) return load(fallback);
      throw error;
    });
    return trim ? trimPicture(picture, trim) : picture;
  }

  const pictures: Pictures = new Map();
  for (let first = 0; first < requests.length; first += AT_ONCE) {
    const batch = requests.slice(first, first + AT_ONCE);
    for (const [index, result] of (await Promise.allSettled(batch.map(answer))).entries()) {
      const request = batch[index] as ImageRequest;
      if (result.status === 'rejected') throw locate(result.reason, request.origin);
      pictures.set(request, result.value);
    }
  }
  return pictures;
}
