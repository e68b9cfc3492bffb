import { posix } from 'node:path';
import { PICTURE_NAME } from '@deckle/core';
import { findArt, isAutomatic, isHeaderOf } from '@deckle/deck';
import type { PicturePlace } from '../calls.ts';
import type { ColumnEntry, RowsEntry } from '../protocol.ts';
import type { OpenDeck } from './open-deck.ts';

/** Rows that are enough to tell what a column is like. */
const SAMPLE = 200;
const FILES_TRIED = 6;
const MOST_SUGGESTED = 24;
const LONG = 36;

type Column = OpenDeck['form']['columns'][number];

/** The filled texts of each column, from rows that are spread over the sheet. */
function sampleOf({ form }: OpenDeck): string[][] {
  const step = Math.ceil(form.numbers.length / SAMPLE);
  const rows = form.numbers.filter((_, index) => index % step === 0).map((number) => form.listTexts(number));
  return form.columns.map((_, place) => rows.flatMap((texts) => texts[place] || []));
}

/** Where a column's pictures are, if it names any. */
function placeOf({ key, header, input }: Column, texts: string[], baseDir: string): PicturePlace | undefined {
  if (input !== 'text') return undefined;
  const isHeaded = isHeaderOf('art', header);
  const files = texts.filter((text) => PICTURE_NAME.test(text));
  // A template may as well make a file's name of a card's, and a drop must not rename the card.
  const names = (files.length * 2 > texts.length ? files : isHeaded ? texts : []).slice(0, FILES_TRIED);
  const art = names.length ? findArt(names, baseDir, false) : undefined;
  const isUnused = isHeaded && !texts.length;
  if (!art && !isUnused && !files.some((file) => names.includes(file))) return undefined;
  const { folder: prefix = '', extension = '', missing = names } = art ?? {};
  const model = names.find((name) => !missing.includes(name));
  const own = model === undefined ? 'art' : posix.dirname(model.replaceAll('\\', '/'));
  const isUsable = !/^(\.\.(\/|$)|\/|\w:)/.test(own);
  return {
    column: key,
    baseDir,
    prefix,
    folder: posix.join(prefix, isUsable ? own : 'art', '/').replace(/^\.?\//, ''),
    extension,
  };
}

export function findPicturePlace(deck: OpenDeck, key: string | undefined): PicturePlace {
  const { plan, form } = deck;
  const sample = sampleOf(deck);
  const places = form.columns.flatMap((column, at) => placeOf(column, sample[at] ?? [], plan.baseDir) ?? []);
  const place = places.find(({ column }) => column === (key ?? column));
  if (place) return place;
  const header = ['Art', 'Picture', 'Image'].find(
    (name) => !form.columns.some(({ key }) => key === name.toLowerCase()),
  );
  const isUnshown = !isAutomatic(plan.deck);
  // A schema that judges every column might refuse it, and the deck's own `rows` might never hand it on.
  const isWelcome = !isUnshown || !(plan.read?.origin?.reading.shape?.rest || plan.deck.rows);
  if (header && key === undefined && isWelcome)
    return { column: header, baseDir: plan.baseDir, prefix: '', folder: 'art/', extension: '', isNew: true, isUnshown };
  throw new Error(
    `${plan.label} has no column for pictures. Add one headed Art, and bind a picture to it in the template.`,
  );
}

export async function listRows(deck: OpenDeck): Promise<RowsEntry> {
  const { plan, form } = deck;
  const [writability, sample] = [await deck.writability(), sampleOf(deck)];
  const anyRow = Number.MAX_SAFE_INTEGER;
  const columns = form.columns.map((column, at): ColumnEntry => {
    const { key, header, mayBeBlank, fallback } = column;
    const texts = sample[at] ?? [];
    const lengths = texts.map(({ length }) => length).sort((a, b) => a - b);
    const length = lengths[Math.floor(lengths.length * 0.8)] ?? 0;
    const input = placeOf(column, texts, plan.baseDir) ? 'picture' : column.input;
    const isProse = length > LONG || isHeaderOf('rules', header) || isHeaderOf('flavor', header);
    const isLong = input !== 'picture' && (isProse || texts.some((text) => text.includes('\n')));
    const distinct = [...new Set(texts)].sort();
    const recurs = input === 'picture' || (input === 'text' && !isLong && distinct.length * 2 <= texts.length);
    const choices = column.choices.length || !recurs ? column.choices : distinct.slice(0, MOST_SUGGESTED);
    const address =
      writability.isWritable || column.isAbsent ? undefined : writability.addressOf(anyRow, key).split(String(anyRow));
    return { key, header, input, choices, mayBeBlank, fallback, length, isLong, address };
  });
  return {
    label: plan.label,
    readOnly: writability.isWritable ? undefined : writability.reason,
    columns,
    rows: form.numbers.map((number) => [number, form.listTexts(number)]),
  };
}
