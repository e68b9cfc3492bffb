// The part of a render process that works for the table.
import { basename } from 'node:path';
import { isLink, withoutAllowed } from '@deckle/deck';
import { botNames, Fault, type Game, gameOfDecks, kitOf, planGame, setUp } from '@deckle/game';
import type { Answering } from '../../preview/child/answering.ts';
import { describeError, describeFinding } from '../../preview/child/describe-problem.ts';
import { cellsOf, loadProject, type ProjectCard, taskFor } from '../../preview/child/load-project.ts';
import { drafterOf } from '../../preview/child/picture-card.ts';
import { takeTurn } from '../../preview/child/take-turn.ts';
import type { Task } from '../../preview/messages.ts';
import type { Problem } from '../../preview/protocol.ts';
import type { RuleCalls, TableCalls } from '../calls.ts';
import { drawPiece } from './draw-piece.ts';
import { refereeOf } from './referee.ts';
import { translateCards } from './translate-cards.ts';

const RULE_TASKS: Record<keyof RuleCalls, Task> = {
  startMatch: { doing: "The game's setup", patience: 5 },
  judge: { doing: "The rules' turn, moves, scores or words", patience: 5 },
  status: { doing: "The rules' status", patience: 5 },
  playMove: { doing: "The rules' play", patience: 5 },
  think: { doing: "The bot's thinking", patience: 10 },
  seek: { doing: 'The replay', patience: 10 },
};

let loaded:
  | { game: Game; plans: ProjectCard['plan'][]; cards: Map<string, ProjectCard>; referee?: RuleCalls }
  | undefined;

async function attempt<T>(
  task: Task,
  work: (game: NonNullable<typeof loaded>) => Promise<T>,
): Promise<{ value?: T; problems: Problem[] }> {
  try {
    return { value: await takeTurn(task, 'now', () => work(loaded as NonNullable<typeof loaded>)), problems: [] };
  } catch (error) {
    const kind = error instanceof Fault && { kind: error.kind };
    return { problems: [{ ...describeError(error, task), ...kind }] };
  }
}

export const tableCalls: Answering<TableCalls> = {
  async loadGame({ file, skipped, lang }) {
    const { plans, cards, problems, game: given } = await loadProject(file, skipped);
    if (problems.length) return { problems };
    const shown = await translateCards(plans, skipped, lang);
    if (shown.problems.length) return { problems: shown.problems };
    const decks = plans.map(({ deck }) => deck);
    const name = decks.length === 1 && decks[0]?.name !== 'deck' ? decks[0]?.name : undefined;
    const game =
      (given as Game | undefined) ??
      gameOfDecks(name ?? (isLink(file) ? 'Cards' : basename(file).replace(/\.\w+$/, '')), decks);
    loaded = { game, plans, cards: new Map(cards.map((entry) => [entry.key, shown.cards.get(entry.key) ?? entry])) };
    const rows = cards.map(({ key, plan, card }) => {
      const { title, row, copies } = card;
      return {
        id: key,
        deck: plan.deck.name,
        name: shown.cards.get(key)?.card.title ?? title,
        row,
        copies,
        cells: cellsOf(card),
        ...(card.hasOwnId && { ownId: card.id }),
      };
    });
    const findings = shown.plans.flatMap((plan) =>
      withoutAllowed(plan, plan.warnings).map((finding) => describeFinding(finding, { deck: plan.deck.name })),
    );
    return { value: { game: planGame(game), cards: rows, findings, bots: game.rules && botNames(game) }, problems };
  },

  setUp: ({ seats, seed }) =>
    attempt({ doing: "The game's setup", patience: 5 }, async ({ game, plans }) => setUp(game, plans, seats, seed)),

  askRules: ({ name, request }) =>
    attempt(RULE_TASKS[name], async (own) => {
      const { game, plans, cards } = own;
      own.referee ??= refereeOf(
        kitOf(game, plans),
        planGame(game).zones,
        new Map(Array.from(cards, ([id, { card }]) => [id, card.title])),
      );
      return own.referee[name](request as never);
    }),

  async drawPiece({ card, have, isLarge }) {
    const entry = loaded?.cards.get(card);
    if (!entry || entry.skipped) return { problems: entry?.skipped ? [entry.skipped] : [] };
    return attempt({ ...taskFor(entry), patience: 15 }, async () => {
      const drawn = await drafterOf(entry).drawCard(entry.card);
      return drawPiece(drawn, entry.plan.limits, have, isLarge).finally(drawn.release);
    });
  },
};
