import { relative } from 'node:path';
import { nameRow } from '@deckle/core';

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const indent = (text: string): string => text.replace(/^/gm, '  ');

export const shortPath = (path: string): string => relative(process.cwd(), path);

/** Such as `spells, row 4 (Ember Fox, back)`. */
export function nameCard({
  deck,
  lang,
  row,
  card,
  side,
}: {
  deck: string;
  lang?: string;
  row?: number;
  card?: string;
  side?: string;
}): string {
  const name = lang ? `${deck} (${lang})` : deck;
  return row === undefined ? name : `${name}, ${nameRow(row)} (${card}${side === 'back' ? ', back' : ''})`;
}
