import type { Cell, Column, Sheet } from './read-columns.ts';
import type { CardName, NearDuplicate } from './result.ts';
import { wordsOf } from './words.ts';

/** The share of their words that two texts must have in common. */
const ALIKE = 0.8;
/** Where many cards are alike, a near one will do for the nearest. */
const TRIES_AFTER_A_FIND = 100;

/** Spelling, markup and the order of icons aside. */
function keyOf({ text, values, amount }: Cell, { kind }: Column): string {
  if (kind === 'text') return wordsOf(text).join(' ') || text;
  return (amount ? [...amount] : values).map(String).sort().join().toLowerCase();
}

/** Each card's words as numbers, the rarest first. A word's second use is another word. */
function rankWords(texts: string[]): Int32Array[] {
  const counts = new Map<string, number>();
  const lists = texts.map((text) => {
    const seen = new Map<string, number>();
    return (text.match(/\S+/g) ?? []).map((word) => {
      seen.set(word, (seen.get(word) ?? 0) + 1);
      const use = `${word} ${seen.get(word)}`;
      counts.set(use, (counts.get(use) ?? 0) + 1);
      return use;
    });
  });
  const ranks = new Map([...counts].sort((a, b) => a[1] - b[1]).map(([use], rank) => [use, rank]));
  return lists.map((list) => Int32Array.from(list, (use) => ranks.get(use) as number).sort());
}

/** How many words of the longer text the other may lack. */
const slackOf = (length: number) => Math.max(length < 3 ? 0 : 1, Math.floor(length * (1 - ALIKE) + 1e-9));

/** Gives up once the answer is past `slack`. */
function wordsApart(a: Int32Array, b: Int32Array, slack: number): number {
  const longest = Math.max(a.length, b.length);
  let [i, j, shared] = [0, 0, 0];
  while (i < a.length && j < b.length && shared + Math.min(a.length - i, b.length - j) >= longest - slack) {
    const order = (a[i] as number) - (b[j] as number);
    if (order <= 0) i++;
    if (order >= 0) j++;
    if (!order) shared++;
  }
  return longest - shared;
}

/** Cards that are the same but for their labels, or whose texts are alike and that differ in at most one other column. */
export function findDuplicates({ cards, columns }: Sheet): NearDuplicate[] {
  const compared = columns.filter(({ role, cells }) => role !== 'label' && cells.some(({ text }) => text));
  const keys = cards.map((_, card) => compared.map((column) => keyOf(column.cells[card] as Cell, column)));
  const isText = (_: string, place: number) => compared[place]?.kind === 'text';
  const facts = keys.map((own) => own.filter((key, place) => !isText(key, place)));
  const words = rankWords(keys.map((own) => own.filter(isText).join(' ')));
  const firstWith = new Map<string, number>();
  const shelves = new Map<string, number[]>();
  const lastTriedBy = new Int32Array(cards.length).fill(-1);

  function distance(card: number, other: number): number {
    const [a, b] = [words[card], words[other]] as [Int32Array, Int32Array];
    const longest = Math.max(a.length, b.length);
    const apart = wordsApart(a, b, slackOf(longest));
    if (apart > slackOf(longest)) return Infinity;
    const changed = facts[card]?.some((fact, place) => fact !== facts[other]?.[place]);
    // A word of a short text is much of it, so nothing else may differ.
    return changed && apart / longest > 1 - ALIKE + 1e-9 ? Infinity : apart / longest + (changed ? 0.15 : 0);
  }

  /** Two such cards share one of their rarest words and all columns but one, so only those on a shelf together are compared. */
  function nearest(card: number): number | undefined {
    const [own, mine] = [words[card] as Int32Array, facts[card] as string[]];
    const rests = mine.length ? mine.map((_, place) => `${place} ${mine.with(place, '').join('\0')}`) : [''];
    let [best, least, tries] = [undefined as number | undefined, Infinity, 0];
    for (const word of own.subarray(0, slackOf(own.length) + 1))
      for (const rest of rests) {
        const shelf = shelves.get(`${word} ${rest}`) ?? [];
        for (const other of shelf) {
          if (lastTriedBy[other] === card) continue;
          if (best !== undefined && tries++ > TRIES_AFTER_A_FIND) break;
          lastTriedBy[other] = card;
          const far = distance(card, other);
          if (far < least) [best, least] = [other, far];
        }
        if (shelf.push(card) === 1) shelves.set(`${word} ${rest}`, shelf);
      }
    return best;
  }

  const nameOf = (card: number): CardName => ({ name: cards[card]?.name ?? '', row: cards[card]?.row ?? 0 });
  return keys.flatMap((own, card) => {
    // Two cards that have only a cost in common are not the same card.
    if (!words[card]?.length && own.filter(Boolean).length < 2) return [];
    const twin = firstWith.get(own.join('\0'));
    if (twin === undefined) firstWith.set(own.join('\0'), card);
    const like = twin ?? nearest(card);
    if (like === undefined) return [];
    const differs = compared.flatMap(({ name }, place) => (own[place] === keys[like]?.[place] ? [] : name));
    return { ...nameOf(card), like: nameOf(like), differs };
  });
}
