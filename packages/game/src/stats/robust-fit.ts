import { type LeastSquares, leastSquares } from './least-squares.ts';
import { criticalT } from './student-t.ts';

export interface Term {
  name: string;
  /** One for each card. */
  values: number[];
  /** Without this the term always stays. Otherwise only while the cards bear it out, and for `negative` only as a loss. */
  optional?: 'either' | 'negative';
}

export interface RobustFit {
  terms: { term: Term; effect: number; error: number }[];
  error: number;
  freedom: number;
  /** For each card. It is out of line if it lies further than `margin` from what is expected. */
  cards: { expected: number; margin: number }[];
}

/** In standard errors. */
const BORNE_OUT = 2.5;
/** In steps. Cards that lie exactly on a line still leave room for one that is a step off it. */
const LEAST_ERROR = 0.33;
const MOST_SET_ASIDE = 30;

/** The round unit that a designer counts these in: 1, or 100, or 0.5. */
function stepOf(values: number[]): number {
  const steps = [1000, 500, 100, 50, 10, 5, 1, 0.5, 0.25, 0.1, 0.05, 0.01];
  return (
    steps.find((step) => values.every((value) => Math.abs(value / step - Math.round(value / step)) < 1e-9)) ?? 1e-6
  );
}

const meanOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Centred and scaled, for the sake of the arithmetic. */
function standardise(term: Term) {
  const mean = meanOf(term.values);
  const size = Math.sqrt(meanOf(term.values.map((value) => (value - mean) ** 2)));
  const scale = size > Math.abs(mean) * 1e-9 ? size : Infinity;
  return { term, scale, values: term.values.map((value) => (value - mean) / scale) };
}

/** Dear cards often vary more than cheap ones. This is by how much each card's margin must grow for that. */
function widening(costs: number[], misses: number[], kept: number[]): number[] {
  const line = leastSquares(
    kept.map((card) => [1, costs[card] as number]),
    kept.map((card) => misses[card] as number),
  );
  const error = Math.sqrt((line.squares / line.freedom) * (line.variances[1] as number));
  if (!((line.effects[1] as number) > 1.5 * error)) return costs.map(() => 1);
  const sizes = costs.map((cost) => line.predict([1, cost]));
  const usual = Math.sqrt(meanOf(sizes.map((size) => size ** 2)));
  return sizes.map((size) => Math.max(1, size / usual));
}

/** The same for a type that varies more than those that it shares a fit with. Its own worst card has no say. */
function wideningOfTypes(types: string[], misses: number[], kept: number[]): number[] {
  const scatter = (cards: number[]) => Math.sqrt(meanOf(cards.map((card) => (misses[card] as number) ** 2)));
  const best = kept.toSorted((a, b) => (misses[a] as number) - (misses[b] as number));
  const ofTypes = new Map(
    [...new Set(types)].map((type) => [type, best.filter((card) => types[card] === type).slice(0, -1)]),
  );
  const usual = scatter([...ofTypes.values()].flat());
  const sizes = new Map([...ofTypes].map(([type, cards]) => [type, scatter(cards) / usual || 1]));
  return types.map((type) => sizes.get(type) as number);
}

/**
 * Least squares on the cards that are in line. The first term is the cost.
 * `chance` is how often one card that is in line may be called out of it.
 */
export function robustFit(values: number[], given: Term[], types: string[], chance: number): RobustFit {
  const step = stepOf(values);
  const everyCard = values.map((_, card) => card);
  const valueAt = (card: number) => values[card] as number;
  const errorOf = (squares: number, freedom: number) =>
    Math.max(Math.sqrt(Math.max(0, squares) / freedom), LEAST_ERROR * step);
  let terms = given.map(standardise);
  let wider = values.map(() => 1);
  const rowOf = (card: number) => [1, ...terms.map((term) => term.values[card] as number)];
  const fitTo = (cards: number[]) => leastSquares(cards.map(rowOf), cards.map(valueAt));
  const effectsOf = ({ effects, variances, squares, freedom }: LeastSquares) =>
    terms.map(({ term, scale }, place) => ({
      term,
      effect: (effects[place + 1] as number) / scale || 0,
      error: (errorOf(squares, freedom) * Math.sqrt(variances[place + 1] as number)) / scale,
    }));

  /** Rosner's way: set the worst aside in turn, and only then see how many were too far out, so that none hides another. */
  function cardsInLine(): number[] {
    let [left, kept] = [everyCard, everyCard];
    for (let turn = 0; turn < Math.min(MOST_SET_ASIDE, Math.max(2, values.length / 8)); turn++) {
      const fit = fitTo(left);
      if (fit.freedom < 5) break;
      let worst = { card: -1, t: 0, beyondRounding: 0 };
      for (const card of left) {
        const row = rowOf(card);
        const [miss, free] = [Math.abs(valueAt(card) - fit.predict(row)), 1 - fit.leverage(row)];
        if (free < 1e-6) continue;
        // As the fit of the other cards would see it.
        const error =
          (errorOf(fit.squares - miss ** 2 / free, fit.freedom - 1) * (wider[card] as number)) / Math.sqrt(free);
        const t = miss / free / error;
        if (t > worst.t) worst = { card, t, beyondRounding: t - step / 2 / error };
      }
      if (worst.t < 2) break;
      left = left.filter((card) => card !== worst.card);
      // Each turn is another chance of a false alarm, so the later ones are stricter.
      if (worst.beyondRounding > criticalT(turn ? chance / 4 : chance, fit.freedom - 1)) kept = left;
    }
    return kept;
  }

  function dropWeakestTerm(cards: number[]): boolean {
    // One card far from the rest, such as a mistyped cost, must not bring in a term that explains only itself.
    const whole = fitTo(cards);
    const central = fitTo(cards.filter((card) => whole.leverage(rowOf(card)) < 0.9));
    const strengths = effectsOf(central.freedom < 3 ? whole : central).map(({ term: { optional }, effect, error }) =>
      !optional ? Infinity : (optional === 'negative' ? -effect : Math.abs(effect)) / (error || Infinity),
    );
    const weakest = Math.min(...strengths);
    if (weakest < BORNE_OUT) terms = terms.toSpliced(strengths.lastIndexOf(weakest), 1);
    return weakest < BORNE_OUT;
  }

  let kept = cardsInLine();
  while (dropWeakestTerm(kept)) {
    while (dropWeakestTerm(kept));
    kept = cardsInLine();
  }
  const first = fitTo(kept);
  const misses = everyCard.map((card) => Math.abs(valueAt(card) - first.predict(rowOf(card))));
  const ofTypes = wideningOfTypes(types, misses, kept);
  wider = widening(terms[0]?.values ?? [], misses, kept).map((size, card) => Math.max(size, ofTypes[card] as number));
  kept = cardsInLine();

  const [fit, isKept] = [fitTo(kept), new Set(kept)];
  const [error, critical] = [errorOf(fit.squares, fit.freedom), criticalT(chance, fit.freedom)];
  const cards = everyCard.map((card) => {
    const row = rowOf(card);
    const spread = error * (wider[card] as number) * Math.sqrt(isKept.has(card) ? 1 : 1 + fit.leverage(row));
    return { expected: fit.predict(row), margin: critical * spread + step / 2 };
  });
  return { terms: effectsOf(fit), error: Math.sqrt(fit.squares / fit.freedom), freedom: fit.freedom, cards };
}
