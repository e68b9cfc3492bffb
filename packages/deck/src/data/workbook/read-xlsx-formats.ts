import { type RichCell, roundAsSpreadsheet } from '../cells.ts';
import type { Zip } from './open-zip.ts';
import { roundForFormat } from './round-for-format.ts';
import { walkXml } from './walk-xml.ts';

/** A stored number, or an ISO date, with the text that its style shows. */
export type NumberCell = (value: number | Date, style: number) => RichCell;

interface Formatter {
  format(code: string, value: number, options: { date1904: boolean }): string;
  is_date(code: string): boolean;
  get_table(): Record<number, string | undefined>;
}

const DAY = 86_400_000;
const [GENERAL, SHORT_DATE, TEXT] = [0, 14, 49];

/** Formats that a file may use without defining them, and that SheetJS lacks, with the nearest that it has. */
function standInFor(id: number): number {
  if (id >= 5 && id <= 8) return id + 32;
  if (id >= 41 && id <= 44) return id < 43 ? 3 : 4;
  if (id === 32 || id === 33) return id - 12;
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? SHORT_DATE : GENERAL;
}

export async function readNumberFormats(zip: Zip, part: string | undefined, date1904: boolean): Promise<NumberCell> {
  const { ids, codes } = await readStyles(zip, part);
  const isPlain = (id: number) =>
    codes.has(id) ? /^(?:general|@|)$/i.test(codes.get(id) ?? '') : id === GENERAL || id === TEXT;
  // SheetJS is slow to load, and most decks format no number.
  const formatter: Formatter | undefined = ids.every(isPlain) ? undefined : (await import('@e965/xlsx')).SSF;
  const builtIn = formatter?.get_table() ?? {};
  const styles = ids.map((id) => {
    if (!formatter || isPlain(id)) return undefined;
    const code = codes.get(id) ?? builtIn[id] ?? builtIn[standInFor(id)] ?? 'General';
    return { code, isDate: formatter.is_date(code) };
  });
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);

  return (stored, place) => {
    const number = roundAsSpreadsheet(stored instanceof Date ? (stored.getTime() - epoch) / DAY : stored);
    const style = styles[place];
    if (!style || !formatter)
      return stored instanceof Date
        ? { text: stored.toISOString().replace('T00:00:00.000Z', ''), value: stored }
        : { text: String(number), value: number };
    const value = style.isDate ? new Date(epoch + Math.round(number * DAY)) : number;
    const text = applyFormat(
      formatter,
      style.code,
      style.isDate ? number : roundForFormat(number, style.code),
      date1904,
    );
    if (text !== undefined) return { text, value };
    return {
      text: value instanceof Date ? (value.toJSON() ?? String(number)) : String(number),
      value,
      unshown: style.code,
    };
  };
}

function applyFormat(formatter: Formatter, code: string, value: number, date1904: boolean): string | undefined {
  // Excel takes a bare point or a letter as literal text, as in dd.mm.yyyy, where SheetJS needs it quoted.
  const quoted = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|(?<=[dmy])(\.)|([^\p{ASCII}])/giu, (match, point, letter) =>
    point || letter ? `"${match}"` : match,
  );
  for (const attempt of [code, quoted]) {
    try {
      return formatter.format(attempt, value, { date1904 }).trim();
    } catch {}
  }
  return undefined;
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
