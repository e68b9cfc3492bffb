import { inflateSync } from 'node:zlib';
import { PDFDocument, PDFName, PDFNumber, type PDFObject, PDFRawStream, PrintScaling } from '@cantoo/pdf-lib';
import { DeckleError } from '@deckle/core';
import type { Pair } from '../geometry.ts';
import type { PdfImage } from './pdf-images.ts';

/** A stand-in picture is one row of RGB pixels: this mark, then its number in three bytes. */
export const STAND_IN_MARK = Buffer.from('\x01deckle\xfe\x02', 'latin1');
export const STAND_IN_WIDTH = STAND_IN_MARK.length / 3 + 1;

/** A picture of which Skia was given only a stand-in. */
export interface Replacement {
  label: string;
  make(): Promise<PdfImage>;
  /** Whether any of it shows. Skia leaves out a picture that is wholly clipped away. */
  isSeen(): boolean;
}

export interface PdfDetails {
  /** Of each page, in points. */
  sizes: Pair[];
  /** By the number of each stand-in. */
  images: Replacement[];
  title?: string;
  /** How far inside each page its trim lies, in units. */
  bleed?: number;
}

function standInNumber(object: PDFObject): number | undefined {
  if (!(object instanceof PDFRawStream)) return undefined;
  const side = (name: string) => object.dict.lookupMaybe(PDFName.of(name), PDFNumber)?.asNumber();
  if (side('Width') !== STAND_IN_WIDTH || side('Height') !== 1) return undefined;
  const rgb = object.dict.has(PDFName.of('Filter')) ? inflateSync(object.contents) : Buffer.from(object.contents);
  return rgb.subarray(0, -3).equals(STAND_IN_MARK) ? rgb.readUIntBE(STAND_IN_MARK.length, 3) : undefined;
}

async function finish(draft: Buffer, { sizes, title, bleed = 0 }: PdfDetails): Promise<PDFDocument> {
  // No dates, so that the same cards give the same bytes.
  const document = await PDFDocument.load(draft, { updateMetadata: false, parseSpeed: Infinity });
  const margin = (bleed * 72) / 300;
  for (const [index, page] of document.getPages().entries()) {
    const [width, height] = (sizes[index] as Pair).map((length) => +length.toFixed(4)) as Pair;
    page.setMediaBox(0, 0, width, height);
    if (!margin) continue;
    page.setBleedBox(0, 0, width, height);
    page.setTrimBox(margin, margin, width - 2 * margin, height - 2 * margin);
  }
  document.setProducer('Deckle');
  if (title) document.setTitle(title, { showInWindowTitleBar: true });
  document.catalog.getOrCreateViewerPreferences().setPrintScaling(PrintScaling.None);
  return document;
}

/** The objects that are stand-ins. One that is missing, as when Skia has rasterised it, would print as a smear. */
function findStandIns({ context }: PDFDocument, images: Replacement[]): Map<PDFObject, Replacement> {
  const found = new Map<PDFObject, Replacement>();
  for (const [, object] of context.enumerateIndirectObjects()) {
    const image = images[standInNumber(object) ?? -1];
    if (image) found.set(object, image);
  }
  const placed = new Set(found.values());
  const lost = images.find((image) => !placed.has(image) && image.isSeen());
  if (!lost) return found;
  throw new DeckleError(
    'image',
    `${lost.label} could not be placed in the PDF, so none is written. Use the format "sheets" or PNG, and report this as a fault in Deckle.`,
  );
}

/** Pictures are made this many ahead of the one being written. */
const AHEAD = 3;

/** Finishes Skia's draft and writes it out object by object. pdf-lib's own writer needs the whole file in memory. */
export async function* writePdf(draft: Buffer, details: PdfDetails): AsyncGenerator<Uint8Array> {
  const document = await finish(draft, details);
  const standIns = findStandIns(document, details.images);
  const { context } = document;
  const offsets: number[] = [];
  let written = 0;
  let last = context.largestObjectNumber;
  const bytesOf = (...parts: (string | Uint8Array)[]) => {
    const bytes = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));
    written += bytes.length;
    return bytes;
  };
  const objectOf = (number: number, ...body: (string | Uint8Array)[]) => {
    offsets[number] = written;
    return bytesOf(`${number} 0 obj\n`, ...body, '\nendobj\n');
  };
  const imageOf = (number: number, { entries, data }: PdfImage, extra = '') =>
    objectOf(
      number,
      `<< /Type /XObject /Subtype /Image ${entries}${extra} /Length ${data.length} >>\nstream\n`,
      data,
      '\nendstream',
    );

  yield bytesOf('%PDF-1.7\n%\xE2\xE3\xCF\xD3\n');
  const waiting: { number: number; make: () => Promise<PdfImage>; made?: Promise<PdfImage> }[] = [];
  for (const [{ objectNumber }, object] of context.enumerateIndirectObjects()) {
    const make = standIns.get(object)?.make;
    if (make) waiting.push({ number: objectNumber, make });
    else {
      const body = new Uint8Array(object.sizeInBytes());
      object.copyBytesInto(body, 0);
      yield objectOf(objectNumber, body);
    }
  }
  for (let next = waiting.shift(); next; next = waiting.shift()) {
    for (const entry of [next, ...waiting.slice(0, AHEAD)]) {
      entry.made ??= entry.make();
      entry.made.catch(() => {});
    }
    const image = (await next.made) as PdfImage;
    if (image.mask) yield imageOf(++last, image.mask);
    yield imageOf(next.number, image, image.mask ? ` /SMask ${last} 0 R` : '');
  }

  const start = written;
  const rows = Array.from({ length: last + 1 }, (_, number) =>
    offsets[number] === undefined ? '0000000000 65535 f \n' : `${String(offsets[number]).padStart(10, '0')} 00000 n \n`,
  );
  const { Root, Info } = context.trailerInfo;
  yield bytesOf(
    `xref\n0 ${last + 1}\n${rows.join('')}trailer\n<< /Size ${last + 1} /Root ${Root} /Info ${Info} >>\nstartxref\n${start}\n%%EOF\n`,
  );
}
