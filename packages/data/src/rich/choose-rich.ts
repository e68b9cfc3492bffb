import { DeckleError, didYouMean, show } from '@deckle/core';
import type { Column, Sheet } from '../cells.ts';
import { headerKey } from '../header-keys.ts';
import type { Reading } from '../options.ts';

export const isNamed = ({ key, header }: Column, name: string): boolean =>
  [key, header].some((each) => headerKey(each) === headerKey(name));

/** The columns that `richText` asks for. A key of the schema may have none, if it is optional. */
export function chooseRich({ columns, kind, label }: Sheet, { richText, wanted, countColumn }: Reading): Column[] {
  if (!richText || kind !== 'grid') return [];
  if (richText === true) return columns.filter((column) => countColumn === undefined || !isNamed(column, countColumn));
  const unknown = richText.find((key) => !wanted.has(headerKey(key)) && !columns.some((each) => isNamed(each, key)));
  if (unknown === undefined) return columns.filter((column) => richText.some((key) => isNamed(column, key)));
  const keys = columns.map(({ key }) => key);
  const mend = didYouMean(unknown, keys) || ` Its columns are ${keys.join(', ')}.`;
  throw new DeckleError('data', `richText names the column ${show(unknown)}, which ${label} does not have.${mend}`);
}
