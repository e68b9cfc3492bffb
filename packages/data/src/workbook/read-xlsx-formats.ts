import { type RichCell, roundAsSpreadsheet } from '../cells.ts';
import { builtInFormat, readNumberFormat } from './number-format.ts';
import type { Zip } from './open-zip.ts';
import { walkXml } from './walk-xml.ts';

/** A stored number, or an ISO date, with the text that its style shows. */
export type NumberCell = (value: number | Date, style: number) => RichCell;

const DAY = 86_400_000;
const [GENERAL, TEXT] = [0, 49];

export async function readNumberFormats(zip: Zip, part: string | undefined, date1904: boolean): Promise<NumberCell> {
  const { ids, codes } = await readStyles(zip, part);
  const isPlain = (id: number) =>
    codes.has(id) ? /^(?:general|@|)$/i.test(codes.get(id) ?? '') : id === GENERAL || id === TEXT;
  const used = new Set(ids.filter((id) => !isPlain(id)));
  const formats = new Map(
    Array.from(used, (id) => [id, readNumberFormat(codes.get(id) ?? builtInFormat(id), date1904)]),
  );
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);

  return (stored, place) => {
    const number = roundAsSpreadsheet(stored instanceof Date ? (stored.getTime() - epoch) / DAY : stored);
    const style = formats.get(ids[place] ?? GENERAL);
    if (!style)
      return stored instanceof Date
        ? { text: stored.toISOString().replace('T00:00:00.000Z', ''), value: stored }
        : { text: String(number), value: number };
    const value = style.isDate ? new Date(epoch + Math.round(number * DAY)) : number;
    const text = style.apply(number);
    if (text !== undefined) return { text, value };
    return {
      text: value instanceof Date ? (value.toJSON() ?? String(number)) : String(number),
      value,
      unshown: style.code,
    };
  };
}

/** The format id of each cell style, and the codes of the formats that the file defines. */
async function readStyles(zip: Zip, part: string | undefined) {
  const ids: number[] = [];
  const codes = new Map<number, string>();
  let section = '';
  if (part)
    await walkXml(zip, part, {
      open(name, { numFmtId, formatCode = '' }) {
        if (name === 'numFmts' || name === 'cellXfs') section = name;
        else if (name === 'numFmt' && section === 'numFmts') codes.set(Number(numFmtId), formatCode);
        else if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId ?? GENERAL));
      },
      close(name) {
        if (name === section) section = '';
      },
    });
  return { ids, codes };
}
