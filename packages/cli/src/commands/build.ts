import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { paintFor, shortPath } from '@deckle/core';
import {
  type BuildOptions,
  type BuildReport,
  buildDeck,
  checkDeck,
  type Deck,
  emptyReport,
  isAutomatic,
  loadDecks,
  toBuildError,
  unlessStopped,
  wasGivenUp,
  withSource,
} from '@deckle/deck';
import { formatChanges } from '../report/format-changes.ts';
import { formatErrors, formatFitGroup, formatSummary, formatWarnings } from '../report/format-report.ts';
import { showProgress } from '../report/progress.ts';
import { divertStdout } from './divert-stdout.ts';
import { stopOnSignal } from './stop-on-signal.ts';

export interface BuildRequest {
  file: string;
  /** A check draws every card and writes nothing. */
  check: boolean;
  json: boolean;
  options: BuildOptions;
}

function print(report: BuildReport, { check, json, options }: BuildRequest, ran: boolean): void {
  if (json) {
    // One line, so that a watched build gives one report to a line.
    console.log(JSON.stringify({ ...report, errors: report.errors.map(withSource) }));
    return;
  }
  const paint = paintFor(process.stderr);
  for (const block of [
    ...formatWarnings([...report.notices, ...report.warnings], paint),
    ...formatErrors(report.errors, paint),
  ])
    console.error(`${block}\n`);
  for (const group of report.fitGroups) console.log(formatFitGroup(group));
  for (const changes of report.changes ?? [])
    console.log(`${formatChanges(changes, report.changes?.length === 1, paintFor(process.stdout))}\n`);
  const out = check ? undefined : shortPath(resolve(String(options.out ?? 'out')));
  if (ran) console.log(formatSummary(report, process.uptime(), out, paintFor(process.stdout)));
  const hasOnlyChanges = options.changed && !options.formats;
  if (options.only && !hasOnlyChanges && report.files.length > report.cards.flatMap(({ files }) => files).length)
    console.log('Files of the whole deck, such as print.pdf, now hold only the cards that --only picked.');
}

/** For press files of decks that a check would not preflight. */
function preflightHint(decks: Deck[], { formats = [] }: BuildOptions): string | undefined {
  if (!formats.some((name) => name === 'press' || name === 'drivethrucards')) return undefined;
  const step = decks.some(isAutomatic)
    ? "write a template with 'deckle init --from', turn on its press setting,"
    : decks.some(({ press }) => !press) && 'give each deck press: {}';
  return step ? `Before you order, ${step} and run 'deckle check'. It finds what would print badly.` : undefined;
}

/** Runs a build or a check, prints what came of it, and gives the exit code. */
export async function runBuild(request: BuildRequest, onFile?: (path: string) => void): Promise<number> {
  const { file, check, json, options } = request;
  const restore = json ? divertStdout() : undefined;
  const progress = json ? undefined : showProgress(process.stdout);
  let stop: ReturnType<typeof stopOnSignal> | undefined;
  let report: BuildReport;
  let ran = true;
  let hint: string | undefined;
  try {
    // A watched build follows a change. Another, into a folder that is there, may find nothing to draw.
    const mayRest = !check && !onFile && options.cache !== false && existsSync(options.out ?? 'out');
    const { decks, baseDir } = await loadDecks(file, { onFile, limits: options.limits, willDraw: !mayRest });
    hint = preflightHint(decks, options);
    stop = stopOnSignal();
    const settings = { ...options, baseDir, signal: stop.signal, onProgress: progress?.update };
    report = await (check ? unlessStopped(stop.signal, () => checkDeck(decks, settings)) : buildDeck(decks, settings));
  } catch (error) {
    report = { ...emptyReport(), ok: false, errors: [toBuildError(error, { deck: '' })] };
    ran = false;
  }
  stop?.release(wasGivenUp(stop.signal));
  progress?.clear();
  restore?.();
  if (stop?.signal.aborted) {
    console.error('Stopped. The files that are written are whole; build again for the rest.');
    return stop.signal.reason;
  }
  print(report, request, ran);
  if (hint && report.ok && !json) console.log(hint);
  return report.ok ? 0 : 1;
}
