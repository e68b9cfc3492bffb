import type { Kit, KitCard } from '../kit.ts';
import type { Experiment } from '../run/jobs.ts';
import type { Run } from '../run/run.ts';
import { Effects, type Estimate, surelyNotZero } from './effects.ts';
import type { Unreached } from './plan-experiments.ts';
import type { CardEffect } from './report.ts';
import type { Outlier } from './suggest.ts';

/** A card that was reached less often says little about what is typical. */
const FEW_GAMES = 30;
const FEWEST_PEERS = 3;

const NOT_REACHED = {
  grant: 'It was never in a pile that a seat drew from.',
  choice: 'No seat had the choice between it and another move.',
};

/** A card's peers are those of its deck with the same experiment, since the two kinds have different scales. */
function groupPeers(kit: Kit, experiments: Experiment[], reached: number[]): (experiment: number) => number[] {
  const deckOf = (at: number) => kit.cards[(experiments[at] as Experiment).card]?.deckAt;
  const groups = new Map<string, number[]>();
  return (at) => {
    const key = `${deckOf(at)} ${experiments[at]?.kind}`;
    if (!groups.has(key)) {
      const ofDeck = [...experiments.keys()].filter((one) => deckOf(one) === deckOf(at) && reached[one]);
      const known = ofDeck.filter((one) => (reached[one] as number) >= FEW_GAMES);
      const alike = known.filter((one) => experiments[one]?.kind === experiments[at]?.kind);
      groups.set(key, [alike, known].find(({ length }) => length >= FEWEST_PEERS) ?? ofDeck);
    }
    return groups.get(key) as number[];
  };
}

/** Runs each card's experiment. The outliers come from the largest effect down. */
export async function judgeCards(
  run: Run,
  kit: Kit,
  planned: (Experiment | Unreached)[],
  { games, margin }: { games: number; margin: number },
): Promise<{ cards: CardEffect[]; outliers: Outlier[] }> {
  const experiments = planned.filter((one) => one.kind !== 'none');
  const effects = new Effects(experiments.length, run.settings.bots.length);
  if (experiments.length)
    await run.play({ kind: 'experiments', experiments }, { name: 'experiments', series: 2, games }, (batch, from) =>
      effects.add(batch, from),
    );
  const peersOf = groupPeers(kit, experiments, effects.reached);
  const estimates = effects.estimate(peersOf);
  const sure = surelyNotZero(estimates.filter((one) => one !== undefined));
  const isOutlier = (one?: Estimate): one is Estimate => !!one && sure.has(one) && Math.abs(one.effect) >= margin;

  const cards = planned.map((experiment, card): CardEffect => {
    const { deck, name, row } = kit.cards[card] as KitCard;
    const at = experiments.indexOf(experiment as Experiment);
    const estimate = estimates[at];
    if (estimate) {
      const { effect, interval } = estimate;
      const verdict = isOutlier(estimate) ? (effect > 0 ? 'strong' : 'weak') : 'unclear';
      return {
        deck,
        name,
        row,
        effect,
        interval,
        verdict,
        experiment: experiment.kind,
        games: effects.reached[at] ?? 0,
      };
    }
    const cause = experiment.kind === 'none' ? experiment.note : NOT_REACHED[experiment.kind];
    const note = run.isInterrupted ? 'The run was interrupted first.' : cause;
    return { deck, name, row, effect: 0, interval: [-1, 1], verdict: 'unclear', experiment: 'none', games: 0, note };
  });

  const doubt = (at: number) => Math.abs(estimates[at]?.effect ?? 1) + (estimates[at]?.error ?? 1);
  const outliers = estimates.flatMap((estimate, at) => {
    if (!isOutlier(estimate)) return [];
    const others = peersOf(at).filter((one) => one !== at);
    const plain = others.filter((one) => !isOutlier(estimates[one]));
    const peers = (plain.length ? plain : others).sort((one, other) => doubt(one) - doubt(other));
    const tested = (one: number) => ({ ...(estimates[one] as Estimate), experiment: experiments[one] as Experiment });
    return { ...tested(at), peers: peers.map(tested) };
  });
  return { cards, outliers: outliers.sort((one, other) => Math.abs(other.effect) - Math.abs(one.effect)) };
}
