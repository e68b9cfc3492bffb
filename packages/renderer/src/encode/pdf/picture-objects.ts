import { type Pair, perAxis } from '../../geometry.ts';
import { type PdfImage, pdfImage } from '../pdf-images.ts';
import { type PictureUse, pictureKey } from '../picture-uses.ts';
import { type PdfFile, refTo, streamOf } from './pdf-file.ts';

/** Pictures are made this many ahead of the one being written. */
const AHEAD = 3;

interface Entry {
  use: PictureUse;
  size: Pair;
  number: number;
  made?: Promise<PdfImage>;
}

const bodyOf = ({ entries, data }: PdfImage, extra = '') =>
  streamOf(`/Type /XObject /Subtype /Image ${entries}${extra}`, data);

/** The pictures of a PDF. Each is written once, after the last page, when the most pixels that it needs are known. */
export class PictureObjects {
  readonly #entries = new Map<string, Entry>();
  readonly #file: PdfFile;

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** The number that the picture's object will have. */
  place(use: PictureUse, size: Pair): number {
    const key = pictureKey(use);
    const entry = this.#entries.get(key) ?? { use, size, number: this.#file.reserve() };
    this.#entries.set(key, { ...entry, size: perAxis((axis) => Math.max(size[axis], entry.size[axis])) });
    return entry.number;
  }

  async *write(): AsyncGenerator<Uint8Array> {
    const file = this.#file;
    const waiting = [...this.#entries.values()].reverse();
    this.#entries.clear();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      for (const entry of [next, ...waiting.slice(-AHEAD).reverse()]) {
        entry.made ??= pdfImage(entry.use, entry.size);
        entry.made.catch(() => {});
      }
      const image = (await next.made) as PdfImage;
      file.write(bodyOf(image, image.mask && ` /SMask ${refTo(file.write(bodyOf(image.mask)))}`), next.number);
      yield file.take();
    }
  }
}
