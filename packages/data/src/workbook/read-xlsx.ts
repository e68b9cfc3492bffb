import type { Tab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import type { Zip } from './open-zip.ts';
import { readNumberFormats } from './read-xlsx-formats.ts';
import { type Link, readLinks } from './read-xlsx-links.ts';
import { readSharedStrings } from './read-xlsx-strings.ts';
import { readXlsxStyles } from './read-xlsx-styles.ts';
import { readXlsxTab } from './read-xlsx-tab.ts';
import { walkXml } from './walk-xml.ts';
import type { Workbook } from './workbook.ts';
import { readTheme } from './xlsx-colors.ts';

const isOn = (flag?: string) => flag === '1' || flag === 'true';

export async function openXlsx(zip: Zip, { richText }: Reading): Promise<Workbook> {
  const partOf = (links: Link[], type: string) => links.find((link) => link.type === type && zip.has(link.part))?.part;
  const bookPart = partOf(await readLinks(zip, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (bookPart.endsWith('.bin')) throw new Error('it is in the binary XLSB format');
  const links = await readLinks(zip, bookPart);
  const parts = new Map<Tab, string | undefined>();
  const dialect = { from1904: false, isLibreOffice: false };
  let recomputes = false;
  await walkXml(zip, bookPart, {
    open(name, attributes) {
      if (name === 'fileVersion') dialect.isLibreOffice = attributes.appName === 'Calc';
      if (name === 'workbookPr') dialect.from1904 ||= isOn(attributes.date1904);
      if (name === 'calcPr') recomputes = isOn(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const tab = { name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? '') };
      parts.set(tab, links.find((link) => link.id === id)?.part);
    },
  });
  const theme = await readTheme(zip, richText ? partOf(links, 'theme') : undefined);
  const styles = await readXlsxStyles(zip, partOf(links, 'styles'), theme);
  const strings = await readSharedStrings(zip, partOf(links, 'sharedStrings'), styles.palette);
  const book = { strings, styles, numberCell: readNumberFormats(styles, dialect), recomputes };
  return {
    tabs: [...parts.keys()],
    readTab(tab, reading) {
      const part = parts.get(tab);
      if (!part) throw new Error(`the tab "${tab.name}" is missing`);
      return readXlsxTab(zip, part, book, reading);
    },
  };
}
