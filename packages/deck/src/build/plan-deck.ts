import { resolve } from 'node:path';
import {
  DeckleError,
  distinctNames,
  type Limits,
  limitError,
  type Notice,
  nameKey,
  pathOfFile,
  resolveLimits,
  safeName,
  type Warning,
} from '@deckle/core';
import { readTable, type Table, type TableRow, withoutMarkup } from '@deckle/data';
import { type Deck, homeOf, READ_ALREADY, type ReadAlready } from '../define-deck.ts';
import { readPrintOptions } from '../print/options.ts';
import { columnOf, countCopies, noticeUnusedCopies } from './count-copies.ts';
import { distinctIds, readIds } from './identify-cards.ts';
import { noticeBlankCells, noticeLackingColumns, warnOfOtherRows } from './languages.ts';
import { registerDeckFonts } from './register-fonts.ts';
import { reshapeRows } from './reshape-rows.ts';

export interface PlannedCard extends Pick<TableRow, 'values' | 'cells'> {
  /** Safe as a file name, and distinct within its deck. */
  name: string;
  /** As the data gives it, for people to read. */
  title: string;
  /** What stays when its name and place change: its cell in the deck's `id` column, else its name. Distinct too. */
  id: string;
  /** The id is from that column, and no other card has it there. */
  hasOwnId: boolean;
  /** Its place among the plan's cards. */
  index: number;
  /** About its row. */
  notices: Notice[];
  /** As the spreadsheet shows it. 0 for one that the deck's `rows` added. */
  row: number;
  /** At least 1. */
  copies: number;
}

/** A deck with its rows read and its fonts registered. Nothing is drawn yet. */
export interface Plan {
  deck: Deck;
  /** The deck's name, safe as a folder's, and the language if one was asked for. */
  folder: string;
  /** Undefined for a deck without `languages`. */
  lang?: string;
  baseDir: string;
  limits: Limits;
  cards: PlannedCard[];
  /** The data's file and tab, as messages name them. */
  label: string;
  /** The props that any row has. */
  keys: Set<string>;
  /** About the data as a whole. */
  warnings: (Warning | Notice)[];
}

export interface PlanOptions {
  baseDir?: string | URL;
  limits?: Partial<Limits>;
}

const textOf = (value: unknown) => (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '');

export const folderOf = (deck: Deck, lang?: string): string =>
  (safeName(deck.name) || 'deck') + (lang ? `.${lang}` : '');

/** Two decks with one folder would remove each other's files. */
export function checkFolders(decks: Deck[]): void {
  const folders = decks.flatMap((deck) => [
    folderOf(deck),
    ...(deck.languages ?? []).map((lang) => folderOf(deck, lang)),
  ]);
  const keys = folders.map(nameKey);
  const twin = folders.find((_, index) => keys.indexOf(keys[index] as string) !== index);
  if (twin) throw new DeckleError('deck', `Two decks would share the folder "${twin}". Give each its own name.`);
}

function readDeck(deck: Deck, baseDir: string, limits: Limits): Promise<Table> {
  const { data, schema, sheet, headerRow, encoding, decimal, richText, languages, copies: column } = deck;
  // 0 copies park a draft, which need not fit the schema yet.
  const skipRow =
    typeof column === 'string'
      ? (cells: TableRow['cells']) => /^0+([.,]00?)?$/.test(textOf(columnOf({ values: {}, cells, number: 0 }, column)))
      : undefined;
  const countColumn = typeof column === 'string' ? column : undefined;
  const reading = { schema, sheet, headerRow, encoding, decimal, richText, languages };
  return readTable(data, { ...reading, baseDir, limits, skipRow, countColumn });
}

