// What the terminal and the studio both say of a deck's statistics.
import type { CostFit, CostOutlier, NearDuplicate } from '@deckle/game';
import { listSome, short } from './figures.ts';

/** Makes a user's text fit where it is shown. */
type Clip = (text: string) => string;

export const COST_WORDS = {
  allInLine: 'No card is clearly out of line.',
  onlyNumbers: "Only numbers are weighed: a card's text may make up for them.",
  unjudged: (fits: string[]): string => `No clear tie to the cost, so not judged: ${listSome(fits, 6)}.`,
};

export function nameFit({ column, types }: CostFit, clip: Clip = String): string {
  const among = types.length > 2 ? `${types.length} types` : types.map((type) => clip(type)).join(', ');
  return clip(column) + (among && ` (${among})`);
}

export function describeFit({ terms, error, cards }: CostFit, clip: Clip = String): string {
  const effects = terms.map(({ term, effect, interval: [low, high] }, place) => {
    const size = `${effect < 0 ? '' : '+'}${short(effect, 2)} ±${short((high - low) / 2, 2)}`;
    return place ? `${size} more for ${clip(term)}` : `${size} for each 1 of cost`;
  });
  return `${effects.join(', ')}; ${cards.length} cards, scatter ${short(error, 2)}`;
}

/** The card's name goes between the two. */
export function describeOutlier(
  { column, value, cost, expected, interval: [low, high] }: CostOutlier,
  clip: Clip = String,
) {
  return {
    verdict: `${value > expected ? 'High' : 'Low'} ${clip(column)}:`,
    finding: `has ${short(value, 6)} at cost ${short(cost, 6)}. About ${short(expected)} is usual, and ${short(low)} to ${short(high)} is in line.`,
  };
}

/** The words around the name of the card that it is like. */
export const describeDuplicate = ({ differs }: NearDuplicate, clip: Clip = String) =>
  differs.length
    ? { before: 'is like', after: `, but for ${differs.map((name) => clip(name)).join(' and ')}.` }
    : { before: 'plays the same as', after: '.' };
