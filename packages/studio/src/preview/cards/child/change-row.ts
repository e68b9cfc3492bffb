import { show } from '@deckle/core';
import type { RowEdit } from '@deckle/data';
import { giveWay } from '../../child/give-way.ts';
import type { CardCalls, WorkedOut } from '../calls.ts';
import { isSameRow, type Texts } from '../protocol.ts';
import { textsOfNewRow } from './new-row.ts';
import type { OpenDeck } from './open-deck.ts';
import { findFaults } from './try-row.ts';

type Request = Parameters<CardCalls['changeRow']>[0];

function labelOf({ plan, form }: OpenDeck, { kind, row, texts, newColumn }: Request): string {
  const card = plan.cards.find((card) => card.row === row);
  const name = card ? show(card.title) : `row ${row}`;
  const headers = Object.keys(texts).map(
    (key) => form.columns.find((column) => column.key === key)?.header ?? newColumn,
  );
  return {
    set: `Change ${headers.join(', ')} of ${name}`,
    add: 'Add a card',
    duplicate: `Duplicate ${name}`,
    remove: `Delete ${name}`,
  }[kind];
}

/** Works from the file as it is now, which may be newer than this version of the deck. */
export async function changeRow(loaded: OpenDeck, request: Request): Promise<WorkedOut> {
  const { kind, row, was, newColumn } = request;
  const writability = await loaded.writability();
  if (!writability.isWritable) throw new Error(writability.reason);
  const { file } = writability;
  const { form, bytes: expected } = await loaded.form.reopen(file, { pause: giveWay });
  const deck = { ...loaded, form };
  const present = form.textsOf(row);
  if (kind !== 'add' && !(present && isSameRow(present, was))) return { file, isChanged: true };
  const cellsOf = (texts: Texts) => Object.entries(texts).map(([key, text]) => [key, form.valueOf(key, text)] as const);

  const edits: RowEdit[] = newColumn ? [{ kind: 'column', header: newColumn }] : [];
  if (kind === 'set') {
    const changed = Object.keys(request.texts);
    const fixed = form.columns.find(({ key, input }) => input === 'data' && changed.includes(key));
    if (fixed) throw new Error(`${show(fixed.header)} holds lists or objects. Change it in the file.`);
    const faults = await findFaults(deck, row, { ...was, ...request.texts }, changed);
    if (faults.length) return { faults };
    for (const [column, value] of cellsOf(request.texts)) edits.push({ kind, row, column, value });
  } else if (kind === 'remove') {
    // The preview takes a sheet without rows for one in the middle of a save.
    if (form.numbers.length < 2) throw new Error('A deck needs at least one row. Add another card first.');
    edits.push({ kind, row });
  } else {
    const cardRows = new Set(loaded.plan.cards.map((card) => card.row));
    // Not simply the last row, which may be one of totals or a parked draft.
    const last = form.numbers.findLast((number) => cardRows.has(number)) ?? form.numbers.at(-1) ?? 0;
    const model = kind === 'add' ? last : row;
    const changed = await textsOfNewRow(deck, model, kind === 'duplicate');
    const filled = Object.fromEntries(
      Object.entries({ ...form.textsOf(model), ...changed }).filter(([, text]) => text),
    );
    const hasData = form.columns.some(({ input }) => input === 'data');
    // Only a copy can take a list along.
    if (kind === 'add' && !hasData) edits.push({ kind, cells: Object.fromEntries(cellsOf(filled)) });
    else edits.push({ kind: 'duplicate', row: model, cells: Object.fromEntries(cellsOf(changed)) });
  }

  const { bytes, rows } = await form.edit(expected, edits, giveWay);
  const made = rows.at(-1) ?? row;
  const texts =
    kind === 'remove' ? {} : ((await form.reopen(file, { bytes, pause: giveWay })).form.textsOf(made) ?? {});
  return { file, expected, bytes, label: labelOf(deck, request), row: made, texts };
}
