import { count, groupBy } from '@deckle/core';
import { addColumns, type Column, hasNumbers, type Sheet } from './read-columns.ts';
import type { CardName, CostFit, CostOutlier, DeckStats } from './result.ts';
import { robustFit, type Term } from './robust-fit.ts';
import { criticalT } from './student-t.ts';
import type { Amount } from './words.ts';

/** How often a deck that is in line may raise an alarm, over all its cards and columns. */
const FALSE_ALARMS = 0.02;
const FEWEST_CARDS = 8;
/** A type with so many cards has a fit of its own. Smaller ones share a fit, each at its own level. */
const OWN_FIT = 12;
const FEWEST_OF_A_KIND = 3;
/** Too few cards have a rare icon to show its worth, so it may be worth this much cost more or less than others. */
const RARE_ICON = 3;
const MOST_TYPES_IN_A_FIT = 10;
const MOST_OPTIONAL_TERMS = 10;

interface Priced extends CardName {
  /** Its place in the sheet. */
  card: number;
  cost: number;
  parts: Amount;
  type: string;
}

/** The cards that have a cost. Rows that only repeat a card count once. */
function priceCards({ cards, columns }: Sheet, costs: Column): Priced[] {
  const types = columns.find(({ role }) => role === 'type');
  const seen = new Set<string>();
  return cards.flatMap(({ name, row }, card) => {
    const { number: cost, amount: parts } = costs.cells[card] ?? {};
    const key = JSON.stringify([name, columns.map(({ role, cells }) => role !== 'label' && cells[card]?.text)]);
    if (cost === undefined || !parts || seen.has(key)) return [];
    seen.add(key);
    return { name, row, card, cost, parts, type: types?.cells[card]?.values.join(', ') ?? '' };
  });
}

/** Splits the cards that have a number in this column into those that can be compared. */
function comparable(priced: Priced[], column: Column): { groups: Priced[][]; unjudged: number } {
  const numberOf = ({ card }: Priced) => column.cells[card]?.number;
  const all = priced.filter((one) => numberOf(one) !== undefined);
  const ofType: Priced[][] = [...groupBy(all, ({ type }) => type).values()];
  // A type that is 0 throughout, as the attack of spells, has no such number.
  let types = ofType.filter((cards) => cards.some(numberOf));
  const judged = types.flat();
  types = types.filter(({ length }) => length >= FEWEST_OF_A_KIND);
  if (types.flat().length < judged.length / 2) types = [judged.map((one) => ({ ...one, type: '' }))];
  types.sort((a, b) => b.length - a.length);
  const small = types.filter(({ length }) => length < OWN_FIT);
  const large = types.filter(({ length }) => length >= OWN_FIT);
  // Small types that cannot make a fit by themselves lean on a large one.
  if (small.length && small.flat().length < OWN_FIT) small.unshift(...large.splice(-1));
  const pools = Math.ceil(small.length / MOST_TYPES_IN_A_FIT);
  const groups = [
    ...large,
    ...Array.from({ length: pools }, (_, pool) => small.filter((_, place) => place % pools === pool).flat()),
  ].filter(
    (cards) =>
      cards.length >= FEWEST_CARDS + groupBy(cards, ({ type }) => type).size - 1 &&
      cards.some(({ cost }) => cost !== cards[0]?.cost),
  );
  return { groups, unjudged: judged.length - groups.flat().length };
}

/** The cost, and all else that may rightly explain a number: another number given up for it, a curve, a dear icon, a rarity. */
function termsFor(
  cards: Priced[],
  column: Column,
  { columns }: Sheet,
): { all: Term[]; ofCost: Term[]; levels: Term[] } {
  const term = (name: string, of: (one: Priced) => number | boolean | undefined, optional?: Term['optional']) => ({
    name,
    values: cards.map((one) => Number(of(one) ?? 0)),
    optional,
  });
  const others = columns.filter((other) => other !== column && other.role === 'other');
  const middle = cards.reduce((sum, { cost }) => sum + cost, 0) / cards.length;
  const types = [...new Set(cards.map(({ type }) => type))].slice(1);
  const parts = [
    ...groupBy(
      cards.flatMap((one) => [...one.parts.keys()]),
      String,
    ),
  ].sort((a, b) => b[1].length - a[1].length);
  const cost = term('cost', (one) => one.cost);
  const levels = types.map((type) => term(type, (one) => one.type === type));
  const ofCost = [
    term('curve', (one) => (one.cost - middle) ** 2, 'either'),
    ...parts.slice(1, 7).map(([part]) => term(part || 'plain cost', (one) => one.parts.get(part), 'either')),
    ...types.map((type) => term(`cost of ${type}`, (one) => one.type === type && one.cost - middle, 'either')),
  ];
  const trades = others
    .filter(hasNumbers)
    .map(({ name, cells }) => term(name, ({ card }) => cells[card]?.number, 'negative'));
  const classes = others.flatMap(({ name, kind, cells }) => {
    const values = kind === 'category' ? [...groupBy(cards, ({ card }) => String(cells[card]?.values))] : [];
    const rarer = values.length > 6 ? [] : values.sort((a, b) => b[1].length - a[1].length).slice(1);
    return rarer.map(([value]) =>
      term(`${name} ${value || '(blank)'}`, ({ card }) => String(cells[card]?.values) === value, 'either'),
    );
  });
  const room = Math.min(MOST_OPTIONAL_TERMS, Math.floor((cards.length - levels.length) / 3) - 1);
  const optional = [...trades.slice(0, 4), ...ofCost, ...classes].filter(
    ({ values }) => values.filter(Boolean).length >= FEWEST_OF_A_KIND && new Set(values).size > 1,
  );
  return { all: [cost, ...levels, ...optional.slice(0, room)], ofCost: [cost, ...ofCost], levels };
}

