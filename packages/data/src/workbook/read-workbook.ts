import { DeckleError, messageOf, show } from '@deckle/core';
import type { Sheet } from '../cells.ts';
import { withinTab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import { shapeGrid } from '../shape-grid.ts';
import type { ChosenTab } from './chosen-tab.ts';
import { openZip } from './open-zip.ts';
import { readOds } from './read-ods.ts';
import { readXlsx } from './read-xlsx.ts';

// SheetJS unpacks a whole workbook before a limit can stop it, and reads a formula that was never computed as 0.
// So the XML is streamed here.
export async function readWorkbook(bytes: Buffer, reading: Reading): Promise<Sheet> {
  let chosen: ChosenTab;
  try {
    const zip = openZip(bytes, reading);
    if (zip.has('content.xml')) chosen = await readOds(zip, reading);
    else if (zip.has('_rels/.rels') || zip.has('xl/workbook.xml')) chosen = await readXlsx(zip, reading);
    else throw new Error('it is an archive of something else');
  } catch (cause) {
    if (cause instanceof DeckleError) throw cause;
    const mend = 'Open it in a spreadsheet program, and save it again as XLSX or ODS.';
    const message = `${reading.label} is damaged or is not a workbook (${messageOf(cause)}). ${mend}`;
    throw new DeckleError('data', message, undefined, { cause });
  }
  const { grid, tab, tabs } = chosen;
  const inTab = withinTab(reading, tab);
  const others = tabs.filter((other) => other !== tab && !other.hidden).map((other) => show(other.name));
  if (!others.length || reading.sheet !== undefined) return shapeGrid(grid, inTab);

  const otherTabs = `If the rows are in another tab, choose it with the sheet option: ${others.join(', ')}.`;
  if (!grid.rows.length) throw new DeckleError('data', `${inTab.label} is empty. ${otherTabs}`);
  const sheet = shapeGrid(grid, inTab);
  // A cover or a page of notes is a few lines in one column.
  const isCover = sheet.columns.length === 1 && sheet.rows.length < 3 && !reading.wanted.size;
  if (isCover || !sheet.rows.length)
    reading.warn(`${inTab.label} was read as the first tab, but holds little. ${otherTabs}`);
  return { ...sheet, otherTabs };
}
