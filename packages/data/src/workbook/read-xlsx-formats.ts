import { isNought, type RichCell, roundAsSpreadsheet } from '../cells.ts';
import { builtInFormat, type Dialect, readNumberFormat } from './number-format.ts';
import type { XlsxStyles } from './read-xlsx-styles.ts';

/** A stored number, or an ISO date, with the text that its style shows. */
export type NumberCell = (value: number | Date, style: number) => RichCell;

const DAY = 86_400_000;
const [GENERAL, TEXT] = [0, 49];
const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
/** The days that a format can spell out: those of the years from 1 to 32767. */
const [FIRST_DAY, LAST_DAY] = [-693_593, 11_274_306];

export function readNumberFormats({ formatIds: ids, codes }: XlsxStyles, dialect: Dialect): NumberCell {
  const isPlain = (id: number) =>
    codes.has(id) ? /^(?:general|@|)$/i.test(codes.get(id) ?? '') : id === GENERAL || id === TEXT;
  const used = new Set(ids.filter((id) => !isPlain(id)));
  const formats = new Map(
    Array.from(used, (id) => [id, readNumberFormat(codes.get(id) ?? builtInFormat(id), dialect)]),
  );
  const epoch = dialect.from1904 ? EPOCH_1904 : EPOCH_1900;

  return (stored, place) => {
    const number = roundAsSpreadsheet(stored instanceof Date ? (stored.getTime() - epoch) / DAY : stored);
    const format = formats.get(ids[place] ?? GENERAL);
    if (!format && stored instanceof Date) return { text: spellDate(stored), value: stored };
    if (!format || (format.namesDay && (number < FIRST_DAY || number > LAST_DAY)))
      return { text: String(number), value: number };

    // Excel counts a 29 February 1900, so each day before it has a number that is one too low.
    const countsLeapDay = !dialect.from1904 && !dialect.isLibreOffice && !(stored instanceof Date);
    const lag = format.namesDay && countsLeapDay && number >= 1 && number < 60 ? 1 : 0;
    const value = format.isDate ? new Date(epoch + Math.round((number + lag) * DAY)) : number;
    const text = format.apply(format.namesDay ? number + (epoch - EPOCH_1900) / DAY : number, countsLeapDay);
    // A format such as `#` or `0;-0;` is how an author asks for no zeros. `;;;` hides a cell, as one hides a column.
    if (text || (text === '' && isNought(number) && format.apply(1, false))) return { text, value };
    const bare = (value instanceof Date && spellDate(value)) || String(number);
    return text === undefined ? { text: bare, value, unshown: format.code } : { text: bare, value };
  };
}

const spellDate = (date: Date) => date.toJSON()?.replace('T00:00:00.000Z', '');
