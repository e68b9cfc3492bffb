// The texts of a card that is added or duplicated. They must fit the schema, or the deck would not load.
import { headerKey } from '@deckle/data';
import { isHeaderOf } from '@deckle/deck';
import { type Texts, textIn } from '../protocol.ts';
import type { OpenDeck } from './open-deck.ts';
import { findFaults } from './try-row.ts';

/** The first text after `start` that no row has: `Owl 2` after `Owl`, and `A-008` after `A-007`. */
function nextFree(start: string, taken: Set<string>): string {
  const [, stem = `${start} `, digits = '1'] = /^(.*?)(\d{1,15})$/s.exec(start) ?? [];
  let text = start;
  for (let count = Number(digits) + 1; taken.has(text.toLowerCase()); count++)
    text = stem + String(count).padStart(digits.length, '0');
  return text;
}

/** What differs from the row `model`: its name and id, and unless it `isCopy`, every text that can go. */
export async function textsOfNewRow(deck: OpenDeck, model: number, isCopy: boolean): Promise<Texts> {
  const { form, plan } = deck;
  const was = form.textsOf(model) ?? {};
  const all = form.numbers.map((number) => form.listTexts(number));
  const title =
    form.columns.find(({ header }) => isHeaderOf('title', header)) ??
    form.columns.find(({ input }) => input === 'text');
  let texts: Texts = {};
  for (const [place, column] of form.columns.entries()) {
    const { key, header, input } = column;
    const own = textIn(was, key);
    const taken = new Set(all.map((row) => row[place]?.toLowerCase() ?? ''));
    const isId = headerKey(header) === headerKey(plan.deck.id ?? 'id');
    const isCopies = typeof plan.deck.copies === 'string' && headerKey(header) === headerKey(plan.deck.copies);
    const isProse = isHeaderOf('rules', header) || isHeaderOf('flavor', header) || /\s.*[.!?]$/s.test(own);
    let text = own;
    if (isId && own) text = nextFree(own, taken);
    else if (column === title)
      text = nextFree(isCopy && own ? `${own.replace(/ copy( \d+)?$/, '')} copy` : 'New card', taken);
    else if (isCopy || input === 'data') continue;
    else if (isCopies) text = own && '1';
    // A template may rest on a cell that every row fills, such as the name of a colour.
    else if (isProse || taken.has('') || column.isTranslation) text = '';
    const next = { ...texts, [key]: text };
    if (text !== own && !(await findFaults(deck, model, { ...was, ...next }, [])).length) texts = next;
  }
  return texts;
}
