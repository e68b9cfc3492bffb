import type { Kit } from '../kit.ts';
import type { Counts, Experiment } from '../run/jobs.ts';
import type { Sign } from './survey.ts';

/** Why no experiment suits a card. */
export interface Unreached {
  kind: 'none';
  note: string;
}

type Signs = Map<Sign, Map<string, number>>;

const none = (note: string): Unreached => ({ kind: 'none', note });

function sum(cards: Signs[], sign: Sign, type?: string): number {
  let total = 0;
  for (const signs of cards)
    for (const [own, count] of signs.get(sign) ?? []) if (type === undefined || own === type) total += count;
  return total;
}

/** `turns` is the number of games surveyed, times their seats. */
function planDeck(cards: Map<number, Signs>, turns: number): [number, Experiment | Unreached][] {
  const all = [...cards.values()];
  const [dealt, turned, made] = [sum(all, 'dealt'), sum(all, 'turned'), sum(all, 'made')];
  const drawn = dealt + turned + sum(all, 'laid');
  const types = [...new Set(all.flatMap((signs) => [...(signs.get('taken')?.keys() ?? [])]))]
    .filter((type) => sum(all, 'taken', type) * 2 >= sum(all, 'made', type))
    .sort();
  // Hands that go round, as in a draft, are a market.
  const isPassed = made > 0 && sum(all, 'passed') * 4 >= made;
  const isDealt = dealt > 0 && dealt * 4 >= drawn && !isPassed;
  const isChosen = types.length > 0 || (made > 0 && made * 4 >= drawn);

  function plan(card: number, signs: Signs): Experiment | Unreached {
    const count = (sign: Sign, type?: string) => sum([signs], sign, type);
    const grant = (onlyOwn: boolean, draws: number): Experiment => ({
      kind: 'grant',
      card,
      onlyOwn,
      draws: Math.max(1, Math.round(draws / turns)),
    });
    if (isDealt && (count('dealt') || !(count('offered') || count('turned')))) return grant(true, dealt);
    if (!isPassed && types.some((type) => count('offered', type))) return { kind: 'choice', card, types };
    const isNamed = count('offered') > 0 && (isPassed || !count('turned') || (isChosen && !types.length));
    if (isNamed) return { kind: 'choice', card };
    // One that waits for the next seat is no gift to the seat that turned it up.
    const waits = count('lingered') * 2 >= count('turned');
    if (waits && sum(all, 'handed') * 4 >= drawn && count('handed'))
      return none('Seats come by it through moves that do not name it. Give those moves its id as their piece.');
    if (waits && isChosen && count('turned') + count('laid'))
      return none('It came out, but no seat could ever take it.');
    if (count('turned')) return grant(false, dealt + turned);
    return none('No seat drew it, and no move was about it.');
  }
  return Array.from(cards, ([card, signs]) => [card, plan(card, signs)]);
}

/** The experiment for each card of the kit, from what a survey counted. */
export function planExperiments(kit: Kit, counts: Counts, turns: number): (Experiment | Unreached)[] {
  const signs = kit.cards.map((): Signs => new Map());
  for (const [key, count] of counts) {
    const [card, sign, ...type] = key.split(' ') as [string, Sign, ...string[]];
    const own = signs[Number(card)] as Signs;
    own.set(sign, (own.get(sign) ?? new Map()).set(type.join(' '), count));
  }
  const planned = kit.plans.flatMap((_, deck) =>
    planDeck(new Map([...signs.entries()].filter(([card]) => kit.cards[card]?.deckAt === deck)), turns),
  );
  return planned.map(([, experiment]) => experiment);
}
