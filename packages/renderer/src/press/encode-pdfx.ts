import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { breathe, DeckleError } from '@deckle/core';
import { writePageTree } from '../encode/pdf/page-tree.ts';
import { numbersOf, PdfFile, refTo, streamOf } from '../encode/pdf/pdf-file.ts';
import { fileDate, infoOf, pdfName, pdfText, STANDARDS, xmpOf } from './pdfx-facts.ts';
import { lookOfSpot, makePressPage, POINTS, type PressJob, type PressPage, type PressSheet } from './press-page.ts';
import { separatorFor } from './separator.ts';

/** A page that is made only when its turn comes. One that stands in the list twice is made once. */
export interface PageSource {
  /** Names it at the start of an error. */
  label: string;
  sheet(): PressSheet;
}

/** While one is compressed, Skia paints the next. */
const PAGES_AT_ONCE = 4;
const STATES =
  '/ExtGState << /Over << /Type /ExtGState /OP true /op true /OPM 1 >> /Knock << /Type /ExtGState /OP false /op false /OPM 1 >> >>';

const compress = (bytes: string | Buffer) => promisify(deflate)(bytes, { level: 2 });

function contentOf({ width, height, operators, spots }: PressPage): string {
  const plates = spots.map((spot, index) => {
    const stencils = spot.stencils.map(
      ({ rect: { x, y, width, height } }, at) =>
        `q ${numbersOf([width, 0, 0, -height, x, y + height])} cm /T${index}_${at} Do Q\n`,
    );
    return `/Over gs /S${index} cs 1 scn /S${index} CS 1 SCN\n${spot.operators}${stencils.join('')}`;
  });
  const picture = `q ${numbersOf([width, 0, 0, -height, 0, height])} cm /Picture Do Q\n`;
  return `q ${numbersOf([POINTS, 0, 0, -POINTS, 0, height * POINTS])} cm\n${picture}${operators}${plates.join('')}Q\n`;
}

/** Writes what is on a page, and gives the entries of the page itself. */
function writePage(file: PdfFile, page: PressPage, content: Buffer): string {
  const image = ([width, height]: number[], entries: string, data: Buffer) =>
    refTo(
      file.share(
        streamOf(
          `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} ${entries} /Filter /FlateDecode`,
          data,
        ),
      ),
    );
  const { size, data } = page.picture;
  const rows = `/DecodeParms << /Predictor 15 /Colors 4 /Columns ${size[0]} >>`;
  const objects = [`/Picture ${image(size, `/ColorSpace /DeviceCMYK /BitsPerComponent 8 ${rows}`, data)}`];
  const spaces = page.spots.map(({ name, stencils }, index) => {
    for (const [at, { size, data }] of stencils.entries())
      objects.push(`/T${index}_${at} ${image(size, '/ImageMask true /BitsPerComponent 1 /Decode [ 1 0 ]', data)}`);
    const look = `<< /FunctionType 2 /Domain [ 0 1 ] /C0 [ 0 0 0 0 ] /C1 [ ${numbersOf(lookOfSpot(name))} ] /N 1 >>`;
    return `/S${index} ${refTo(file.share([`[ /Separation ${pdfName(name)} /DeviceCMYK ${look} ]`]))}`;
  });
  const colors = spaces.length ? ` /ColorSpace << ${spaces.join(' ')} >>` : '';
  const resources = file.share([`<< ${STATES} /XObject << ${objects.join(' ')} >>${colors} >>`]);
  const box = (name: string, margin: number) =>
    `/${name} [ ${numbersOf([margin, margin, page.width - margin, page.height - margin].map((at) => at * POINTS))} ]`;
  const boxes = [box('MediaBox', 0), box('BleedBox', 0), box('TrimBox', page.bleed)].join(' ');
  return `${boxes} /Resources ${refTo(resources)} /Contents ${refTo(file.share(streamOf('/Filter /FlateDecode', content)))}`;
}

async function writeIntent(file: PdfFile, { press }: PressJob): Promise<string> {
  const { bytes, condition } = press.profile;
  const name = pdfText((await separatorFor(press)).description || 'CMYK');
  const profile = file.write(streamOf('/N 4 /Filter /FlateDecode', await compress(bytes)));
  const identity = condition ? `(${condition}) /RegistryName (http://www.color.org)` : '(Custom)';
  return `<< /Type /OutputIntent /S /GTS_PDFX /OutputConditionIdentifier ${identity} /OutputCondition ${name} /Info ${name} /DestOutputProfile ${refTo(profile)} >>`;
}

async function prepare({ label, sheet }: PageSource, job: PressJob): Promise<[PressPage, Buffer]> {
  try {
    const page = await makePressPage(sheet(), job);
    return [page, await compress(contentOf(page))];
  } catch (cause) {
    if (!(cause instanceof DeckleError)) throw cause;
    throw new DeckleError(cause.code, `${label}: ${cause.message}`, undefined, { cause });
  }
}

/** A PDF/X in pieces, so that only a few pages are in memory at once. */
export async function* encodePdfX(pages: PageSource[], given: string, job: PressJob): AsyncGenerator<Uint8Array> {
  const { standard } = job.press;
  // XML has no way to write a control character.
  const [title, date] = [given.replace(/\p{Cc}/gu, ' '), fileDate()];
  const file = new PdfFile(STANDARDS[standard].pdf);
  const hash = createHash('sha256').update(title + date);
  const take = () => {
    const bytes = file.take();
    hash.update(bytes);
    return bytes;
  };
  const intent = await writeIntent(file, job);
  const sources = [...new Set(pages)];
  const started: Promise<[PressPage, Buffer]>[] = [];
  const entries = new Map<PageSource, string>();
  try {
    for (const [index, source] of sources.entries()) {
      await breathe(job.signal);
      for (const next of sources.slice(index + started.length, index + PAGES_AT_ONCE)) {
        started.push(prepare(next, job));
        // Its failure is met when its turn comes.
        started.at(-1)?.catch(() => {});
      }
      entries.set(source, writePage(file, ...(await (started.shift() as (typeof started)[number]))));
      yield take();
    }
  } finally {
    await Promise.allSettled(started);
  }
  const tree = writePageTree(file, pages.length, (index) => entries.get(pages[index] as PageSource) as string);
  yield take();
  const id = hash.digest('hex').slice(0, 32);
  const metadata = file.write(streamOf('/Type /Metadata /Subtype /XML', xmpOf(title, standard, date, id)));
  const catalog = `<< /Type /Catalog /Pages ${refTo(tree)} /OutputIntents [ ${intent} ] /Metadata ${refTo(metadata)} >>`;
  yield file.end(file.write([catalog]), file.write([infoOf(title, standard, date)]), id);
}
