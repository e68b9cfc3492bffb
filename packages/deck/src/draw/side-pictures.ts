import { hashBytes, type Limits } from '@deckle/core';
import { fromPlain, type ImageRequest, loadPictures, type Picture, type Pictures, toPlain } from '@deckle/renderer';
import type { SideRecord } from './side-record.ts';

/** The part that is shown follows from the rest. */
const hashFacts = ({ crop: _, size: __, ...facts }: Picture) =>
  hashBytes(
    JSON.stringify(
      Object.entries(facts)
        .filter(([key, value]) => key !== 'read' && value !== undefined)
        .sort(([a], [b]) => (a < b ? -1 : 1)),
    ),
  );

/** Each picture of a drawing once, as a record holds it. Undefined if one is not named in the tree, but by a function's bytes. */
export function listPictures(pictures: Pictures, held: unknown[]): SideRecord['pictures'] | undefined {
  let isForeign = false;
  const hold = (value: unknown) => {
    isForeign ||= !held.includes(value);
    return held.indexOf(value);
  };
  const distinct = new Map(
    Array.from(pictures, ([{ source, fallback }, picture]) => [
      JSON.stringify(toPlain([source, fallback], hold)),
      picture,
    ]),
  );
  const entries = Array.from(distinct, ([request, picture]): [unknown, string] => [
    JSON.parse(request),
    hashFacts(picture),
  ]);
  return isForeign ? undefined : entries;
}

/** Looks for a record's pictures as a layout would. Undefined unless each is as it was. */
export async function findPicturesAgain(
  entries: SideRecord['pictures'],
  held: unknown[],
  options: { baseDir: string; limits: Limits },
): Promise<Picture[] | undefined> {
  const requests = entries.map(([plain]): ImageRequest => {
    const [source, fallback] = fromPlain(plain, held) as [ImageRequest['source'], ImageRequest['fallback']];
    return { source, fallback, origin: { path: '' } };
  });
  // One that is gone or damaged fails again when the side is laid out, and is reported there.
  const pictures = await loadPictures(requests, options).catch(() => undefined);
  const found = pictures && requests.map((request) => pictures.get(request) as Picture);
  return found?.every((picture, index) => hashFacts(picture) === entries[index]?.[1]) ? found : undefined;
}
