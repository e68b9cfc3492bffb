import type { Origin } from '@deckle/core';
import type { Pictures } from '../assets/picture.ts';
import type { Code, Finding, Problem } from '../finding.ts';
import { transformRect } from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import { type Visit, visitChild, visitRoot, walk } from '../layout/walk.ts';
import type { Scene } from '../paint/scene.ts';
import { findCutText, findSpiltText } from './cut-text.ts';
import { findHiddenText } from './hidden-text.ts';
import { findMaskedText, isGlow, isMeantToFade } from './masked-text.ts';
import { maskProblems, pictureProblems } from './picture-problems.ts';
import { findUnsafeText } from './safe-area.ts';
import { indexLeaves } from './surroundings.ts';
import { survey } from './survey.ts';
import { wordingProblems } from './wording-problems.ts';

/** Found for a whole text, though the font is that of some of its words. */
const OF_FONTS: Code[] = ['font-missing', 'glyph-missing'];

function isAllowed({ box: { node } }: Visit, code: Code): boolean {
  if (node.allow.includes(code)) return true;
  return (
    node.kind === 'text' && OF_FONTS.includes(code) && node.pieces.some(({ style }) => style.allow?.includes(code))
  );
}

/** A problem is seen in the lines that have its words, or else in its whole box. */
function place({ words, ...problem }: Problem, { box: { node, size, text }, matrix }: Visit): Finding {
  const [left, top] = node.insets.start;
  const lines = (words && text?.lines.filter((line) => line.text.includes(words))) || [];
  const rects = lines.slice(0, 20).map(({ rect }) => ({ ...rect, x: rect.x + left, y: rect.y + top }));
  const areas = rects.length ? rects : [{ x: 0, y: 0, width: size[0], height: size[1] }];
  return { ...problem, ...node.origin, areas: areas.map((area) => transformRect(area, matrix)) };
}

const isPainted = (visit: Visit | undefined): boolean =>
  !visit || (visit.box.node.effects.opacity > 0 && isPainted(visit.parent));

const overflows = (visit: Visit | undefined): boolean =>
  visit !== undefined &&
  (visit.box.problems.some(({ code }) => code.endsWith('-overflow') && !isAllowed(visit, code)) ||
    overflows(visit.parent));

/** The boxes in the masks of some boxes. */
function visitMasks(visits: Visit[]): Visit[] {
  const inside = visits.flatMap((visit) =>
    visit.box.mask ? walk(visitChild({ box: visit.box.mask, at: [0, 0] }, visit)) : [],
  );
  return inside.length ? [...inside, ...visitMasks(inside)] : inside;
}

/**
 * Everything about a laid-out tree that would make a wrong card, with the scene that was painted to find out. `early`
 * is what resolving the tree found.
 */
export async function checkDrawing(
  root: Box,
  pictures: Pictures,
  early: [Origin, Problem][],
): Promise<{ findings: Finding[]; scene: Scene }> {
  const visits = walk(visitRoot(root));
  const byOrigin = new Map(early.length ? visits.map((visit) => [visit.box.node.origin, visit]) : []);
  const findings = early.map(([origin, problem]): Finding => {
    const visit = byOrigin.get(origin);
    return visit ? place(problem, visit) : { code: problem.code, message: problem.message, ...origin };
  });
  const inMasks = new Set(visitMasks(visits));
  for (const visit of [...visits, ...inMasks])
    for (const problem of [
      ...visit.box.problems,
      ...pictureProblems(visit, pictures).filter(({ code }) => code !== 'low-resolution' || !inMasks.has(visit)),
      ...maskProblems(visit, pictures),
      ...(isPainted(visit) ? wordingProblems(visit) : []),
    ])
      if (!isAllowed(visit, problem.code)) findings.push(place(problem, visit));
  const unsafe = visits.flatMap(findUnsafeText).filter(({ text }) => !isAllowed(text, 'outside-safe-area'));
  const toldBy = new Map(unsafe.map(({ text, card }) => [text.box, card.box]));
  for (const { text, problem } of unsafe) findings.push(place(problem, text));

  const { scene, leaves, texts } = survey(root, pictures);
  const leavesNear = await indexLeaves(texts.length ? leaves : []);
  for (const text of texts.filter(({ marks }) => marks.length)) {
    const { visit } = text;
    // One fault gets one message: text that overflows its box, or a card's safe area, has had its own.
    const astray = overflows(visit)
      ? undefined
      : (findCutText(text, scene, ({ box }) => toldBy.get(visit.box) === box) ?? findSpiltText(text));
    if (astray) findings.push(astray);
    if (isGlow(text)) continue;
    const masked = astray ? undefined : await findMaskedText(text);
    if (masked) findings.push(masked);
    const hidden = text.level && !masked ? await findHiddenText(text, leaves, leavesNear) : [];
    // Text that strays lies on a border, or on a ground that it was not made for.
    findings.push(
      ...hidden.filter(({ code }) => code !== 'low-contrast' || !(astray || overflows(visit) || isMeantToFade(text))),
    );
  }
  return { findings, scene };
}
