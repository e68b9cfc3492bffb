import { dirname, parse, resolve } from 'node:path';
import { DeckleError, distinctNames, type Limits, type Notice, safeName, show } from '@deckle/core';
import { type ReadTab, readTabs } from '@deckle/data';
import { chooseColors } from './choose-colors.ts';
import { type ArtPlace, findArt } from './find-art.ts';
import { findLanguages } from './find-languages.ts';
import { type Column, describeColumn, findRoles, hasCardHeaders, hasCopies, type Roles } from './find-roles.ts';
import { plain } from './headers.ts';
import { isLink } from './is-spreadsheet.ts';

/** All that is decided about one tab. Both the automatic deck and the written template are made from it. */
export interface Design {
  name: string;
  tab: ReadTab;
  columns: Column[];
  roles: Roles;
  art?: ArtPlace;
  /** For the back, and for a card of no type. */
  color: string;
  colors: Map<string, string>;
  backTitle: string;
  /** What is left out. */
  notices: Notice[];
}

export interface Survey {
  /** A link, or a file's name in `baseDir`. */
  data: string;
  baseDir: string;
  designs: Design[];
}

type Tab = Pick<Design, 'tab' | 'columns'>;

const UNNAMED_TAB = /^(?:sheet|tabelle|feuille?|hoja|foglio|blad|planilha|лист|シート)\d*$/;
const NOTES_TAB =
  /^(?:(?:design)?notes?|readme|about|rules|instructions|todo|changelog|ideas|settings|config|legend|glossary|summary|stats|statistics|notizen)$/;

/** One of a row's `cells`, as the card shows it. */
export const shownText = (cell: unknown): string => [cell ?? ''].flat().join(', ').trim();

const notice = (message: string): Notice => ({ code: 'unused-column', message, path: '' });

function whySkipped({ tab, columns }: Tab, all: Tab[]): string | undefined {
  const isEmpty = (each: Tab) => !each.columns[0]?.cells.length;
  const isNotes = (each: Tab) => NOTES_TAB.test(plain(each.tab.name ?? '')) && !hasCopies(each.columns);
  const isCards = (each: Tab) => !isEmpty(each) && !isNotes(each) && hasCardHeaders(each.columns, each.tab.name ?? '');
  if (tab.hidden) return 'it is hidden';
  // A tab that cannot be read may well hold cards, so its error is reported.
  if (tab.error && !columns.length && !/ is empty\b/.test(tab.error.message) && !isNotes({ tab, columns }))
    return undefined;
  if (isEmpty({ tab, columns })) return 'it has no rows';
  if (isNotes({ tab, columns }) && all.some((other) => !isEmpty(other) && !isNotes(other)))
    return 'its name says that it holds notes; if they are cards, add a Copies column';
  if (!isCards({ tab, columns }) && all.some(isCards))
    return 'it does not look like a table of cards; if it is one, head a column Name';
  return undefined;
}

function design({ tab, columns }: Tab, name: string, color: string, stem: string, baseDir: string): Design {
  const roles = findRoles(columns, name);
  const label = tab.table?.label ?? name;
  const art = roles.art && findArt(roles.art.filled, baseDir);
  if (roles.art && !art) roles.unshown.push({ column: roles.art, why: 'it names no picture file that is there' });
  const notices: Notice[] = [];
  if (roles.unshown.length) {
    const list = roles.unshown.map(({ column, why }) => `${show(column.header)} (${why})`).join(', ');
    const mend = 'To choose what is shown, make the template your own with "deckle init --from".';
    notices.push(
      notice(`${label}: the cards do not show the column${roles.unshown.length > 1 ? 's' : ''} ${list}. ${mend}`),
    );
  }
  if (art?.missing.length) {
    const list =
      art.missing.slice(0, 10).map(show).join(', ') +
      (art.missing.length > 10 ? ` and ${art.missing.length - 10} more` : '');
    const place = resolve(baseDir, art.folder);
    notices.push(
      notice(
        `${label}: the column ${show(roles.art?.header)} names pictures that are not in ${place}, so those cards have none: ${list}.`,
      ),
    );
  }
  const backTitle = (/^(?:deck|cards|data)$/i.test(name) ? stem : name)
    .replace(/[-_]+/g, ' ')
    .replace(/(?<!\S)\p{Ll}/gu, (letter) => letter.toUpperCase());
  const colors = chooseColors(roles.colorBy?.filled ?? []);
  return { name, tab, columns, roles, art, color, colors, backTitle, notices };
}

/** A type keeps its colour in every language. */
async function translateColors({ tab: { table, languages = [] }, roles: { colorBy }, colors }: Design): Promise<void> {
  if (!table || !colorBy) return;
  const types = new Map(table.rows.map(({ number }, place) => [number, colorBy.texts[place]?.toLowerCase()]));
  for (const language of languages.slice(1)) {
    // Bad cells of a language are reported when that is built.
    const translated = await table.translate?.(language).catch(() => undefined);
    for (const { number, cells } of translated?.rows ?? []) {
      const [word, color] = [shownText(cells[colorBy.key]).toLowerCase(), colors.get(types.get(number) ?? '')];
      if (color && !colors.has(word)) colors.set(word, color);
    }
  }
}

/** Reads a spreadsheet, and decides which tabs are decks and what their columns are for. */
export async function surveySpreadsheet(source: string, limits?: Partial<Limits>): Promise<Survey> {
  const file = isLink(source) ? undefined : resolve(source);
  const [data, baseDir] = file ? [parse(file).base, dirname(file)] : [source.trim(), process.cwd()];
  const stem = (file ? parse(file).name : /([\w-]+)\.\w{3,4}(?:[?#]|$)/.exec(data)?.[1]) ?? 'cards';
  const tabs = (await readTabs(data, baseDir, limits, findLanguages)).map((tab) => ({
    tab,
    columns: tab.columns.map(describeColumn),
  }));
  const reasons = tabs.map((tab) => whySkipped(tab, tabs));
  const kept = tabs.filter((_, index) => !reasons[index]);
  if (!kept.length)
    throw new DeckleError(
      'data',
      `${tabs[0]?.tab.table?.label ?? stem} has no cards. It needs a header row that names its columns, and then a row for each card.`,
    );

  const names = kept.map(
    ({ tab: { name } }, index) =>
      safeName(name === undefined || (!index && UNNAMED_TAB.test(plain(name))) ? stem : name) || 'deck',
  );
  const distinct = distinctNames(names);
  const colors = chooseColors(distinct);
  const designs = distinct.map((name, index) =>
    design(kept[index] as Tab, name, colors.get(name.toLowerCase()) as string, stem, baseDir),
  );
  for (const each of designs) await translateColors(each);
  const skipped = tabs.flatMap(({ tab }, index) => (reasons[index] ? `${show(tab.name)} (${reasons[index]})` : []));
  if (skipped.length)
    designs[0]?.notices.push(
      notice(`No deck is made of the tab${skipped.length > 1 ? 's' : ''} ${skipped.join(', ')}.`),
    );
  return { data, baseDir, designs };
}
