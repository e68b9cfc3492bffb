import { DeckleError, didYouMean, show } from '@deckle/core';
import type { Change, Kit, KitCard } from '../kit.ts';
import type { Experiment } from '../run/jobs.ts';
import { RulesError, type Run } from '../run/run.ts';
import { Effects, type Estimate, estimateOf, median } from './effects.ts';
import type { Suggestion } from './report.ts';

/** A card with a verdict, and the experiments on the most typical cards of its kind, from the nearest. */
export interface Outlier extends Estimate {
  experiment: Experiment;
  peers: (Estimate & { experiment: Experiment })[];
}

/** The series of seeds on which values are tried, and those on which the best is confirmed. */
const [SEARCH, CONFIRM] = [3, 4];

const rangesOf = (kit: Kit, deck: string) =>
  Object.entries(kit.game.tune?.[deck] ?? {}) as [string, readonly [number, number]][];

export function checkTune({ game, cards }: Kit): void {
  for (const [deck, columns] of Object.entries(game.tune ?? {})) {
    const rows = cards.filter((card) => card.deck === deck).map(({ values }) => values);
    for (const column of Object.keys(columns)) {
      if (!rows.length || rows.some((row) => typeof row[column] === 'number')) continue;
      const mend = rows.some((row) => column in row)
        ? " Make it z.number() in the deck's schema."
        : didYouMean(column, Object.keys(rows[0] ?? {}));
      throw new DeckleError(
        'game',
        `tune names ${show(column)}, which is no column of numbers in ${show(deck)}.${mend}`,
      );
    }
  }
}

/** The values of a range on each side of the present one, from the nearest. */
function ladders(from: number, [low, high]: readonly [number, number]): number[][] {
  const isWhole = [from, low, high].every(Number.isInteger);
  const step = isWhole ? Math.ceil((high - low) / 100) : (high - low) / 20;
  const length = Math.floor((high - low) / step + 1e-9) + 1;
  const values = Array.from({ length }, (_, at) => Number((low + at * step).toPrecision(12)));
  return [values.filter((value) => value < from).reverse(), values.filter((value) => value > from)];
}

class Tuner {
  readonly #run: Run;
  readonly #card: KitCard;
  readonly #outlier: Outlier;
  readonly #games: number;
  readonly #tried: (Estimate & { change: Change; steps: number })[] = [];

  constructor(run: Run, card: KitCard, outlier: Outlier, games: number) {
    this.#run = run;
    this.#card = card;
    this.#outlier = outlier;
    this.#games = games;
  }

  /** Nothing if the rules cannot be played with that value. */
  async #measure(series: number, change?: Change): Promise<Estimate | undefined> {
    const peers = this.#outlier.peers.slice(0, series === SEARCH ? 2 : 4);
    const experiments = [this.#outlier, ...peers].map(({ experiment }) => experiment);
    const games = series === SEARCH ? Math.min(this.#games, Math.max(300, Math.ceil(this.#games / 5))) : this.#games;
    const effects = new Effects(experiments.length, this.#run.settings.bots.length);
    const name = `${this.#card.name}${change ? ` with ${change.column} ${change.value}` : ''}`;
    try {
      await this.#run.play({ kind: 'experiments', experiments, change }, { name, series, games }, (batch, from) =>
        effects.add(batch, from),
      );
    } catch (error) {
      if (change && error instanceof RulesError) return undefined;
      throw error;
    }
    const others = experiments.map((_, at) => at).slice(1);
    const [found] = effects.estimate(() => others);
    if (!found || this.#run.isInterrupted) return undefined;
    // Even the nearest peers may lie to one side of the typical card.
    const [offset, doubt] = [median(peers.map(({ effect }) => effect)), median(peers.map(({ error }) => error))];
    return estimateOf(found.effect + offset, Math.hypot(found.error, doubt / Math.sqrt(peers.length)), found.freedom);
  }

  /** Tries the far end, and if that overshoots, halves its way to where the effect changes sign. */
  async climb(column: string, ladder: number[]): Promise<void> {
    let [near, far] = [-1, ladder.length];
    for (let at = far - 1; at > near && at < far; at = (near + far) >> 1) {
      const change = { card: this.#outlier.experiment.card, column, value: ladder[at] as number };
      const found = await this.#measure(SEARCH, change);
      if (found) this.#tried.push({ ...found, change, steps: at });
      if (found && found.effect * Math.sign(this.#outlier.effect) > found.error) near = at;
      else far = at;
    }
  }

  async confirm(): Promise<Suggestion | undefined> {
    const distance = ({ effect, error }: Estimate) => Math.abs(effect) + error;
    const least = Math.min(...this.#tried.map(distance));
    // Of those that cannot be told from the best, the smallest change.
    const [best] = this.#tried
      .filter((one) => distance(one) <= least + Math.min(one.error / 2, 0.01))
      .sort((one, other) => one.steps - other.steps);
    if (!best || Math.abs(best.effect) >= Math.abs(this.#outlier.effect)) return undefined;
    const [before, after] = [await this.#measure(CONFIRM), await this.#measure(CONFIRM, best.change)];
    if (!before || !after) return undefined;
    const gain = before.effect * Math.sign(this.#outlier.effect) - Math.abs(after.effect);
    if (gain < 1.645 * Math.hypot(before.error, after.error)) return undefined;
    const [{ deck, name, row, values }, { column, value }] = [this.#card, best.change];
    const effects = { before: before.effect, after: after.effect };
    const intervals = { beforeInterval: before.interval, afterInterval: after.interval };
    return { deck, name, row, column, from: values[column] as number, to: value, ...effects, ...intervals };
  }
}

/** The change of one cell that brings an outlier nearest to its peers, if fresh seeds confirm that it helps. */
export async function suggest(run: Run, kit: Kit, outlier: Outlier, games: number): Promise<Suggestion | undefined> {
  const card = kit.cards[outlier.experiment.card] as KitCard;
  const tuner = new Tuner(run, card, outlier, games);
  for (const [column, range] of outlier.peers.length ? rangesOf(kit, card.deck) : []) {
    const from = card.values[column];
    if (typeof from === 'number') for (const ladder of ladders(from, range)) await tuner.climb(column, ladder);
  }
  return tuner.confirm();
}

export const isTunable = (kit: Kit, { experiment }: Outlier): boolean =>
  rangesOf(kit, kit.cards[experiment.card]?.deck ?? '').length > 0;