function fitGroup(cards: Priced[], column: Column, sheet: Sheet, chance: number) {
  const values = cards.map(({ card }) => column.cells[card]?.number as number);
  const { all, ofCost, levels } = termsFor(cards, column, sheet);
  const found = robustFit(
    values,
    all,
    cards.map(({ type }) => type),
    chance,
  );
  const usersOf = groupBy(
    cards.flatMap(({ parts }) => [...parts].filter(([, times]) => times)),
    ([part]) => part,
  );
  const rareIn = ({ parts }: Priced) =>
    [...parts].reduce(
      (sum, [part, times]) =>
        part && (usersOf.get(part)?.length ?? 0) < FEWEST_OF_A_KIND ? sum + Math.abs(times) : sum,
      0,
    );
  found.cards.forEach((one, place) => {
    one.margin += RARE_ICON * rareIn(cards[place] as Priced) * Math.abs(found.terms[0]?.effect ?? 0);
  });
  const [t95, t99] = [criticalT(0.05, found.freedom), criticalT(0.01, found.freedom)];
  const points = cards.map(({ name, row, cost }, place) => ({
    name,
    row,
    cost,
    value: (values[place] as number) || 0,
    ...(found.cards[place] as (typeof found.cards)[number]),
  }));
  const fit: CostFit = {
    column: column.name,
    types: [...new Set(cards.map(({ type }) => type))].filter(Boolean),
    terms: found.terms
      .filter(({ term }) => !levels.includes(term))
      .map(({ term, effect, error }) => ({
        term: term.name,
        effect,
        interval: [effect - t95 * error, effect + t95 * error],
      })),
    error: found.error,
    follows: found.terms.some(({ term, effect, error }) => ofCost.includes(term) && Math.abs(effect) > t99 * error),
    cards: points.map(({ margin, ...point }) => point),
  };
  const outliers = points.flatMap(({ margin, ...point }) => {
    const excess = Math.abs(point.value - point.expected) / margin;
    const interval: CostOutlier['interval'] = [point.expected - margin, point.expected + margin];
    return fit.follows && excess > 1 ? { excess, outlier: { ...point, column: column.name, interval } } : [];
  });
  return { fit, outliers };
}

/** Fits each column of numbers to the cost, and finds the cards that are too far from it. */
export function judgeCosts(sheet: Sheet): Pick<DeckStats, 'fits' | 'outliers' | 'notes'> {
  const none = (why: string) => ({ fits: [], outliers: [], notes: [`No card was judged against its cost: ${why}.`] });
  const costs = sheet.columns.filter(({ role }) => role === 'cost');
  const columns = sheet.columns.filter((column) => column.role === 'other' && hasNumbers(column));
  if (!costs.length) return none('no column is headed Cost or Price. Name one, or several that add up, as the cost');
  if (!costs.some(hasNumbers)) return none(`"${costs[0]?.name}" holds neither numbers nor icons`);
  if (!columns.length) return none('no other column holds numbers');
  const priced = priceCards(sheet, addColumns(costs));
  if (priced.length < FEWEST_CARDS)
    return none(`that takes ${FEWEST_CARDS} cards with a cost, and there are ${priced.length}`);

  const plans = columns.map((column) => ({ column, ...comparable(priced, column) }));
  const tests = plans.reduce((sum, { groups }) => sum + groups.flat().length, 0);
  const results = plans.flatMap(({ column, groups }) =>
    groups.map((cards) => fitGroup(cards, column, sheet, FALSE_ALARMS / tests)),
  );
  const ranked = results.flatMap(({ outliers }) => outliers).sort((a, b) => b.excess - a.excess);
  const ofCards = groupBy(
    ranked.map(({ outlier }) => outlier),
    ({ row, name }) => `${row} ${name}`,
  );
  const unknown = addColumns(costs).cells.filter(({ text, number }) => text && number === undefined).length;
  const notes = plans.flatMap(({ column, unjudged }) =>
    unjudged
      ? `"${column.name}" was not judged on ${count(unjudged, 'card')}: too few of their type have it, or all cost the same.`
      : [],
  );
  if (unknown) notes.push(`Not judged, since the cost is no fixed amount: ${count(unknown, 'card')}.`);
  return {
    fits: results.map(({ fit }) => fit),
    outliers: [...ofCards.values()].flatMap((outliers) => outliers.slice(0, 1)),
    notes,
  };
}
