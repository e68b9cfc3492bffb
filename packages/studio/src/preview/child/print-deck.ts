import { buffer } from 'node:stream/consumers';
import { type DrawnCard, drawCard, imposeDeck, type Plan } from '@deckle/deck';
import { type Scene, streamPdf } from '@deckle/renderer';
import type { AnswerOf, PictureRequest, Task } from '../messages.ts';
import type { PictureAnswer, Problem } from '../protocol.ts';
import { describeError } from './describe-problem.ts';
import type { ProjectCard } from './load-project.ts';
import { paintScene } from './paint-scene.ts';
import { taskFor } from './picture-card.ts';
import { takeTurn } from './take-turn.ts';

export interface Sheets {
  plan: Plan;
  pages: Scene[];
  title?: string;
  problems: Problem[];
}

/** As in a build. */
const PDF_DPI = 300;

const printing = ({ deck }: Plan): Task => ({ doing: 'Making the print sheets', deck: deck.name, patience: 120 });

/** As in a build, there are no sheets at all if they would lack a card. */
export async function makeSheets(plan: Plan, cards: ProjectCard[]): Promise<Sheets> {
  const failed = (problem: Problem) => ({ plan, pages: [], problems: [problem] });
  const drawn: DrawnCard[] = [];
  for (const entry of cards.filter((card) => card.plan === plan)) {
    if (entry.skipped) return failed(entry.skipped);
    try {
      drawn.push(await takeTurn(taskFor(entry), 'later', () => drawCard(plan, entry.card)));
    } catch (error) {
      return failed(describeError(error, taskFor(entry)));
    }
  }
  if (!drawn.length) return { plan, pages: [], problems: [] };
  try {
    const { pages, title } = await takeTurn(printing(plan), 'now', () => imposeDeck(plan, drawn));
    return { plan, pages, title, problems: [] };
  } catch (error) {
    return failed(describeError(error, printing(plan)));
  }
}

export async function pictureSheet(plan: Plan, page: Scene, request: PictureRequest): Promise<PictureAnswer> {
  try {
    const painted = await paintScene(page, { ...request, limits: plan.limits }, printing(plan), 'now');
    return { picture: { ...painted, width: page.width, height: page.height, bleed: 0, boxes: [] }, problems: [] };
  } catch (error) {
    return { problems: [describeError(error, printing(plan))] };
  }
}

export async function makePdf({ plan, pages, title, problems }: Sheets): Promise<AnswerOf<'pdf'>> {
  if (!pages.length) return { problems };
  try {
    const bytes = await takeTurn(printing(plan), 'now', () => buffer(streamPdf(pages, { dpi: PDF_DPI, title })));
    return { bytes, problems };
  } catch (error) {
    return { problems: [describeError(error, printing(plan))] };
  }
}
