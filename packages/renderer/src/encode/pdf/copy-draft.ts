import { inflateSync } from 'node:zlib';
import {
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFName,
  PDFNumber,
  type PDFObject,
  PDFRawStream,
  PDFRef,
} from '@cantoo/pdf-lib';
import { DeckleError } from '@deckle/core';
import { ALMOST_OPAQUE } from '../draw-on-canvas.ts';
import { type PdfFile, refTo } from './pdf-file.ts';
import { writeMasked } from './soft-mask.ts';

/** A stand-in picture is one row of RGB pixels: this mark, then its number in three bytes. */
export const STAND_IN_MARK = Buffer.from('\x01deckle\xfe\x02', 'latin1');
export const STAND_IN_WIDTH = STAND_IN_MARK.length / 3 + 1;

/** A picture of which Skia was given only a stand-in. */
export interface Replacement {
  label: string;
  /** It is not to be painted, but masks the layer that it is in. */
  isMask?: boolean;
  /** Gives the number of the picture's object. */
  place(): number;
  /** Whether any of it shows. Skia leaves out a picture that is wholly clipped away. */
  isSeen(): boolean;
}

/** A page of a draft, whose fonts and other resources are in the file. */
export interface DraftPage {
  /** A reference. */
  resources: string;
  /** The entry that says how `contents` is compressed, if it is. */
  filter: string;
  contents: Uint8Array;
}

function standInNumber(object: PDFObject): number | undefined {
  if (!(object instanceof PDFRawStream)) return undefined;
  const side = (name: string) => object.dict.lookupMaybe(PDFName.of(name), PDFNumber)?.asNumber();
  if (side('Width') !== STAND_IN_WIDTH || side('Height') !== 1) return undefined;
  const rgb = unpacked(object);
  return rgb.subarray(0, -3).equals(STAND_IN_MARK) ? rgb.readUIntBE(STAND_IN_MARK.length, 3) : undefined;
}

const notPlaced = ({ label }: Replacement) =>
  new DeckleError(
    'image',
    `${label} could not be placed in the PDF, so none is written. Use the format "sheets" or PNG, and report this as a fault in Deckle.`,
  );

const unpacked = ({ dict, contents }: PDFRawStream): Buffer =>
  dict.has(PDFName.of('Filter')) ? inflateSync(contents) : Buffer.from(contents);

/** A stand-in that is missing, as when Skia has rasterised it, would print as a smear. */
function checkPlaced(images: Replacement[], placed: Set<Replacement>): void {
  const lost = images.find((image) => !placed.has(image) && image.isSeen());
  if (lost) throw notPlaced(lost);
}

/**
 * Copies what the pages of a PDF from Skia use into the file, where it is shared with earlier drafts. `images` go by the
 * number of each stand-in. Pages before `first` are left out.
 */
export async function copyDraft(draft: Buffer, images: Replacement[], file: PdfFile, first = 0): Promise<DraftPage[]> {
  const document = await PDFDocument.load(draft, { updateMetadata: false, parseSpeed: Infinity });
  const numbers = new Map<PDFObject, number>();
  const placed = new Set<Replacement>();
  const hasMasks = images.some(({ isMask }) => isMask);

  function textOf(object: PDFObject): string {
    if (object instanceof PDFRef) return refTo(copy(document.context.lookup(object) as PDFObject));
    if (object instanceof PDFArray) return `[ ${object.asArray().map(textOf).join(' ')} ]`;
    if (!(object instanceof PDFDict)) return String(object);
    const isOfMask = (key: PDFName, value: PDFObject) =>
      hasMasks && String(key) === '/ca' && value instanceof PDFNumber && value.asNumber() === ALMOST_OPAQUE;
    const entries = object.entries().map(([key, value]) => `${key} ${isOfMask(key, value) ? 1 : textOf(value)}\n`);
    return `<<\n${entries.join('')}>>`;
  }

  const imageOf = (object: PDFObject) => images[standInNumber(object) ?? -1];

  function entriesOf(dict: PDFDict, ...leftOut: string[]): string {
    const entries = dict.entries().filter(([key]) => !leftOut.includes(String(key)));
    return entries.map(([key, value]) => `${key} ${textOf(value)}`).join(' ');
  }

  /** Undefined for a stream that is not a layer with a mask. */
  function writeIfMasked(stream: PDFRawStream): number | undefined {
    const resources = stream.dict.lookupMaybe(PDFName.of('Resources'), PDFDict);
    const drawn = resources?.lookupMaybe(PDFName.of('XObject'), PDFDict);
    const key = drawn?.keys().find((each) => imageOf(drawn.lookup(each) as PDFObject)?.isMask);
    if (!resources || !drawn || !key) return undefined;
    const [name, mask] = [String(key), imageOf(drawn.lookup(key) as PDFObject) as Replacement];
    placed.add(mask);
    const number = writeMasked(file, {
      entries: entriesOf(stream.dict, '/Resources', '/Filter', '/Length'),
      resourcesWith: (object) =>
        `<< ${entriesOf(resources, '/XObject')} /XObject << ${entriesOf(drawn, name)} ${name} ${refTo(object)} >> >>`,
      contents: unpacked(stream),
      name,
      picture: mask.place(),
    });
    if (!number) throw notPlaced(mask);
    return number;
  }

  function write(object: PDFObject): number {
    const image = imageOf(object);
    // Outside a layer it would be painted.
    if (image?.isMask) throw notPlaced(image);
    if (image) {
      placed.add(image);
      return image.place();
    }
    if (!(object instanceof PDFRawStream)) return file.share([textOf(object)]);
    const masked = hasMasks && writeIfMasked(object);
    if (masked) return masked;
    return file.share([textOf(object.dict), '\nstream\n', object.contents, '\nendstream']);
  }

  function copy(object: PDFObject): number {
    const number = numbers.get(object) ?? write(object);
    numbers.set(object, number);
    return number;
  }

  const pages = document
    .getPages()
    .slice(first)
    .map(({ node }): DraftPage => {
      const { dict, contents } = node.Contents() as PDFRawStream;
      const filter = dict.get(PDFName.of('Filter'));
      return {
        resources: refTo(copy(node.Resources() as PDFDict)),
        filter: filter ? `/Filter ${filter}` : '',
        contents,
      };
    });
  checkPlaced(images, placed);
  return pages;
}
