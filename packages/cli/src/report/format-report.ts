import {
  codeFrame,
  count,
  formatSource,
  groupBy,
  isNotice,
  nameRow,
  printable,
  shortPath,
  type TerminalPaint,
} from '@deckle/core';
import {
  type BuildError,
  type BuildNotice,
  type BuildReport,
  type BuildWarning,
  type FitGroup,
  withSource,
} from '@deckle/deck';
import { pt } from '@deckle/renderer';

/** A group shows this many different messages in full. The cards of the rest are only named. */
const MESSAGES_SHOWN = 5;

/** More files of whole decks than this, such as the pages of `sheets`, are only counted. */
const FILES_NAMED = 6;

type Problem = BuildError | BuildWarning | BuildNotice;

const groupsOf = <T>(items: T[], keyOf: (item: T) => string) => [...groupBy(items, keyOf).values()];
const indent = (text: string) => text.replace(/^(?=.)/gm, '  ');

export const nameDeck = ({ deck, lang }: Pick<Problem, 'deck' | 'lang'>): string =>
  printable(lang ? `${deck} (${lang})` : deck);

function cardsOf(problems: (Problem | FitGroup)[]): string {
  const names = problems.map(
    (problem) =>
      `"${problem.card}"${'side' in problem && problem.side === 'back' ? ' back' : ''} (${nameRow(problem.row ?? 0)})`,
  );
  return printable([...new Set(names)].join(', '));
}

export function formatErrors(errors: BuildError[], paint: TerminalPaint): string[] {
  return groupsOf(errors.map(withSource), ({ deck, lang, message, source }) =>
    JSON.stringify([deck, lang, message, source]),
  ).map((group) => {
    const [{ deck, card, code, message, source }] = group;
    const heading = [deck && `deck ${nameDeck(group[0])}`, card !== undefined && cardsOf(group)]
      .filter(Boolean)
      .join(', ');
    const body = [printable(message), source && codeFrame(source, paint)].filter(Boolean).join('\n');
    return `${paint('red', `error ${code}`)}${heading && ` in ${paint('bold', heading)}`}\n${indent(body)}`;
  });
}

/** Like warnings, or notices, are those with one code, from one node of a template. */
export function formatWarnings(warnings: (BuildWarning | BuildNotice)[], paint: TerminalPaint): string[] {
  return groupsOf(warnings, ({ deck, lang, code, path }) => JSON.stringify([deck, lang, code, path])).map((group) => {
    const [{ code, path, source }] = group;
    const messages = groupsOf(group, ({ message }) => message);
    const lines = messages
      .slice(0, MESSAGES_SHOWN)
      .map(
        (same) =>
          `${same[0].card === undefined ? '' : `${paint('bold', cardsOf(same))}: `}${printable(same[0].message)}`,
      );
    const rest = messages.slice(MESSAGES_SHOWN).flat();
    if (rest.length) lines.push(`Likewise ${cardsOf(rest)}. --json has each message.`);
    const place = [`deck ${nameDeck(group[0])}`, printable(path), source && paint('cyan', formatSource(source))]
      .filter(Boolean)
      .join(', ');
    const heading = isNotice({ code }) ? paint('cyan', `notice ${code}`) : paint('yellow', `warning ${code}`);
    return `${heading}${group.length > 1 ? ` (${group.length} times)` : ''} in ${place}\n${indent(lines.join('\n'))}`;
  });
}

export function formatFitGroup(group: FitGroup): string {
  const cause = group.shrunk ? `set by ${cardsOf([group])}` : 'at which every card fits';
  const points = +(group.fontSize / pt(1)).toFixed(2);
  return `fitGroup "${printable(group.name)}" of deck ${nameDeck(group)} is ${points}pt, ${cause}.`;
}

/** The files to open next, such as print.pdf. That of the changes has been named with them. */
function deckFilesOf({ files, cards, changes = [] }: BuildReport): string[] {
  const named = new Set([...cards.flatMap((card) => card.files), ...changes.map(({ file }) => file)]);
  const rest = files.filter((file) => !named.has(file));
  return rest.length > FILES_NAMED ? [] : rest;
}

/** `out` is absent for a check, which writes nothing. */
export function formatSummary(
  report: BuildReport,
  seconds: number,
  out: string | undefined,
  paint: TerminalPaint,
): string {
  const { ok, cards, files, cached, removed, skipped, warnings, notices, errors } = report;
  const written =
    out === undefined ? '' : `: ${count(files.length, 'file')} in ${out}${cached ? ` (${cached} up to date)` : ''}`;
  const notes = [
    removed.length && `${count(removed.length, 'old file')} removed`,
    notices.length && count(notices.length, 'notice'),
    warnings.length && count(warnings.length, 'warning'),
    errors.length && count(errors.length, 'error'),
  ];
  const done = `${out === undefined ? 'Checked' : 'Built'} ${count(cards.length, 'card')} in ${seconds.toFixed(1)} s${written}`;
  const lines = [paint(ok ? 'green' : 'red', `${[done, ...notes].filter(Boolean).join(', ')}.`)];
  lines.push(...deckFilesOf(report).map((file) => indent(printable(shortPath(file)))));
  if (skipped.length)
    lines.push(
      `Not written, since a card would be missing: ${skipped.map((one) => `${one.format} of ${nameDeck(one)}`).join(', ')}.`,
    );
  if (!ok && out !== undefined && (errors.some(({ card }) => card) || !errors.length))
    lines.push(
      `A card that ${errors.length ? 'failed' : warnings.length ? 'has a warning' : 'has a notice'} is not written: any file of it is from an earlier build.`,
    );
  return lines.join('\n');
}
