import { codeFrame, formatSource, isNotice, noPaint } from '@deckle/core';
import { toBuildError, withSource } from '@deckle/deck';
import type { Finding } from '@deckle/renderer';
import type { Problem } from '../protocol.ts';

type Place = Pick<Problem, 'deck' | 'card' | 'side'>;

export function describeError(error: unknown, { deck, card, side }: Place = {}): Problem {
  const { code, message, source } = withSource(toBuildError(error, { deck: '' }));
  return { severity: 'error', code, message, deck, card, side, source: source && codeFrame(source, noPaint) };
}

export function describeFinding(finding: Finding, { deck, card, side }: Place): Problem {
  const { code, path, source, areas } = finding;
  const message = path ? `${path}: ${finding.message}` : finding.message;
  const severity = isNotice(finding) ? 'notice' : 'warning';
  return { severity, code, message, deck, card, side, source: source && formatSource(source), areas };
}
