import { buffer } from 'node:stream/consumers';
import { checkDeckPieces, createPrintJob, type Plan } from '@deckle/deck';
import { type Scene, streamPdf } from '@deckle/renderer';
import type { AnswerOf, PictureRequest, Task } from '../messages.ts';
import type { PictureAnswer, Problem } from '../protocol.ts';
import { describeError } from './describe-problem.ts';
import { type ProjectCard, taskFor } from './load-project.ts';
import { paintScene } from './paint-scene.ts';
import { drafterOf } from './picture-card.ts';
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

/** As in a build, there are no sheets at all if they would lack a card. `copies` has another number for each. */
export async function makeSheets(plan: Plan, cards: ProjectCard[], copies?: number[]): Promise<Sheets> {
  const failed = (problem: Problem) => ({ plan, pages: [], problems: [problem] });
  const own = cards.filter((card) => card.plan === plan);
  if (!own.length) return { plan, pages: [], problems: [] };
  let task = printing(plan);
  try {
    checkDeckPieces(plan, plan.cards);
    const job = createPrintJob(plan.deck.print);
    for (const [index, entry] of own.entries()) {
      if (entry.skipped) return failed(entry.skipped);
      task = taskFor(entry);
      await takeTurn(task, 'later', async () => {
        const drawn = await drafterOf(entry).drawCard(entry.card);
        await job.add(drawn, index).finally(drawn.release);
      });
    }
    task = printing(plan);
    return {
      plan,
      pages: await takeTurn(task, 'now', () => job.impose(undefined, copies)),
      title: plan.deck.name,
      problems: [],
    };
  } catch (error) {
    return failed(describeError(error, task));
  }
}

export async function pictureSheet(plan: Plan, page: Scene, request: PictureRequest): Promise<PictureAnswer> {
  try {
    const painted = await paintScene(page, { ...request, limits: plan.limits }, printing(plan));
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
