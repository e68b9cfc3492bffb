import { formatSource } from '@deckle/core';
import { type DeckFitSize, type Drafter, type Plan, withoutAllowed } from '@deckle/deck';
import {
  type Drawing,
  type Finding,
  inspectNodes,
  mm,
  pt,
  readLength,
  readPressOptions,
  sceneOf,
} from '@deckle/renderer';
import type { RequestOf, Task } from '../messages.ts';
import type { BoxEntry, FitGroupEntry, PictureAnswer, Problem, Side } from '../protocol.ts';
import { describeError, describeFinding } from './describe-problem.ts';
import { keyOf, type ProjectCard, taskFor } from './load-project.ts';
import { paintScene } from './paint-scene.ts';
import { notePainted, wasPainted } from './side-records.ts';
import { takeTurn } from './take-turn.ts';

let lastDrafter: Drafter | undefined;

/** Gives a card's drafter, with its deck's fonts in force. */
export function drafterOf({ drafter }: ProjectCard): Drafter {
  if (drafter !== lastDrafter) drafter.registerFonts();
  lastDrafter = drafter;
  return drafter;
}

async function drawSide(entry: ProjectCard, side: Side) {
  const drawn = await drafterOf(entry).drawSide(entry.card, side);
  return drawn && { ...drawn, drawing: await drawn.side.drawing().finally(drawn.release) };
}

/** That of the deck's print sheets, or else the usual one. */
export const bleedOf = ({ deck }: Plan) => readLength(deck.print?.bleed ?? 0, 'print.bleed') || mm(3);

const boxesOf = (drawing: Drawing): BoxEntry[] =>
  inspectNodes(drawing).map(({ path, bounds, rect, source, safe }) => ({
    ...bounds,
    path,
    size: [rect.width, rect.height],
    source: source && formatSource(source),
    safe,
  }));

const fitGroupsOf = (plan: Plan, sizes: DeckFitSize[]): FitGroupEntry[] =>
  sizes.map(({ group, size, isShrunk, card, side }) => ({
    name: group,
    points: +(size / pt(1)).toFixed(2),
    setBy: isShrunk ? { key: keyOf(plan, card), title: card.title, row: card.row, side } : undefined,
  }));

function problemsOf({ plan, notes = [] }: ProjectCard, findings: Finding[], task: Task): Problem[] {
  const { deck, card, side } = task;
  return [
    ...withoutAllowed(plan, findings).map((finding) => describeFinding(finding, task)),
    ...(side === 'front' ? notes.map((note) => ({ ...note, deck, card, side })) : []),
  ];
}

/** One side of a card, with its boxes and its problems. */
export async function pictureCard(
  entry: ProjectCard,
  request: Omit<RequestOf<'card'>, 'card'>,
): Promise<PictureAnswer> {
  const { plan, skipped } = entry;
  if (skipped) return { problems: [{ ...skipped, side: request.side }] };
  const task = taskFor(entry, request.side);
  try {
    const drawn = await takeTurn(task, 'now', () => drawSide(entry, request.side));
    if (!drawn) return { problems: [] };
    const { drawing, findings, fitSizes } = drawn;
    const bleed = request.bleed ? bleedOf(plan) : 0;
    const press = request.proof ? readPressOptions(plan.deck.press, plan.baseDir) : undefined;
    const painted = await paintScene(sceneOf(drawing, bleed), { ...request, press, limits: plan.limits }, task);
    const { width, height } = drawing;
    return {
      picture: { ...painted, width, height, bleed, boxes: boxesOf(drawing), fitGroups: fitGroupsOf(plan, fitSizes) },
      problems: problemsOf(entry, findings, task),
    };
  } catch (error) {
    return { problems: [describeError(error, task)] };
  }
}

/** The problems of one side. Unless it is known, it is painted too, to meet damaged pixels and a `Draw` that throws. */
export async function tryCard(entry: ProjectCard, name: Side): Promise<Problem[]> {
  if (entry.skipped) return [{ ...entry.skipped, side: name }];
  const task = taskFor(entry, name);
  try {
    const drawn = await takeTurn(task, 'later', async () => {
      const drafted = await drafterOf(entry).drawSide(entry.card, name);
      // Only during its turn are its deck's fonts sure to be in force.
      if (drafted && !wasPainted(drafted.side.record)) await drafted.side.drawing().finally(drafted.release);
      else drafted?.release();
      return drafted;
    });
    if (!drawn) return [];
    const { side, findings } = drawn;
    // As for a picture: only a function that has not yet run to its end needs a turn.
    if (side.record.isLive) await takeTurn(task, 'later', () => side.tryPainting());
    else if (!wasPainted(side.record)) await side.tryPainting();
    notePainted(side.record);
    return problemsOf(entry, findings, task);
  } catch (error) {
    return [describeError(error, task)];
  }
}
