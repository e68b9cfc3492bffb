import { resolveLimits } from '@deckle/core';
import type { Column, Sheet } from '../cells.ts';
import { headerKey } from '../header-keys.ts';
import type { Reading } from '../options.ts';
import { describeRow } from '../schema/describe-schema.ts';
import { matchColumns } from '../schema/match-columns.ts';
import { translateSheet } from '../translate-sheet.ts';
import type { EditSource } from './edits.ts';

/** A reading as the deck's own, but silent: that one has said what there is to say. */
export function readingOf(source: EditSource, label: string): Reading {
  const { schema, sheet, headerRow, encoding, decimal, languages, limits } = source;
  const shape = schema && describeRow(schema);
  const wanted = new Set(shape?.fields.map((field) => headerKey(field.key)));
  return {
    sheet,
    headerRow,
    encoding,
    decimal,
    languages,
    shape,
    wanted,
    label,
    limits: resolveLimits(limits),
    warn() {},
  };
}

/** Finds the file's own column for a key or a header, as the reader would. */
export function columnFinder(sheet: Sheet, reading: Reading, language?: string): (name: string) => Column | undefined {
  const translated = translateSheet(sheet, reading, language);
  const matches = reading.shape ? matchColumns(translated, reading.shape, reading).matches : [];
  const all = [...translated.columns, ...sheet.columns];
  return (name) => {
    const found =
      matches.find(({ field }) => field.key === name)?.column ??
      all.find(({ key }) => key === name) ??
      all.find(({ header }) => header === name) ??
      all.find(({ header, key }) => [header, key].map(headerKey).includes(headerKey(name)));
    return sheet.columns.find(({ index }) => index === found?.index);
  };
}
