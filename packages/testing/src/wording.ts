import { relative } from 'node:path';

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const indent = (text: string): string => text.replace(/^/gm, '  ');

export const shortPath = (path: string): string => relative(process.cwd(), path);

/** Such as `spells, row 4 (Ember Fox, back)`. */
export function nameCard({
  deck,
  row,
  card,
  side,
}: {
  deck: string;
  row?: number;
  card?: string;
  side?: string;
}): string {
  return row === undefined ? deck : `${deck}, row ${row} (${card}${side === 'back' ? ', back' : ''})`;
}
