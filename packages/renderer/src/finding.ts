import type { NoticeCode, Origin, WarningCode } from '@deckle/core';
import type { Rect } from './geometry.ts';

export type Code = WarningCode | NoticeCode;

/** A warning or a notice, before it is known whose it is. */
export interface Problem {
  code: Code;
  message: string;
  /** Some of the text that it is about, by which its lines are found. */
  words?: string;
}

/** A warning or a notice, with all that tools can show of it. */
export interface Finding extends Omit<Problem, 'words'>, Origin {
  /** Where it is seen, from the root's top left. */
  areas?: Rect[];
}
