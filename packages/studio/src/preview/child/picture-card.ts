import { formatSource } from '@deckle/core';
import { type Drafter, type Plan, withoutAllowed } from '@deckle/deck';
import { type Drawing, inspectNodes, mm, readLength, sceneOf } from '@deckle/renderer';
import type { RequestOf, Task } from '../messages.ts';
import type { BoxEntry, PictureAnswer, Problem, Side } from '../protocol.ts';
import { describeError, describeFinding } from './describe-problem.ts';
import type { ProjectCard } from './load-project.ts';
import { paintScene } from './paint-scene.ts';
import { takeTurn } from './take-turn.ts';

export const taskFor = ({ plan, card, key }: ProjectCard, side?: Side): Task => ({
  doing: 'Drawing this card',
  patience: 5,
  key,
  deck: plan.deck.name,
  card: `"${card.title}" (row ${card.row})`,
  side,
});

let lastDrafter: Drafter | undefined;

/** Gives a card's drafter, with its deck's fonts in force. */
export function drafterOf({ drafter }: ProjectCard): Drafter {
  if (drafter !== lastDrafter) drafter.registerFonts();
  lastDrafter = drafter;
  return drafter;
}

async function drawSide(entry: ProjectCard, side: Side) {
  const drawn = await drafterOf(entry).drawSide(entry.card, side);
  return drawn && { findings: drawn.findings, drawing: await drawn.side.drawing().finally(drawn.release) };
}

/** That of the deck's print sheets, or else the usual one. */
const bleedOf = ({ deck }: Plan) => readLength(deck.print?.bleed ?? 0, 'print.bleed') || mm(3);

const boxesOf = (drawing: Drawing): BoxEntry[] =>
  inspectNodes(drawing).map(({ path, bounds, rect, source, safe }) => ({
    ...bounds,
    path,
    size: [rect.width, rect.height],
    source: source && formatSource(source),
    safe,
  }));

/** One side of a card, with its boxes and its problems. */
export async function pictureCard(
  entry: ProjectCard,
  request: Omit<RequestOf<'card'>, 'card'>,
  isTrial = false,
): Promise<PictureAnswer> {
  const { plan, skipped } = entry;
  if (skipped) return { problems: [{ ...skipped, side: request.side }] };
  const task = taskFor(entry, request.side);
  const urgency = isTrial ? 'later' : 'now';
  try {
    const drawn = await takeTurn(task, urgency, () => drawSide(entry, request.side));
    if (!drawn) return { problems: [] };
    const { drawing, findings } = drawn;
    const bleed = request.bleed ? bleedOf(plan) : 0;
    const painted = await paintScene(sceneOf(drawing, bleed), { ...request, limits: plan.limits }, task, urgency);
    const { width, height } = drawing;
    return {
      picture: isTrial ? undefined : { ...painted, width, height, bleed, boxes: boxesOf(drawing) },
      problems: withoutAllowed(plan, findings).map((finding) => describeFinding(finding, task)),
    };
  } catch (error) {
    return { problems: [describeError(error, task)] };
  }
}

/** The problems of one side. It is painted, though tiny, to meet damaged pixels and a `Draw` that throws. */
export const tryCard = async (entry: ProjectCard, side: Side): Promise<Problem[]> =>
  (await pictureCard(entry, { side, pixels: 32, bleed: false }, true)).problems;
