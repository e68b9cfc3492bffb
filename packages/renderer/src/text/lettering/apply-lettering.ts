import type { Problem } from '../../finding.ts';
import type { Piece } from '../../style/nodes.ts';
import type { Session } from '../../style/scope.ts';
import { hyphenate } from './hyphenate.ts';
import { smartQuotes } from './smart-quotes.ts';
import { transformCase } from './transform-case.ts';

/** The pieces as they are printed. Tags and icon keys are gone by now, so nothing here can touch one. */
function applyLettering(typed: Piece[], breaks: boolean, report: (problem: Problem) => void): Piece[] {
  let pieces = typed;
  if (typed.some(({ style }) => style.lettering?.smartQuotes)) pieces = smartQuotes(pieces);
  // Before the case changes, since "STRASSE" no longer shows that it breaks as "Stra-ße" does.
  if (breaks && typed.some(({ style }) => style.lettering?.hyphenate)) pieces = hyphenate(pieces, report);
  if (typed.some(({ style }) => style.lettering?.textTransform)) pieces = transformCase(pieces);
  return pieces;
}

export const withLettering =
  (readPieces: Session['readPieces']): Session['readPieces'] =>
  (element, props, first) => {
    const { session, origin } = first.scope;
    // One line needs no patterns, and no warning that they are missing.
    const breaks = !props.arc && !props.path && props.maxLines !== 1;
    return applyLettering(readPieces(element, props, first), breaks, (problem) =>
      session.problems.push([origin, problem]),
    );
  };
