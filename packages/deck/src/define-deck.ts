import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type Allow,
  DeckleError,
  invalid,
  isRecord,
  type Notice,
  readAllow,
  readFields,
  readOptions,
  show,
} from '@deckle/core';
import type { ReadRowsOptions, RowSchema, Table } from '@deckle/data';
import type { PressOptions } from '@deckle/renderer';
import type { JSXElementConstructor, ReactElement } from 'react';
import type { core } from 'zod';
import { cardContext } from './card-context.ts';
import type { PrintOptions } from './print/options.ts';

/** A font file or a folder of them, perhaps under a family name of your own. */
export type DeckFont = string | URL | { src: string | URL | readonly (string | URL)[]; family?: string };

export interface DeckSettings<Row>
  extends Pick<ReadRowsOptions, 'sheet' | 'headerRow' | 'encoding' | 'decimal' | 'richText'> {
  /** Names the deck's folder in the output. Default: `'deck'`. */
  name?: string;
  /** Gets each row as its props. Required. */
  front: JSXElementConstructor<Row>;
  /** Gets each row as its props, and may return null. An element is one back for all. Default: none. */
  back?: JSXElementConstructor<Row> | ReactElement | null;
  /** A column, a function of the row, or one number for all. Blank is 1, and 0 leaves the card out. Default: 1. */
  copies?: string | number | ((row: Row) => number | string | null | undefined);
  /** A card's file name, without its extension. Default: the `name` or `title` column, else the row number. */
  fileName?: (row: Row) => string | number | null | undefined;
  /** The column that identifies a card when its name and place change. Default: the column `id`, else the name. */
  id?: string;
  /** Such as `['en', 'de']`, with the base first. A column `Rules (de)` then stands in for `Rules`. Default: none. */
  languages?: readonly string[];
  /** Registered before any card is drawn. Default: none. */
  fonts?: DeckFont | readonly DeckFont[];
  /** For the formats `pdf` and `sheets`. Default: as for `printSheets`. */
  print?: PrintOptions;
  /** For the formats `press` and `eps`. With it, `check` also looks for what would print badly. Default: PDF/X-1a for SWOP. */
  press?: PressOptions;
  /** Codes of warnings and notices that are meant, on any card or in the data. Default: none. */
  allow?: Allow;
}

type Source = string | URL;

interface Reshaping<Read, Row> {
  /** Filters, sorts, maps or adds to the rows that were read. Write it above `front`, whose props it gives. Default: none. */
  rows?: (rows: Read[]) => readonly Row[] | Promise<readonly Row[]>;
}

/** What `defineDeck` gives. It holds the definition, and reads nothing until it is built. */
export interface Deck<Row = never> extends DeckSettings<Row>, Reshaping<never, unknown> {
  name: string;
  data: Source | readonly unknown[];
  schema?: RowSchema;
}

const FIELDS = [
  'name',
  'data',
  'sheet',
  'schema',
  'front',
  'back',
  'copies',
  'fileName',
  'rows',
  'id',
  'languages',
  'fonts',
  'print',
  'press',
  'allow',
  'headerRow',
  'encoding',
  'decimal',
  'richText',
] as const;

// A registered symbol, so that a deck is still known when a loader has made a second copy of this module.
const HOME = Symbol.for('deckle.deck-home');

// For the same reason: it must be the context that the template's own `useCard` reads.
const CONTEXT = Symbol.for('deckle.card-context');

/** Marks what `defineGame` gives, whose `decks` stand for it where decks are wanted. */
export const GAME = Symbol.for('deckle.game');

/** Marks an automatic deck, whose rows were read to design it. */
export const READ_ALREADY = Symbol('read already');
export type ReadAlready = () => Table & { notices: Notice[] };

export const isGame = (value: unknown): value is { decks: Deck[] } => isRecord(value) && GAME in value;

const isComponent = (value: unknown) => typeof value === 'function' || (isRecord(value) && '$$typeof' in value);

/** The folder of the file that called `defineDeck`. */
function callerFolder(): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Object.assign(Error, { prepareStackTrace: (_: Error, sites: NodeJS.CallSite[]) => sites, stackTraceLimit: 1 });
    Error.captureStackTrace(holder, defineDeck);
    const file = holder.stack?.[0]?.getFileName() ?? '';
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    return isAbsolute(path) ? dirname(path) : '.';
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function checkLanguages(languages: unknown): void {
  const isTag = (tag: unknown) =>
    typeof tag === 'string' && /^[a-z]{2,3}(?:[-_][a-z\d]{1,8})*$/i.test(tag) && !/^all$/i.test(tag);
  if (!Array.isArray(languages) || !languages.length || !languages.every(isTag))
    throw invalid("The deck's languages", languages, "a list of language codes, such as ['en', 'de', 'pt-BR']");
  if (new Set(languages.map((tag) => tag.toLowerCase().replaceAll('_', '-'))).size < languages.length)
    throw invalid("The deck's languages", languages, 'a list that has each language once');
}

