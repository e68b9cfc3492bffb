import { show } from '@deckle/core';
import type { Finding } from '../finding.ts';
import { evenEdges, grow, invert, rectPath, stretchOf, transformRect, unionOf } from '../geometry.ts';
import { labelOf } from '../layout/boxes.ts';
import type { Item } from '../paint/scene.ts';
import { BLACK } from '../style/color.ts';
import { describeStretches, type Mark } from './marks.ts';
import { type Level, levelsOf, type PaintedText } from './survey.ts';
import { tryInk } from './try-ink.ts';

/** In ems. A mask is judged through a blur, since specks as fine as this only make letters look worn. */
const GRAIN = 0.06;
/** Letters that are blurred by more than this many ems are a glow, and not meant to be read. */
const GLOW = 0.04;
const MARKS_AT_ONCE = 60;

const emOf = ({ em, matrix }: Mark) => em * stretchOf(matrix)[1];

export const isGlow = ({ level, marks }: PaintedText): boolean =>
  levelsOf(level).some(
    ({ group: { blur }, matrix }) => blur && marks.every((mark) => blur * stretchOf(matrix)[1] > GLOW * emOf(mark)),
  );

async function lostTo(masking: Level[], marks: Mark[]) {
  const em = Math.min(...marks.map(emOf));
  const area = grow(unionOf(marks.map(({ box, matrix }) => transformRect(box, matrix))), evenEdges(em));
  const left = masking.reduce(
    (items, { group: { mask }, matrix }): Item[] => [
      { type: 'group', matrix, mask, items: [{ type: 'group', matrix: invert(matrix), items }] },
    ],
    [{ type: 'fill', d: rectPath(area), ink: BLACK }] as Item[],
  );
  const trial = {
    marks,
    mask: marks.map(({ item, matrix }): Item => ({ type: 'group', matrix, items: [item] })),
    above: [],
    kept: [{ type: 'group', blur: GRAIN * em, items: left } as const],
  };
  // What cannot be painted, such as a damaged picture, fails when the card is.
  return (await tryInk(trial).catch(() => undefined))?.hidden ?? [];
}

/** Text that may fade away may also be faint on the way. */
export const isMeantToFade = ({ level, marks }: PaintedText): boolean =>
  levelsOf(level).some(({ group }) => group.mask) && marks.some(({ allow }) => allow.includes('text-covered'));

/** Ink that a mask, of the text or of anything round it, cuts off or fades away. */
export async function findMaskedText(text: PaintedText): Promise<Finding | undefined> {
  const masking = levelsOf(text.level).filter(({ group }) => group.mask);
  const marks = masking.length ? text.marks.filter(({ allow }) => !allow.includes('text-covered')) : [];
  for (let first = 0; first < marks.length; first += MARKS_AT_ONCE) {
    const lost = await lostTo(masking, marks.slice(first, first + MARKS_AT_ONCE));
    if (!lost.length) continue;
    const { words, areas } = describeStretches(lost);
    const names = masking.map(({ visit }) => labelOf(visit.box.node)).join(' or ');
    const message = `${show(words)} is cut off or faded away, in part or whole, by the mask of ${names}. Move the text, or take it out of what is masked. If that is meant, set allow="text-covered".`;
    return { ...text.visit.box.node.origin, code: 'text-covered', message, areas };
  }
  return undefined;
}
