import { setTimeout as sleep } from 'node:timers/promises';
import { DeckleError, nameRow, show } from '@deckle/core';
import {
  checkFolders,
  Drafter,
  findLanguage,
  folderOf,
  loadDecks,
  type Plan,
  type PlannedCard,
  planDeck,
  withoutAllowed,
} from '@deckle/deck';
import { keepSource } from '../design/child/source-texts.ts';
import type { Loaded, Skipped, Task } from '../messages.ts';
import type { CardEntry, Problem, Side } from '../protocol.ts';
import { describeError, describeFinding } from './describe-problem.ts';
import { records } from './side-records.ts';
import { lendTurn, takeTurn } from './take-turn.ts';
import { tellServer } from './tell-server.ts';

export interface ProjectCard {
  plan: Plan;
  /** Shared by the cards of a deck. */
  drafter: Drafter;
  card: PlannedCard;
  key: string;
  /** Why it must not be drawn. */
  skipped?: Problem;
  /** What players wrote on it. */
  notes?: Problem[];
}

export interface Project extends Pick<Loaded, 'languages' | 'lang'> {
  plans: Plan[];
  cards: ProjectCard[];
  problems: Problem[];
  /** What a game file exports. */
  game?: unknown;
}

/** The same in every language, so that an open card stays open, and keeps its notes. */
export const keyOf = ({ deck }: Plan, { name }: PlannedCard): string => `${folderOf(deck)}/${name}`;

export const taskFor = ({ plan, card, key }: ProjectCard, side?: Side): Task => ({
  doing: 'Drawing this card',
  patience: 5,
  key,
  deck: plan.deck.name,
  card: `"${card.title}" (${nameRow(card.row)})`,
  side,
});

const named = new Set<string>();

export function nameFile(path: string): void {
  if (named.has(path)) return;
  named.add(path);
  keepSource(path);
  void tellServer({ type: 'file', path });
}

async function giveUp(): Promise<never> {
  await sleep(60_000);
  throw new DeckleError('limit', 'The deck file is still waiting after 60 seconds. Look for an await that never ends.');
}

/** A spreadsheet in the middle of a save may have no rows, and must not empty the gallery. */
function checkRows({ cards, warnings }: Plan): void {
  const empty = !cards.length && warnings.find(({ message }) => message.endsWith('it has no rows.'));
  if (empty) throw new DeckleError('data', empty.message);
}

export function listCards(plan: Plan, skipped: Skipped): ProjectCard[] {
  const drafter: Drafter = new Drafter(plan, {
    records,
    async measureInTurn({ index }, side, measure) {
      const entry = cards[index] as ProjectCard;
      if (!entry.skipped) await lendTurn(taskFor(entry, side), measure);
    },
  });
  const cards = plan.cards.map((card): ProjectCard => {
    const key = keyOf(plan, card);
    return { plan, drafter, card, key, skipped: skipped.get(key) };
  });
  return cards;
}

/** Runs the deck file and reads its rows. Of several decks, one that fails does not stop the others. */
export async function loadProject(file: string, skipped: Skipped, lang?: string): Promise<Project> {
  const project: Project = { languages: [], plans: [], cards: [], problems: [] };
  try {
    // The first start of the compiler and of Skia can be slow, as under a virus scanner, and is no loop of the user's.
    const loading = { doing: 'Loading the deck', patience: 60 };
    const onCompiled = () => tellServer({ type: 'task', task: { doing: 'Running the deck file', patience: 10 } });
    const { decks, baseDir, game } = await takeTurn(loading, 'now', () =>
      Promise.race([loadDecks(file, { onFile: nameFile, onCompiled }), giveUp()]),
    );
    project.game = game;
    checkFolders(decks);
    project.languages = [...new Set(decks.flatMap(({ languages = [] }) => languages))];
    project.lang = project.languages.find((own) => own === lang) ?? project.languages[0];
    for (const deck of decks) {
      const reading = { doing: 'Reading the rows', deck: deck.name, patience: 60 };
      try {
        const own = lang && findLanguage(deck, lang);
        const asked = own === deck.languages?.[0] ? undefined : own;
        const plan = await takeTurn(reading, 'now', () => planDeck(deck, { keepsOrigin: true, baseDir }, asked));
        checkRows(plan);
        project.plans.push(plan);
        for (const entry of listCards(plan, skipped)) project.cards.push(entry);
      } catch (error) {
        project.problems.push(describeError(error, reading));
      }
    }
  } catch (error) {
    project.problems.push(describeError(error));
  }
  return project;
}

const textOf = (cell: unknown) => (typeof cell === 'object' && cell ? show(cell) : String(cell ?? ''));

export const cellsOf = ({ cells }: PlannedCard): CardEntry['cells'] =>
  Object.keys(cells).map((column) => [column, textOf(cells[column])]);

export function listProject({ plans, cards, problems, languages, lang }: Project): Loaded {
  return {
    languages,
    lang,
    problems,
    decks: plans.map((plan) => ({
      name: plan.deck.name,
      folder: plan.folder,
      hasBack: Boolean(plan.deck.back),
      warnings: withoutAllowed(plan, plan.warnings).map((finding) =>
        describeFinding(finding, { deck: plan.deck.name }),
      ),
    })),
    // No card has been drawn yet, so no cell has had a say in this.
    ownFiles: [...named],
    cardCount: cards.length,
    cardsJson: JSON.stringify(
      cards.map(
        ({ plan, key, card }): CardEntry => ({
          key,
          deck: plans.indexOf(plan),
          title: card.title,
          row: card.row,
          copies: card.copies,
          cells: cellsOf(card),
        }),
      ),
    ),
  };
}
