// `Rules (de)`, `rules_de` or `rules:de` stands in for `Rules`.
import { nearNames, show } from '@deckle/core';
import type { Cell, Column, GridRow, Sheet } from './cells.ts';
import { camelKey, headerKey } from './header-keys.ts';
import type { Reading } from './options.ts';
import { isMisspelling } from './schema/match-columns.ts';

/** The columns that say one thing. */
interface Family extends Pick<Column, 'header' | 'key'> {
  plain?: Column;
  byLanguage: Map<string, Column>;
}

export interface TranslatedSheet extends Sheet {
  /** By row number: the columns whose cell is blank in the language, and so is the base's. */
  gaps: Map<number, Column[]>;
  /** Those that have a column for some other language, but none for this one. */
  lacking: Column[];
  /** Whether any column is in the language. */
  hasLanguage: boolean;
}

function splitHeader(header: string, languages: readonly string[]) {
  // The longest first, so that `rules_pt-BR` is not Breton.
  for (const language of languages.toSorted((a, b) => b.length - a.length)) {
    const tag = language.replace(/[-_]/g, '[-_]');
    const marked = new RegExp(`^(.+?)\\s*(?:[([]\\s*${tag}\\s*[)\\]]|:\\s*${tag})$`, 'is').exec(header);
    const found =
      marked ??
      new RegExp(`^(.+?)[\\s_.-]+${tag}$`, 'is').exec(header) ??
      new RegExp(`^(.*\\p{Ll})${camelKey(`x ${language}`).slice(1)}$`, 'us').exec(header);
    if (found) return { stem: found[1] as string, language, isMarked: Boolean(marked) };
  }
  return undefined;
}

function findFamilies({ columns, label }: Sheet, languages: readonly string[], warn?: Reading['warn']): Family[] {
  const split = columns.map((column) => ({ column, ...splitHeader(column.header, languages) }));
  const plains = split.filter(({ stem }) => stem === undefined).map(({ column }) => column);
  const families = new Map<string, Family>();
  for (const { column, stem, language, isMarked } of split) {
    if (stem === undefined || language === undefined) continue;
    const plain =
      columns.find(({ header }) => headerKey(header) === headerKey(stem)) ??
      plains.find(({ key }) => headerKey(key) === headerKey(stem));
    const hasBase =
      plain ||
      split.some((other) => other.language === languages[0] && headerKey(other.stem ?? '') === headerKey(stem));
    const isNear = ({ header }: Column) =>
      isMarked ? !/\d/.test(stem) && nearNames(stem, [header]).length > 0 : isMisspelling(header, stem);
    const near = hasBase ? undefined : plains.find(isNear);
    if (near)
      warn?.(
        `${label} has ${show(column.header)} but no column ${show(stem)}. If it translates ${show(near.header)}, rename it.`,
      );
    // `Card no` is not Norwegian.
    if (!hasBase && !isMarked) continue;
    const name = headerKey(plain?.header ?? stem);
    const family = families.get(name) ?? {
      header: plain?.header ?? stem,
      key: plain?.key ?? camelKey(stem),
      plain,
      byLanguage: new Map(),
    };
    families.set(name, family);
    const twin = family.byLanguage.get(language);
    if (!twin) family.byLanguage.set(language, column);
    else warn?.(`${label} has both ${show(twin.header)} and ${show(column.header)}. The first is used. Remove one.`);
  }
  return [...families.values()];
}

/** Each column that is in one language, with the key of what it stands in for. */
export function findTranslations(sheet: Sheet, languages: readonly string[] = []): Map<Column, string> {
  const families = languages.length ? findFamilies(sheet, languages) : [];
  return new Map(
    families.flatMap(({ key, byLanguage }) => Array.from(byLanguage.values(), (column) => [column, key] as const)),
  );
}

const isFilled = (cell: Cell | undefined) =>
  typeof cell === 'object' ? Boolean(cell.text || cell.fault) || (cell.value ?? null) !== null : Boolean(cell?.trim());

/** A sheet as it reads in one language, without the columns of the others. By default that is the base. */
export function translateSheet(
  sheet: Sheet,
  { languages = [], wanted, warn }: Pick<Reading, 'languages' | 'wanted'> & Partial<Pick<Reading, 'warn'>>,
  language = languages[0] ?? '',
): TranslatedSheet {
  const found = { gaps: new Map<number, Column[]>(), lacking: [] as Column[], hasLanguage: false };
  const families = languages.length ? findFamilies(sheet, languages, warn) : [];
  if (!families.length) return { ...sheet, ...found };
  const [base = ''] = languages;
  const rows = sheet.rows.map((row): GridRow => ({ ...row, cells: row.cells.slice() }));
  // A schema may ask for `rulesDe` itself, as for a card in two languages.
  const isAskedFor = ({ header, key }: Column) => wanted.has(headerKey(header)) || wanted.has(headerKey(key));
  const replaced = new Map<Column, Column[]>();
  let free = sheet.rows.reduce(
    (most, { cells }) => Math.max(most, cells.length),
    (sheet.columns.at(-1)?.index ?? 0) + 1,
  );

  for (const { header, key, plain, byLanguage } of families) {
    const own = language === base ? undefined : byLanguage.get(language);
    const sources = [own, byLanguage.get(base), plain].filter((column) => column !== undefined);
    const spare = [...byLanguage.values()].filter((column) => !isAskedFor(column));
    for (const column of spare) replaced.set(column, []);
    const place = sources.find((column) => column === plain || spare.includes(column));
    // With no column of its own to lie in, it is blank, or a copy of one that the schema reads too.
    const index = place?.index ?? free++;
    const column: Column = { index, header, key, heading: place?.header };
    const first = plain ?? ([...byLanguage.values()][0] as Column);
    replaced.set(first, first === plain || spare.includes(first) ? [column] : [first, column]);
    found.hasLanguage ||= Boolean(own);
    if (language !== base && !own && sources.length) found.lacking.push(column);
    for (const [at, { cells, number }] of sheet.rows.entries()) {
      const source = sources.find(({ index }) => isFilled(cells[index]));
      (rows[at] as GridRow).cells[index] = cells[(source ?? sources.at(-1))?.index ?? -1];
      if (own && source && source !== own)
        found.gaps.set(number, [...(found.gaps.get(number) ?? []), { ...column, heading: own.header }]);
    }
  }
  return { ...sheet, ...found, rows, columns: sheet.columns.flatMap((column) => replaced.get(column) ?? column) };
}
