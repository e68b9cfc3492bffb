import { readFile } from 'node:fs/promises';
import { checkWritable, editRows } from '@deckle/data';
import { type Plan, planDeck } from '@deckle/deck';
import { deckStats } from '@deckle/game';
import type { Answering } from '../child/answering.ts';
import { pick, project } from '../child/project.ts';
import { takeTurn } from '../child/take-turn.ts';
import type { ReportCalls } from './calls.ts';
import { cardFinder, compareReport, judgeSuggestion, sourceOf } from './compare-report.ts';

/** Reading rows runs the deck's own schema. */
const whileReading = <T>(work: () => Promise<T>) => takeTurn({ doing: 'Reading the rows', patience: 60 }, 'now', work);

const readAgain = ({ deck, baseDir }: Plan) => planDeck(deck, { baseDir });

/** A game is played in its decks' base language, whichever is shown. */
const inBaseLanguage = (plan: Plan) => (plan.lang === plan.deck.languages?.[0] ? plan : readAgain(plan));

export const reportCalls: Answering<ReportCalls> = {
  stats: (request) =>
    whileReading(() => {
      const { deck, baseDir } = pick(project.plans, request.deck, 'deck');
      return deckStats(deck, { baseDir });
    }),
  compareReport: (stored) =>
    whileReading(async () => compareReport(stored, await Promise.all(project.plans.map(inBaseLanguage)))),
  editForSuggestion: ({ stored, index }) =>
    whileReading(async () => {
      const suggestion = pick(stored.result.suggestions, index, 'suggestion');
      const shown = project.plans.find(({ deck }) => deck.name === suggestion.deck);
      if (!shown) throw new Error(`There is no deck "${suggestion.deck}" here.`);
      const writable = await checkWritable(sourceOf(shown));
      if (!writable.isWritable) throw new Error(writable.reason);
      // The bytes first: if the file changes after that, the journal will not write.
      const expected = await readFile(writable.file);
      const found = cardFinder(stored, [await readAgain(shown)])(suggestion);
      const now = await judgeSuggestion(suggestion, found);
      if (now.state !== 'ready' || !found)
        throw new Error(now.state === 'applied' ? 'The cell has that value already.' : now.note);
      const { column, to: value } = suggestion;
      const { bytes } = await editRows(expected, sourceOf(shown), [
        { kind: 'set', row: found.card.row, column, value },
      ]);
      return { file: writable.file, expected, bytes };
    }),
};
