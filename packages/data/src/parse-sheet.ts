import { DeckleError, show } from '@deckle/core';
import type { Sheet } from './cells.ts';
import type { Reading } from './options.ts';
import { shapeGrid } from './shape-grid.ts';
import type { Content } from './source/content.ts';
import { type Decoded, decodeText } from './text/decode-text.ts';
import { parseJson, parseYaml } from './text/parse-records.ts';

type Identified = { kind: 'zipped' | 'flat'; workbook: Buffer } | (Decoded & { kind: 'yaml' | 'json' | 'csv' });

export async function parseSheet(content: Content, reading: Reading): Promise<Sheet> {
  const found = await identify(content, reading);
  if ('workbook' in found)
    return (await import('./workbook/read-workbook.ts')).readWorkbook(found.workbook, found.kind, reading);
  if (found.kind === 'yaml') return parseYaml(found.text.toString(), reading);
  if (found.kind === 'json') return parseJson(found.text.toString(), reading);
  const { parseCsv } = await import('./text/parse-csv.ts');
  return shapeGrid(parseCsv(found.text, content, reading), reading);
}

/** Chooses a reader by what the bytes are, and only then by what the file is called. */
export async function identify(content: Content, reading: Reading): Promise<Identified> {
  const { label, sheet } = reading;
  const signature = content.bytes.toString('latin1', 0, 4);
  if (signature === 'PK\x03\x04') return { kind: 'zipped', workbook: content.bytes };
  if (signature === '\xd0\xcf\x11\xe0')
    throw new DeckleError('data', `${label} is an old .xls file, or has a password. Save it as XLSX, without one.`);

  const decoded = await decodeText(content, reading);
  const start = decoded.text.toString('utf8', 0, 1024).trimStart();
  if (start.startsWith('<') && /<office:document[\s>]/.test(start)) return { kind: 'flat', workbook: decoded.text };
  if (/^version https:\/\/git-lfs\./.test(start)) {
    const mend = 'Run "git lfs pull", or link to the file by its Download button.';
    throw new DeckleError('data', `${label} only points to a file that is kept in Git LFS. ${mend}`);
  }
  if (/^(?:%PDF-|<(?:\?xml|!doctype|html|table)\b)/i.test(start)) {
    const problem = `${label} is not a spreadsheet: it starts with ${show(start.slice(0, 30))}.`;
    throw new DeckleError('data', `${problem} Save it as CSV, XLSX or ODS.`);
  }
  if (content.format === 'yaml') return { ...decoded, kind: 'yaml' };
  if (content.format === 'json' || /^(?:\[\s*\{\s*"|\{\s*"[^"\n]*"\s*:)/.test(start))
    return { ...decoded, kind: 'json' };
  if (sheet !== undefined && sheet !== 1) {
    const mend = 'Leave the option out, or read the workbook itself.';
    throw new DeckleError('data', `${label} is a text file and has no tabs, but sheet is ${show(sheet)}. ${mend}`);
  }
  return { ...decoded, kind: 'csv' };
}
