import { resolve } from 'node:path';
import {
  DeckleError,
  type Limits,
  type Notice,
  nameKey,
  pathOfFile,
  resolveLimits,
  safeName,
  type Warning,
} from '@deckle/core';
import { readTable, type Table, type TableRow } from '@deckle/data';
import { readPressOptions } from '@deckle/renderer';
import { type Deck, homeOf, READ_ALREADY, type ReadAlready } from '../define-deck.ts';
import { readPrintOptions } from '../print/options.ts';
import { columnOf } from './count-copies.ts';
import { noticeLackingColumns, warnOfOtherRows } from './languages.ts';
import { listCards, nameCards, type PlannedCard, textOf } from './list-cards.ts';
import { registerDeckFonts } from './register-fonts.ts';

export type { PlannedCard };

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
  /** With `keepsOrigin`: the rows in this language, before the deck's `rows`. */
  read?: Table;
}

export interface PlanOptions {
  baseDir?: string | URL;
  limits?: Partial<Limits>;
  /** For an editor of the rows. */
  keepsOrigin?: boolean;
}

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

function readDeck(deck: Deck, baseDir: string, limits: Limits, keepsOrigin?: boolean): Promise<Table> {
  const { data, schema, sheet, headerRow, encoding, decimal, richText, languages, copies: column } = deck;
  // 0 copies park a draft, which need not fit the schema yet.
  const skipRow =
    typeof column === 'string'
      ? (cells: TableRow['cells']) => /^0+([.,]00?)?$/.test(textOf(columnOf({ values: {}, cells, number: 0 }, column)))
      : undefined;
  const countColumn = typeof column === 'string' ? column : undefined;
  const reading = { schema, sheet, headerRow, encoding, decimal, richText, languages };
  return readTable(data, { ...reading, baseDir, limits, skipRow, countColumn, keepsOrigin });
}

/** Reads a deck's data once. The function that it gives plans the deck in one of its `languages`, or else as it is. */
export async function planLanguages(deck: Deck, options: PlanOptions = {}): Promise<(lang?: string) => Promise<Plan>> {
  const baseDir = resolve(pathOfFile(options.baseDir ?? homeOf(deck)));
  const limits = resolveLimits(options.limits);
  readPrintOptions(deck.print);
  if (deck.press !== undefined) readPressOptions(deck.press, baseDir);
  registerDeckFonts(deck, baseDir);
  const ready = (deck as { [READ_ALREADY]?: ReadAlready })[READ_ALREADY]?.();
  const table = ready ?? (await readDeck(deck, baseDir, limits, options.keepsOrigin));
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
      ...(options.keepsOrigin && { read: { ...own.read, origin: table.origin } }),
    };
  };
}

/** `lang` is one of the deck's `languages`. */
export const planDeck = async (deck: Deck, options: PlanOptions = {}, lang?: string): Promise<Plan> =>
  (await planLanguages(deck, options))(lang);
