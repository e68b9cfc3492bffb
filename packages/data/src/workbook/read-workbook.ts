import { DeckleError, messageOf } from '@deckle/core';
import type { Sheet } from '../cells.ts';
import type { Reading } from '../options.ts';
import { findTab } from './find-tab.ts';
import { openZip, wrapAsZip, type Zip } from './open-zip.ts';
import { openOds } from './read-ods.ts';
import { openXlsx } from './read-xlsx.ts';
import type { Workbook } from './workbook.ts';

// SheetJS unpacks a whole workbook before a limit can stop it, and reads a formula that was never computed as 0.
// So the XML is streamed here.
export async function readWorkbook(bytes: Buffer, form: 'zipped' | 'flat', reading: Reading): Promise<Sheet> {
  try {
    const zip = form === 'flat' ? wrapAsZip('content.xml', bytes) : openZip(bytes, reading);
    const workbook = await openWorkbook(zip, reading);
    if (!workbook.tabs.length) throw new Error('it has no tabs');
    return await findTab(workbook, reading);
  } catch (cause) {
    if (cause instanceof DeckleError) throw cause;
    const mend = 'Open it in a spreadsheet program, and save it again as XLSX or ODS.';
    const message = `${reading.label} is damaged or is not a workbook (${messageOf(cause)}). ${mend}`;
    throw new DeckleError('data', message, undefined, { cause });
  }
}

function openWorkbook(zip: Zip, reading: Reading): Promise<Workbook> {
  if (zip.has('content.xml') || zip.has('encrypted-package')) return openOds(zip, reading);
  if (zip.has('_rels/.rels') || zip.has('xl/workbook.xml')) return openXlsx(zip, reading);
  throw new Error('it is an archive of something else');
}