/** The cards of one language, each with a `place` by which the other languages know it. */
async function listCards(deck: Deck, read: Table, limits: Limits) {
  const table = await reshapeRows(deck, read);
  if (table.rows.length > limits.rows)
    throw limitError('rows', limits, `The deck's rows gives ${table.rows.length} rows`);
  // A name in bold is the same name.
  const nameOf = (value: unknown) => (deck.richText ? withoutMarkup(textOf(value)) : textOf(value));
  const warnings = [...table.warnings, ...noticeUnusedCopies(deck, table)];
  const counts = countCopies(deck, table, limits, warnings);
  const places = distinctIds(table.rows.map(({ number }) => String(number)));
  const kept = table.rows.flatMap((row, index) => (counts[index] ? { row, index } : []));
  const { ids, problems } = readIds(
    deck,
    table,
    kept.map(({ row }) => row),
  );
  const cards = kept.map(({ row, index }, at) => {
    const title = nameOf(columnOf(row, 'name')) || nameOf(columnOf(row, 'title'));
    const wanted = nameOf(deck.fileName?.(row.values as never));
    const name = safeName(wanted) || safeName(title) || String(row.number || 'added');
    const [place, copies] = [places[index] as string, counts[index] as number];
    return { place, name, title: title || wanted || name, id: ids[at] ?? '', copies, row };
  });
  if (!cards.length) {
    const cause =
      read.rows.length && !table.rows.length
        ? "the deck's rows leaves none"
        : table.rows.length || table.skipped
          ? 'every row has 0 copies'
          : 'it has no rows';
    warnings.push({ code: 'data', path: '', message: `${table.label} gives no cards: ${cause}.` });
  }
  return { read, table, cards, warnings: [...warnings, ...problems] };
}

type Listed = Awaited<ReturnType<typeof listCards>>;

/** Names and ids are those of the base language, so that files match from one language to the next. */
function nameCards(own: Listed, base: Listed): PlannedCard[] {
  const all = [...base.cards];
  const ranks = new Map(all.map(({ place }, rank) => [place, rank]));
  for (const card of own.cards) if (!ranks.has(card.place)) ranks.set(card.place, all.push(card) - 1);
  const names = distinctNames(all.map(({ name }) => name));
  const given = all.map(({ id }, rank) => id || (names[rank] as string));
  const ids = distinctIds(given);
  const doubled = new Set(given.filter((id, rank) => id !== ids[rank]));
  return own.cards.map(({ place, title, copies, row }, index) => {
    const rank = ranks.get(place) as number;
    const [name, id] = [names[rank] as string, ids[rank] as string];
    const hasOwnId = all[rank]?.id === id && !doubled.has(id);
    const { number, values, cells } = row;
    return { name, title, id, hasOwnId, index, row: number, copies, values, cells, notices: noticeBlankCells(row) };
  });
}

/** Reads a deck's data once. The function that it gives plans the deck in one of its `languages`, or else as it is. */
export async function planLanguages(deck: Deck, options: PlanOptions = {}): Promise<(lang?: string) => Promise<Plan>> {
  const baseDir = resolve(pathOfFile(options.baseDir ?? homeOf(deck)));
  const limits = resolveLimits(options.limits);
  readPrintOptions(deck.print);
  registerDeckFonts(deck, baseDir);
  const ready = (deck as { [READ_ALREADY]?: ReadAlready })[READ_ALREADY]?.();
  const table = ready ?? (await readDeck(deck, baseDir, limits));
  const base = await listCards(deck, table, limits);
  const [baseLanguage] = deck.languages ?? [];
  return async (lang) => {
    const translated = lang && lang !== baseLanguage ? await table.translate?.(lang) : undefined;
    const own = translated ? await listCards(deck, translated, limits) : base;
    const ofLanguage =
      lang && translated ? [...noticeLackingColumns(translated, lang), ...warnOfOtherRows(own, base, lang)] : [];
    return {
      deck,
      folder: folderOf(deck, lang),
      lang: lang ?? baseLanguage,
      baseDir,
      limits,
      label: table.label,
      keys: new Set(own.table.rows.flatMap(({ values }) => Object.keys(values))),
      warnings: [...own.warnings, ...(ready?.notices ?? []), ...ofLanguage],
      cards: nameCards(own, base),
    };
  };
}

/** `lang` is one of the deck's `languages`. */
export const planDeck = async (deck: Deck, options: PlanOptions = {}, lang?: string): Promise<Plan> =>
  (await planLanguages(deck, options))(lang);
