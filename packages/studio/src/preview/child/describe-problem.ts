import { codeFrame, formatSource, noPaint } from '@deckle/core';
import { type BuildWarning, toBuildError, withSource } from '@deckle/deck';
import type { Problem } from '../protocol.ts';

type Place = Pick<Problem, 'deck' | 'card' | 'side'>;

export function describeError(error: unknown, { deck, card, side }: Place = {}): Problem {
  const { code, message, source } = withSource(toBuildError(error, { deck: '' }));
  return { severity: 'error', code, message, deck, card, side, source: source && codeFrame(source, noPaint) };
}

export function describeWarning(warning: Omit<BuildWarning, 'deck'>, { deck, card, side }: Place): Problem {
  const { code, path, source } = warning;
  const message = path ? `${path}: ${warning.message}` : warning.message;
  return { severity: 'warning', code, message, deck, card, side, source: source && formatSource(source) };
}
