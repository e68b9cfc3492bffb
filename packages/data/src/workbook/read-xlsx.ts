import { posix } from 'node:path';
import { chooseTab, type Tab, withinTab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import type { ChosenTab } from './chosen-tab.ts';
import type { Zip } from './open-zip.ts';
import { readNumberFormats } from './read-xlsx-formats.ts';
import { readSharedStrings } from './read-xlsx-strings.ts';
import { readXlsxTab } from './read-xlsx-tab.ts';
import { walkXml } from './walk-xml.ts';

interface Link {
  id?: string;
  type: string;
  part: string;
}

const isOn = (flag?: string) => flag === '1' || flag === 'true';

export async function readXlsx(zip: Zip, reading: Reading): Promise<ChosenTab> {
  const partOf = (links: Link[], type: string) => links.find((link) => link.type === type && zip.has(link.part))?.part;
  const book = partOf(await readLinks(zip, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (book.endsWith('.bin')) throw new Error('it is in the binary XLSB format');
  const links = await readLinks(zip, book);
  const tabs: (Tab & { link?: Link })[] = [];
  let [from1904, recomputes] = [false, false];
  await walkXml(zip, book, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= isOn(attributes.date1904);
      if (name === 'calcPr') recomputes = isOn(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const link = links.find((each) => each.id === id);
      tabs.push({ name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? ''), link });
    },
  });
  if (!tabs.length) throw new Error('it has no tabs');
  const tab = chooseTab(tabs, reading);
  if (!tab.link) throw new Error(`the tab "${tab.name}" is missing`);
  const strings = await readSharedStrings(zip, partOf(links, 'sharedStrings'));
  const numberCell = await readNumberFormats(zip, partOf(links, 'styles'), from1904);
  const grid = await readXlsxTab(zip, tab.link.part, { strings, numberCell, recomputes }, withinTab(reading, tab));
  return { grid, tab, tabs };
}

/** The parts that a part refers to; `''` stands for the archive itself. */
async function readLinks(zip: Zip, owner: string): Promise<Link[]> {
  const folder = posix.dirname(owner);
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  const links: Link[] = [];
  if (!zip.has(list)) return links;
  await walkXml(zip, list, {
    open(_, { Id: id, Type: type = '', Target: target }) {
      if (!target) return;
      const part = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
      links.push({ id, type: posix.basename(type), part });
    },
  });
  return links;
}
