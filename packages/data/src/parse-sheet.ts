import { DeckleError, show } from '@deckle/core';
import type { Sheet } from './cells.ts';
import type { Reading } from './options.ts';
import { shapeGrid } from './shape-grid.ts';
import type { Content } from './source/content.ts';
import { decodeText } from './text/decode-text.ts';
import { parseJson, parseYaml } from './text/parse-records.ts';

/** Chooses a reader by what the bytes are, and only then by what the file is called. */
export async function parseSheet(content: Content, reading: Reading): Promise<Sheet> {
  const { label, sheet } = reading;
  const signature = content.bytes.toString('latin1', 0, 4);
  const loadReader = async () => (await import('./workbook/read-workbook.ts')).readWorkbook;
  if (signature === 'PK\x03\x04') return (await loadReader())(content.bytes, 'zipped', reading);
  if (signature === '\xd0\xcf\x11\xe0')
    throw new DeckleError('data', `${label} is an old .xls file, or has a password. Save it as XLSX, without one.`);

  const text = await decodeText(content, reading);
  const start = text.toString('utf8', 0, 1024).trimStart();
  if (start.startsWith('<') && /<office:document[\s>]/.test(start)) return (await loadReader())(text, 'flat', reading);
  if (/^version https:\/\/git-lfs\./.test(start)) {
    const mend = 'Run "git lfs pull", or link to the file by its Download button.';
    throw new DeckleError('data', `${label} only points to a file that is kept in Git LFS. ${mend}`);
  }
  if (/^(?:%PDF-|<(?:\?xml|!doctype|html|table)\b)/i.test(start)) {
    const problem = `${label} is not a spreadsheet: it starts with ${show(start.slice(0, 30))}.`;
    throw new DeckleError('data', `${problem} Save it as CSV, XLSX or ODS.`);
  }
  if (content.format === 'yaml') return parseYaml(text.toString(), reading);
  if (content.format === 'json' || /^(?:\[\s*\{\s*"|\{\s*"[^"\n]*"\s*:)/.test(start))
    return parseJson(text.toString(), reading);
  if (sheet !== undefined && sheet !== 1) {
    const mend = 'Leave the option out, or read the workbook itself.';
    throw new DeckleError('data', `${label} is a text file and has no tabs, but sheet is ${show(sheet)}. ${mend}`);
  }
  const { parseCsv } = await import('./text/parse-csv.ts');
  return shapeGrid(await parseCsv(text, content, reading), reading);
}
