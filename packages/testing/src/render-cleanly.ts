import type { Notice, Warning } from '@deckle/core';
import { checkDeck } from '@deckle/deck';
import { Drawing } from '@deckle/renderer';
import type { MatcherState } from 'vitest';
import { cardsFailed } from './describe-failure.ts';
import { type RenderCleanlyOptions, readCleanOptions } from './options.ts';
import { readSubject } from './read-subject.ts';
import { findTest, runWithinTest, type Verdict } from './runner/track-test.ts';
import { countOf, indent, nameCard } from './wording.ts';

const describe = ({ code, path, message }: Warning | Notice) => `${path ? `${path}: ` : ''}${message} [${code}]`;

const listWarnings = (warnings: string[], { pedantic }: RenderCleanlyOptions) =>
  `Expected no warnings${pedantic ? ' or notices' : ''}, but got ${pedantic ? warnings.length : countOf(warnings.length, 'warning')}:\n${indent(warnings.join('\n'))}`;

async function findWarnings(received: unknown, options: RenderCleanlyOptions, signal: AbortSignal): Promise<string[]> {
  const { pedantic, ...settings } = options;
  const subject = await readSubject(received, 'toRenderCleanly', settings);
  if (subject instanceof Drawing) {
    // As for a deck: a small trial meets what fails only in painting, such as a `Draw` that throws.
    await subject.toBuffer('raw', { dpi: 20 });
    return [...subject.warnings, ...(pedantic ? subject.notices : [])].map(describe);
  }
  const report = await checkDeck(subject, { ...settings, signal });
  const warnings = [...report.warnings, ...(pedantic ? report.notices : [])].map(
    (warning) => `${nameCard(warning)}: ${describe(warning)}`,
  );
  // Thrown, so that `.not` cannot take a broken card for one with a warning.
  if (report.errors.length) throw cardsFailed(report.errors, warnings.length ? listWarnings(warnings, options) : '');
  return warnings;
}

export function toRenderCleanly(
  this: MatcherState,
  received: unknown,
  options: RenderCleanlyOptions = {},
): Promise<Verdict> {
  return runWithinTest(findTest(this), 'toRenderCleanly', async (signal) => {
    const warnings = await findWarnings(received, readCleanOptions(options), signal);
    return {
      pass: !warnings.length,
      message: () => (warnings.length ? listWarnings(warnings, options) : 'Expected a warning, but there was none.'),
    };
  });
}
