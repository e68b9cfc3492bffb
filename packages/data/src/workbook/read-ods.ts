import { DeckleError } from '@deckle/core';
import { type Tab, withinTab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import type { Grid } from '../shape-grid.ts';
import type { Zip } from './open-zip.ts';
import { gatherOdsStyles, type OdsStyles } from './read-ods-styles.ts';
import { visitOdsTab } from './read-ods-tab.ts';
import { passOverDamage, type Visitor, walkXml } from './walk-xml.ts';
import type { Workbook } from './workbook.ts';

/** All tabs share one part, so the one that is likely wanted is read as it passes. */
export async function openOds(zip: Zip, reading: Reading): Promise<Workbook> {
  if (await hasPassword(zip)) {
    const mend = 'Open it, choose Save As, and untick "Save with password".';
    throw new DeckleError('data', `${reading.label} has a password, and cannot be read. ${mend}`);
  }
  const styles = gatherOdsStyles();
  await walkXml(zip, 'styles.xml', styles).catch(passOverDamage);
  const { sheet = 1 } = reading;
  const first = await walkTabs(zip, styles, (tab, earlier) => {
    const place = () => earlier.filter((each) => !each.hidden).length + 1;
    const isLikely = typeof sheet === 'string' ? tab.name === sheet : !tab.hidden && place() === sheet;
    return isLikely ? withinTab(reading, tab) : undefined;
  });
  return {
    tabs: first.tabs,
    async readTab(tab, inTab) {
      const place = first.tabs.indexOf(tab);
      const choose = (_: Tab, earlier: Tab[]) => (earlier.length === place ? inTab : undefined);
      const { found } = first.found?.tab === tab ? first : await walkTabs(zip, styles, choose);
      return found?.grid ?? { rows: [] };
    },
  };
}

async function hasPassword(zip: Zip): Promise<boolean> {
  let found = zip.has('encrypted-package');
  await walkXml(zip, 'META-INF/manifest.xml', {
    open(name) {
      found ||= name === 'encryption-data';
    },
  }).catch(passOverDamage);
  return found;
}

/** Lists the tabs, and reads the first for which `choose` gives a reading. */
async function walkTabs(zip: Zip, styles: OdsStyles, choose: (tab: Tab, earlier: Tab[]) => Reading | undefined) {
  const tabs: Tab[] = [];
  let found: { tab: Tab; grid: Grid } | undefined;
  let visitor: Visitor | undefined;
  let [depth, inSpreadsheet] = [0, false];
  await walkXml(zip, 'content.xml', {
    open(name, attributes) {
      if (name === 'table' && depth++ === 0 && inSpreadsheet) {
        const tab = { name: attributes['table:name'] ?? '', hidden: styles.hidesTab(attributes['table:style-name']) };
        const reading = found ? undefined : choose(tab, tabs);
        const visit = reading && visitOdsTab(styles, reading);
        if (visit) [found, visitor] = [{ tab, grid: visit.grid }, visit.visitor];
        tabs.push(tab);
      } else if (visitor) visitor.open?.(name, attributes);
      else if (name === 'spreadsheet') inSpreadsheet = true;
      // Links to other files carry tables of their own.
      else if (name === 'dde-links') inSpreadsheet = false;
      // In a flat file, a chart within a tab brings styles of its own.
      else if (!depth) styles.open(name, attributes);
    },
    text: (text) => visitor?.text?.(text),
    close(name) {
      if (name === 'table' && --depth === 0) visitor = undefined;
      visitor?.close?.(name);
    },
  });
  return { tabs, found };
}
