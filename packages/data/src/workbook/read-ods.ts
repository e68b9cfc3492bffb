import { chooseTab, type Tab, withinTab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import type { ChosenTab } from './chosen-tab.ts';
import type { Zip } from './open-zip.ts';
import { visitOdsTab } from './read-ods-tab.ts';
import { type Visitor, walkXml } from './walk-xml.ts';

/** All tabs share one part, so the wanted one is read as it passes. */
export async function readOds(zip: Zip, reading: Reading): Promise<ChosenTab> {
  const { sheet = 1 } = reading;
  const isLikely = (tab: Tab, earlier: Tab[]) =>
    typeof sheet === 'string'
      ? tab.name === sheet
      : !tab.hidden && earlier.filter((each) => !each.hidden).length === sheet - 1;
  const first = await walkTabs(zip, isLikely, reading);
  if (!first.tabs.length) throw new Error('it has no tabs');
  const tab = chooseTab(first.tabs, reading);
  // A name in another spelling is known to be the only match only once all names are.
  const place = first.tabs.indexOf(tab);
  const { grid } = first.grid ? first : await walkTabs(zip, (_, earlier) => earlier.length === place, reading);
  return { grid: grid ?? { rows: [] }, tab, tabs: first.tabs };
}

async function walkTabs(zip: Zip, isWanted: (tab: Tab, earlier: Tab[]) => boolean, reading: Reading) {
  const tabs: Tab[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let grid: ChosenTab['grid'] | undefined;
  let visitor: Visitor | undefined;
  let [depth, inSpreadsheet] = [0, false];
  await walkXml(zip, 'content.xml', {
    open(name, attributes) {
      if (name === 'table' && depth++ === 0 && inSpreadsheet) {
        const tab = { name: attributes['table:name'] ?? '', hidden: hiddenStyles.has(attributes['table:style-name']) };
        if (!grid && isWanted(tab, tabs)) ({ grid, visitor } = visitOdsTab(withinTab(reading, tab)));
        tabs.push(tab);
      } else if (visitor) visitor.open?.(name, attributes);
      else if (name === 'spreadsheet') inSpreadsheet = true;
      // Links to other files carry tables of their own.
      else if (name === 'dde-links') inSpreadsheet = false;
      else if (name === 'style') style = attributes['style:name'];
      else if (name === 'table-properties' && style && attributes['table:display'] === 'false') hiddenStyles.add(style);
    },
    text: (text) => visitor?.text?.(text),
    close(name) {
      if (name === 'table' && --depth === 0) visitor = undefined;
      visitor?.close?.(name);
    },
  });
  return { tabs, grid };
}