function check(definition: unknown): void {
  const { name, data, front, back, copies, fileName, allow, rows, id, languages } = readFields(
    definition,
    'The deck',
    FIELDS,
  );
  readAllow(allow, "The deck's allow");
  if (name !== undefined && (typeof name !== 'string' || !name.trim()))
    throw invalid("The deck's name", name, 'some text');
  if (!(Array.isArray(data) || data instanceof URL || (typeof data === 'string' && data)))
    throw invalid(
      "The deck's data",
      data,
      'a path, a URL or an array of rows',
      data instanceof Promise ? ' Await it first.' : '',
    );
  if (!isComponent(front) || (isRecord(front) && 'props' in front))
    throw invalid(
      "The deck's front",
      isComponent(front) ? 'an element' : front,
      'a component',
      ' Write front: Spell, not front: <Spell />.',
    );
  if (back !== undefined && back !== null && !isComponent(back))
    throw invalid("The deck's back", back, 'a component or an element');
  if (copies !== undefined && !['string', 'number', 'function'].includes(typeof copies))
    throw invalid("The deck's copies", copies, "a column's name, a function or a number");
  if (fileName !== undefined && typeof fileName !== 'function')
    throw invalid("The deck's fileName", fileName, 'a function of the row');
  if (rows !== undefined && typeof rows !== 'function')
    throw invalid(
      "The deck's rows",
      rows,
      'a function of the rows',
      Array.isArray(rows) ? ' An array goes in data.' : '',
    );
  if (id !== undefined && (typeof id !== 'string' || !id.trim())) throw invalid("The deck's id", id, "a column's name");
  if (languages !== undefined) checkLanguages(languages);
}

type Field = (typeof FIELDS)[number];

/** The props of a template: what `rows` gives if that is among the `Given` fields, and else what was read. */
type PropsOf<Given, Read, Row> = 'rows' extends Given ? Row : NoInfer<Read>;

// TypeScript checks `front` before it looks into `rows`, so it must learn from the keys alone whether there is one.
type Definition<Given extends Field, Read, Row> = { [Key in Given]?: unknown } & DeckSettings<
  PropsOf<Given, Read, Row>
> &
  Reshaping<NoInfer<Read>, Row>;

/** A deck whose rows are checked and converted by a zod object. The schema's type is that of the props. */
export function defineDeck<
  Schema extends RowSchema,
  Row extends object = core.output<Schema>,
  Given extends Field = Field,
>(
  definition: Definition<Given, core.output<Schema>, Row> & {
    /** A path, a URL, a Google Sheets link, or an array of rows. Required. */
    data: Source | readonly unknown[];
    /** A zod object whose keys name columns. Default: every column, as text. */
    schema: Schema;
  },
): Deck<'rows' extends Given ? Row : core.output<Schema>>;
/** A deck of rows that are already in an array. */
export function defineDeck<Read extends object, Row extends object = Read, Given extends Field = Field>(
  definition: Definition<Given, Read, Row> & { data: readonly Read[]; schema?: undefined },
): Deck<'rows' extends Given ? Row : Read>;
/** A deck without a schema: each cell of a spreadsheet is text, under its header in camelCase. */
export function defineDeck<Read extends object = Record<string, string>, Row extends object = Read>(
  definition: DeckSettings<Row> & Reshaping<Read, Row | NoInfer<Read>> & { data: Source; schema?: undefined },
): Deck<Row>;
export function defineDeck(definition: { name?: string }): unknown {
  readOptions(() => check(definition));
  return Object.assign(
    { ...definition, name: definition.name ?? 'deck' },
    { [HOME]: callerFolder(), [CONTEXT]: cardContext },
  );
}

export const isDeck = (value: unknown): value is Deck => isRecord(value) && HOME in value;

/** Where a deck's relative paths start, unless a `baseDir` is given. */
export const homeOf = (deck: Deck): string => (deck as Deck & { [HOME]: string })[HOME];

export const contextOf = (deck: Deck) => (deck as Deck & { [CONTEXT]: typeof cardContext })[CONTEXT]();

/** One deck or several, checked. `what` names the value in an error. */
export function listDecks(value: unknown, what: string): Deck[] {
  const decks = [value].flat();
  if (decks.length && decks.every(isDeck)) return decks;
  const problem = `${what} must be a deck from defineDeck(), or an array of them, but is ${show(value)}.`;
  throw new DeckleError('deck', `${problem} A deck file ends in: export default defineDeck({ … }).`);
}
