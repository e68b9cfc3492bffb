import { readFields, readNumber, readOptions } from '@deckle/core';

export interface DrawOddsOptions {
  /** How many cards the pile has. Required. */
  size: number;
  /** How many of them are wanted. Required. */
  copies: number;
  /** How many are drawn, with none put back. Required. */
  drawn: number;
  /** How many of the wanted cards must be among them. Default: 1. */
  atLeast?: number;
}

const LARGEST_PILE = 1e12;
const NEGLIGIBLE = 1e-300;

function readDraw(options: unknown): Required<DrawOddsOptions> {
  const given = readFields(options, 'The draw', ['size', 'copies', 'drawn', 'atLeast']);
  const whole = (value: unknown, name: string, max?: number) => readNumber(value, name, { min: 0, max, whole: true });
  const size = whole(given.size, 'size', LARGEST_PILE);
  return {
    size,
    copies: whole(given.copies, 'copies', size),
    drawn: whole(given.drawn, 'drawn', size),
    atLeast: whole(given.atLeast ?? 1, 'atLeast'),
  };
}

/** The exact chance, from 0 to 1, of drawing at least so many of the wanted cards from a shuffled pile. */
export function drawOdds(options: DrawOddsOptions): number {
  const { size, copies, drawn, atLeast } = readOptions(() => readDraw(options));
  const [fewest, most] = [Math.max(0, drawn + copies - size), Math.min(copies, drawn)];
  if (atLeast <= fewest) return 1;
  // Each count is weighed against the likeliest, so that no factorial is formed and nothing overflows.
  const likeliest = Math.min(most, Math.max(fewest, Math.floor(((drawn + 1) * (copies + 1)) / (size + 2))));
  const toNext = (hits: number) =>
    ((copies - hits) * (drawn - hits)) / ((hits + 1) * (size - copies - drawn + hits + 1));
  let [enough, tooFew] = [0, 0];
  const add = (hits: number, weight: number) => {
    if (hits >= atLeast) enough += weight;
    else tooFew += weight;
  };
  for (let hits = likeliest, weight = 1; hits <= most && weight > NEGLIGIBLE; weight *= toNext(hits++))
    add(hits, weight);
  for (let hits = likeliest - 1, weight = 1; hits >= fewest && weight > NEGLIGIBLE; hits--) {
    weight /= toNext(hits);
    add(hits, weight);
  }
  return enough / (enough + tooFew);
}
