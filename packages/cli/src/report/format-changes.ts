import { asArgument, count, nameRow, printable, shortPath, type TerminalPaint } from '@deckle/core';
import type { ChangedCard, DeckChanges, Print } from '@deckle/deck';
import { nameDeck } from './format-report.ts';

const EARLIER_SHOWN = 3;

const REASONS = { new: 'new', removed: 'no longer in the deck', front: 'front', back: 'back', both: 'front and back' };

function nameTime(time: string): string {
  const date = new Date(time);
  return new Date(+date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

const namePrint = ({ time, file }: Print) => `${printable(file)} of ${nameTime(time)}`;
const total = (cards: ChangedCard[]) => cards.reduce((sum, { copies }) => sum + copies, 0);

function listCards(cards: ChangedCard[], isOld: boolean): string[] {
  const width = cards.reduce((most, { copies }) => Math.max(most, String(copies).length), 0);
  return cards.map(({ title, row, copies, reason }) => {
    const age = ['front', 'back', 'both'].includes(reason) ? (isOld ? 'old ' : 'new ') : '';
    const why = reason === 'copies' ? `${isOld ? 'fewer' : 'more'} copies` : age + REASONS[reason];
    const name = printable(title).replace(/\s+/g, ' ');
    return `  ${String(copies).padStart(width)} x "${name}" (${isOld ? 'was ' : ''}${nameRow(row)}): ${why}`;
  });
}

/** `isAlone` if the build has no other deck or language, whose prints would have other numbers. */
export function formatChanges(changes: DeckChanges, isAlone: boolean, paint: TerminalPaint): string {
  const { since, prints, print, takeOut, file } = changes;
  const deck = `Deck ${nameDeck(changes)}`;
  const pages = file && `Print ${count(total(print), 'card')}, in ${shortPath(file)}`;
  if (!since) return `${deck} has no earlier print to compare with, so every card is new.${pages ? ` ${pages}.` : ''}`;
  const from = `since print ${since.number}, ${namePrint(since)}`;
  const lines = [print.length || takeOut.length ? `${deck}, ${from}:` : `${deck} has not changed ${from}.`];
  if (pages) lines.push(paint('bold', `${pages}:`), ...listCards(print, false));
  else lines.push('There is nothing to print.');
  if (takeOut.length)
    lines.push(paint('bold', `Take out ${count(total(takeOut), 'card')}:`), ...listCards(takeOut, true));
  const earlier = prints.filter(({ number }) => number < since.number).slice(-EARLIER_SHOWN);
  const ways = earlier.reverse().map((one) => `--since ${one.number} (${namePrint(one)})`);
  const { deck: name, lang } = changes;
  const narrow = isAlone ? '' : `, with --only ${asArgument(printable(name))}${lang ? ` and --lang ${lang}` : ''}`;
  const hint = `If print ${since.number} never reached paper, add ${ways.join(' or ') || '--since 0 (every card)'}${narrow}.`;
  return [...lines, paint('dim', hint)].join('\n');
}
