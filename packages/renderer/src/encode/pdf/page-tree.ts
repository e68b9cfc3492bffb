import { PDFHexString } from '@cantoo/pdf-lib';
import type { Scene } from '../../paint/scene.ts';
import { POINTS } from './draw-draft.ts';
import { numbersOf, type PdfFile, refTo } from './pdf-file.ts';

/** Pages under one node. A reader searches a long, flat list slowly. */
const BRANCH = 256;

export interface PdfDetails {
  title?: string;
  /** How far inside each page its trim lies, in units. */
  bleed?: number;
}

function boxesOf(page: Scene, bleed: number): string {
  const [width = 0, height = 0] = [page.width, page.height].map((length) => +(length * POINTS).toFixed(4));
  const box = (name: string, margin: number) =>
    `/${name} [ ${numbersOf([margin, margin, width - margin, height - margin])} ]`;
  return [box('MediaBox', 0), ...(bleed ? [box('BleedBox', 0), box('TrimBox', bleed * POINTS)] : [])].join(' ');
}

/** Writes so many pages, and gives the number of their tree. `entriesOf` gives a page's boxes, and what is on it. */
export function writePageTree(file: PdfFile, total: number, entriesOf: (index: number) => string): number {
  const root = file.reserve();
  const nodeOf = (kids: number[], count: number) =>
    `/Type /Pages /Count ${count} /Kids [ ${kids.map(refTo).join(' ')} ]`;
  const writePages = (from: number, parent: number) =>
    Array.from({ length: Math.min(BRANCH, total - from) }, (_, index) =>
      file.write([`<< /Type /Page /Parent ${refTo(parent)} ${entriesOf(from + index)} >>`]),
    );
  const writeBranch = (_: unknown, index: number) => {
    const branch = file.reserve();
    const kids = writePages(index * BRANCH, branch);
    return file.write([`<< ${nodeOf(kids, kids.length)} /Parent ${refTo(root)} >>`], branch);
  };
  const length = Math.ceil(total / BRANCH);
  return file.write(
    [`<< ${nodeOf(length > 1 ? Array.from({ length }, writeBranch) : writePages(0, root), total)} >>`],
    root,
  );
}

/** Writes the pages, and gives the number of the catalog. `drawingOf` gives the entries for what is on a page. */
export function writeCatalog(
  file: PdfFile,
  pages: Scene[],
  drawingOf: (index: number) => string,
  { title, bleed = 0 }: PdfDetails,
): number {
  const root = writePageTree(file, pages.length, (at) => `${boxesOf(pages[at] as Scene, bleed)} ${drawingOf(at)}`);
  const preferences = `${title ? '/DisplayDocTitle true ' : ''}/PrintScaling /None`;
  return file.write([`<< /Type /Catalog /Pages ${refTo(root)} /ViewerPreferences << ${preferences} >> >>`]);
}

/** No dates, so that the same cards give the same bytes. */
export function writeInfo(file: PdfFile, { title }: PdfDetails): number {
  const named = title ? ` /Title ${PDFHexString.fromText(title)}` : '';
  return file.write([`<< /Producer ${PDFHexString.fromText('Deckle')}${named} >>`]);
}
