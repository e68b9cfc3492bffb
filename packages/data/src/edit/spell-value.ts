import { type Column, plainValue, type Sheet, textOf, tidyText } from '../cells.ts';
import { type DecimalMark, findDecimalMarks, parseNumber } from '../schema/parse-number.ts';
import type { CellValue } from './edits.ts';

const SWITCHES =
  'true/false yes/no y/n on/off 1/0 ☑/☐ x/ ✓/ ✔/ ✅/ wahr/falsch ja/nein vrai/faux oui/non verdadero/falso verdadeiro/falso vero/falso waar/onwaar sí/no sì/no si/no sim/não'
    .split(' ')
    .map((pair) => pair.split('/') as [string, string]);

export interface Spelling {
  sheet: Sheet;
  decimal?: DecimalMark;
  delimiter?: string;
}

/** A value as it will be stored in `column`, and read from it: in a grid that is text, or `null` for a blank. */
export function spellValue(value: CellValue, column: Column, spelling: Spelling): CellValue {
  const { sheet } = spelling;
  if (value === null) return null;
  if (sheet.kind === 'records') return typeof value === 'string' ? asNeighbours(value, column, sheet) : value;
  if (typeof value === 'string') return tidyText(value) || null;
  const texts = sheet.rows.map(({ cells }) => textOf(cells[column.index])).filter(Boolean);
  return typeof value === 'number' ? spellNumber(value, texts, spelling) : spellSwitch(value, texts) || null;
}

/** `3` among numbers is a number, or a template without a schema would join it where it adds the others. */
function asNeighbours(text: string, { index }: Column, sheet: Sheet): CellValue {
  const isNumber = String(Number(text)) === text && Number.isFinite(Number(text));
  if (!isNumber && text !== 'true' && text !== 'false') return text;
  const value = isNumber ? Number(text) : text === 'true';
  const others = sheet.rows
    .map(({ cells }) => plainValue(cells[index], 'records') ?? '')
    .filter((other) => other !== '');
  return others.length && others.every((other) => typeof other === typeof value) ? value : text;
}

function spellNumber(value: number, texts: string[], { sheet, decimal, delimiter }: Spelling): string {
  const only = (marks: Set<DecimalMark>) => (marks.size === 1 ? [...marks][0] : undefined);
  const [, before = '', after = ''] = /^(\p{Sc}\s?)?[^%\p{Sc}]*?(\s?[%\p{Sc}])?$/u.exec(texts[0] ?? '') ?? [];
  const hasUnit = texts.every((text) => text.startsWith(before) && text.endsWith(after));
  const digits = String(hasUnit && after.endsWith('%') ? Number((value * 100).toPrecision(15)) : value);
  const mark = !digits.includes('.')
    ? '.'
    : (decimal ??
      only(findDecimalMarks(texts)) ??
      only(findDecimalMarks(sheet.rows.flatMap(({ cells }) => cells.map(textOf)))) ??
      (delimiter === ';' ? ',' : '.'));
  const plain = digits.replace('.', mark);
  // Without the option, 1.125 could be a thousand more.
  const clear = !decimal && new Set(Object.values(parseNumber(plain))).size > 1 ? `${plain}0` : plain;
  return hasUnit ? before + clear + after : clear;
}

function spellSwitch(value: boolean, texts: string[]): string {
  const words = texts.map((text) => text.toLowerCase());
  const pair =
    SWITCHES.find((pair) => words.every((word) => pair.includes(word))) ??
    SWITCHES.find((pair) => words.some((word) => pair.includes(word)));
  const word = pair ? pair[value ? 0 : 1] : String(value);
  const model = texts.find((text) => pair?.includes(text.toLowerCase())) ?? word;
  if (model === model.toLowerCase()) return word;
  return model === model.toUpperCase() ? word.toUpperCase() : word.replace(/^./u, (first) => first.toUpperCase());
}
