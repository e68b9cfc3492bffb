import { checkLanguages, chooseLanguages, findLanguage, type Plan, planDeck } from '@deckle/deck';
import { describeError } from '../../preview/child/describe-problem.ts';
import { listCards, type ProjectCard } from '../../preview/child/load-project.ts';
import { takeTurn } from '../../preview/child/take-turn.ts';
import type { Skipped } from '../../preview/messages.ts';
import type { Problem } from '../../preview/protocol.ts';
import { NO_LANGUAGE } from '../calls.ts';

/**
 * A game's cards as they are shown in `lang`, by their keys. They are only to look at: rules may test a cell's words,
 * so the game itself keeps the `plans` of the base language.
 */
export async function translateCards(plans: Plan[], skipped: Skipped, lang: string | undefined) {
  const shown = { plans: [...plans], cards: new Map<string, ProjectCard>(), problems: [] as Problem[] };
  if (!lang) return shown;
  let owns: (string | undefined)[] | undefined;
  try {
    const decks = plans.map(({ deck }) => deck);
    checkLanguages(decks, [lang]);
    const found = decks.map((deck) => findLanguage(deck, lang));
    // A deck that lacks the language stays in its own, unless all do: then the first says which it has.
    owns = found.some(Boolean) ? found : decks.flatMap((deck) => chooseLanguages(deck, [lang]));
    for (const [at, { deck, baseDir, lang: base }] of plans.entries()) {
      const own = owns[at];
      if (!own || own === base) continue;
      const reading = { doing: 'Reading the rows', deck: deck.name, patience: 60 };
      const plan = await takeTurn(reading, 'now', () => planDeck(deck, { baseDir }, own));
      shown.plans[at] = plan;
      for (const entry of listCards(plan, skipped)) shown.cards.set(entry.key, entry);
    }
  } catch (error) {
    shown.problems.push({ ...describeError(error), ...(!owns && { code: NO_LANGUAGE }) });
  }
  return shown;
}
