import { DeckleError, locate } from '@deckle/core';
import { AXES, bothEdges, rounded } from '../geometry.ts';
import { BLACK } from '../style/color.ts';
import type { ImageRequest, ImageSource } from '../style/image-request.ts';
import { loadIcon } from './load-icon.ts';
import { type LoadOptions, loadPicture } from './load-picture.ts';
import type { Picture, Pictures } from './picture.ts';
import { trimPicture } from './trim.ts';

/** More at once would only hold more files open. */
const AT_ONCE = 16;

function checkMargins({ label, size }: Picture, { slice, artBleed = 0 }: ImageRequest): void {
  const fail = (prop: string, mend: string) =>
    new DeckleError(
      'invalid-prop',
      `${prop} leaves nothing of the middle of ${label}, which is ${size.map(rounded).join(' by ')} pixels. ${mend}`,
    );
  if (slice && AXES.some((axis) => bothEdges(slice, axis) >= size[axis]))
    throw fail('slice', "Give smaller insets, in the picture's pixels.");
  if (artBleed && 2 * artBleed >= Math.min(...size))
    throw fail('artBleed', 'Give the bleed of one side, or use larger art.');
}

/** Finds and checks every picture of a tree. Of several that fail, the first in the tree is reported. */
export async function loadPictures(requests: ImageRequest[], options: LoadOptions): Promise<Pictures> {
  const started = new Map<ImageSource, Promise<Picture>>();
  const load = (source: ImageSource) => {
    if (!started.has(source)) started.set(source, loadPicture(source, options));
    return started.get(source) as Promise<Picture>;
  };
  async function answer(request: ImageRequest): Promise<Picture> {
    const { source, fallback, trim } = request;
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
    const shown = trim ? await trimPicture(picture, trim) : picture;
    checkMargins(shown, request);
    return shown;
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
