// Skia is given a masked group as a layer that starts with the mask's picture. Here that picture becomes its soft mask.
import { deflateSync } from 'node:zlib';
import { type PdfFile, refTo, streamOf } from './pdf-file.ts';

/** A layer as Skia wrote it. */
export interface MaskedLayer {
  /** The entries of its dictionary, but for its resources and those of its stream. */
  entries: string;
  /** Its resources, with this object in place of the mask's picture. */
  resourcesWith(object: number): string;
  /** Not compressed. */
  contents: Buffer;
  /** What it calls the mask's picture, and the number of that. */
  name: string;
  picture: number;
}

/** Gives the number of a form to draw in place of the layer. Undefined if the layer does not start as it should. */
export function writeMasked(file: PdfFile, layer: MaskedLayer): number | undefined {
  const { entries, contents, name } = layer;
  const text = contents.toString('latin1');
  const end = text.indexOf(`${name} Do`);
  if (end < 0) return undefined;
  const start = text.slice(0, end);
  const count = (operator: RegExp) => start.match(operator)?.length ?? 0;
  const drawsMask = `${start}${name} Do\n${'Q\n'.repeat(count(/^q$/gm) - count(/^Q$/gm))}`;
  const form = (resources: string, data: Buffer | string) =>
    file.share(streamOf(`${entries} /Resources ${resources} /Filter /FlateDecode`, deflateSync(data)));

  const nothing = file.share(
    streamOf('/Type /XObject /Subtype /Form /BBox [ 0 0 1 1 ] /Resources << >>', Buffer.from(' ')),
  );
  const mask = form(layer.resourcesWith(layer.picture), drawsMask);
  const masked = form(layer.resourcesWith(nothing), contents);
  const state = `<< /Type /ExtGState /SMask << /Type /Mask /S /Alpha /G ${refTo(mask)} >> >>`;
  return form(`<< /ExtGState << /M ${state} >> /XObject << /C ${refTo(masked)} >> >>`, '/M gs /C Do\n');
}
