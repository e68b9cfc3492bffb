import { resolve } from 'node:path';
import {
  DeckleError,
  distinctNames,
  type Limits,
  type Notice,
  nameKey,
  pathOfFile,
  resolveLimits,
  safeName,
  type Warning,
} from '@deckle/core';
import { readTable, type TableRow, withoutMarkup } from '@deckle/data';
import { type Deck, homeOf, READ_ALREADY, type ReadAlready } from '../define-deck.ts';
import { readPrintOptions } from '../print/options.ts';
import { columnOf, countCopies, noticeUnusedCopies } from './count-copies.ts';
import { registerDeckFonts } from './register-fonts.ts';

export interface PlannedCard extends Pick<TableRow, 'values' | 'cells'> {
  /** Safe as a file name, and distinct within its deck. */
  name: string;
  /** As the data gives it, for people to read. */
  title: string;
  /** As the spreadsheet shows it. */
  row: number;
  /** At least 1. */
  copies: number;
}

/** A deck with its rows read and its fonts registered. Nothing is drawn yet. */
export interface Plan {
  deck: Deck;
  /** The deck's name, safe as a folder's. */
  folder: string;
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

export const folderOf = (deck: Deck): string => safeName(deck.name) || 'deck';

/** Two decks with one folder would remove each other's files. */
export function checkFolders(decks: Deck[]): void {
  const keys = decks.map((deck) => nameKey(folderOf(deck)));
  const twin = decks.find((_, index) => keys.indexOf(keys[index] as string) !== index);
  if (twin)
    throw new DeckleError('deck', `Two decks would share the folder "${folderOf(twin)}". Give each its own name.`);
}

export async function planDeck(deck: Deck, options: PlanOptions = {}): Promise<Plan> {
  const baseDir = resolve(pathOfFile(options.baseDir ?? homeOf(deck)));
  const limits = resolveLimits(options.limits);
  const { data, schema, sheet, headerRow, encoding, decimal, richText } = deck;
  readPrintOptions(deck.print);
  registerDeckFonts(deck, baseDir);
  const { copies: column } = deck;
  // 0 copies park a draft, which need not fit the schema yet.
  const skipRow =
    typeof column === 'string'
      ? (cells: TableRow['cells']) => /^0+([.,]00?)?$/.test(textOf(columnOf({ values: {}, cells, number: 0 }, column)))
      : undefined;
  const countColumn = typeof column === 'string' ? column : undefined;
  const reading = { schema, sheet, headerRow, encoding, decimal, richText };
  const ready = (deck as { [READ_ALREADY]?: ReadAlready })[READ_ALREADY]?.();
  const table = ready ?? (await readTable(data, { ...reading, baseDir, limits, skipRow, countColumn }));
  // A name in bold is the same name.
  const nameOf = (value: unknown) => (richText ? withoutMarkup(textOf(value)) : textOf(value));
  const warnings = [...table.warnings, ...(ready?.notices ?? []), ...noticeUnusedCopies(deck, table)];
  const counts = countCopies(deck, table, limits, warnings);
  const cards = table.rows.flatMap((row, index) => {
    const copies = counts[index] as number;
    if (!copies) return [];
    const title = nameOf(columnOf(row, 'name')) || nameOf(columnOf(row, 'title'));
    const wanted = nameOf(deck.fileName?.(row.values as never));
    const name = safeName(wanted) || safeName(title) || String(row.number);
    return { name, title: title || wanted || name, row: row.number, copies, values: row.values, cells: row.cells };
  });
  const names = distinctNames(cards.map(({ name }) => name));
  if (!cards.length) {
    const cause = table.rows.length || table.skipped ? 'every row has 0 copies' : 'it has no rows';
    warnings.push({ code: 'data', path: '', message: `${table.label} gives no cards: ${cause}.` });
  }
  return {
    deck,
    folder: folderOf(deck),
    baseDir,
    limits,
    label: table.label,
    keys: new Set(table.rows.flatMap(({ values }) => Object.keys(values))),
    warnings,
    cards: cards.map((card, index) => ({ ...card, name: names[index] as string })),
  };
}
