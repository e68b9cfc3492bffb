import { DeckleError, didYouMean, messageOf, show, sourceOfThrow } from '@deckle/core';

export type FaultKind =
  'throw' | 'no-move' | 'never-ends' | 'endless-loop' | 'not-json' | 'math-random' | 'not-repeatable' | 'wrong-answer';

/** Something that the user's rules or bots did wrong. */
export class Fault extends DeckleError {
  readonly kind: FaultKind;

  constructor(kind: FaultKind, message: string, cause?: unknown) {
    super('game', message, { source: sourceOfThrow(cause) }, cause === undefined ? undefined : { cause });
    this.kind = kind;
  }
}

/** `doing` names the user's function that was running. */
export const asFault = (error: unknown, doing: string): Fault =>
  error instanceof Fault ? error : new Fault('throw', `${doing} threw: ${messageOf(error)}`, error);

export function unknownName(noun: string, name: unknown, known: Iterable<string>): DeckleError {
  const names = [...known];
  const mend =
    didYouMean(String(name), names) ||
    (names.length ? ` It has ${names.slice(0, 12).map(show).join(', ')}.` : ' It has none.');
  return new DeckleError('game', `The game has no ${noun} ${show(name)}.${mend}`);
}

/** While `work` runs, a call of `Math.random` is a fault. Nothing else can run meanwhile, so nothing else sees the change. */
export function withoutMathRandom<T>(doing: () => string, work: () => T): T {
  const { random } = Math;
  Math.random = () => {
    const problem = `${doing()} used Math.random, so no seed can repeat the game.`;
    throw new Fault('math-random', `${problem} Use game.random instead.`, new Error('Math.random was called here.'));
  };
  try {
    return work();
  } finally {
    Math.random = random;
  }
}
