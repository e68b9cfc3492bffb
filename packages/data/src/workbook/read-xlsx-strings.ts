import type { TextStyle } from '../rich/runs.ts';
import type { Zip } from './open-zip.ts';
import { type FontElements, readFont } from './read-xlsx-styles.ts';
import { type Attributes, walkXml } from './walk-xml.ts';
import type { Palette } from './xlsx-colors.ts';

/** A run with no font of its own has the cell's. One with a font inherits nothing. */
export type XlsxText = string | { text: string; style?: TextStyle }[];

/**
 * XLSX writes a character that XML cannot hold as `_x000D_`. Before a line end, be that LF or CR LF, it adds no other.
 * `next` is the text that follows.
 */
export function unescapeText(stored: string, next = ''): string {
  const text = stored.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return text.replace(/\r+\n?/g, (ends, at) => {
    if (ends.endsWith('\n')) return '\n';
    return at + ends.length === text.length && next.startsWith('\n') ? '' : '\n'.repeat(ends.length);
  });
}

/** Gathers the runs within an `<si>` or an `<is>`, and leaves out phonetic guides. */
export function gatherText(palette: Palette) {
  let runs: Exclude<XlsxText, string> = [];
  let font: FontElements | undefined;
  let style: TextStyle | undefined;
  let [within, phonetic] = [false, false];
  return {
    open(name: string, attributes: Attributes) {
      if (font) font.set(name, attributes);
      else if (name === 'rPr') font = new Map();
      else if (name === 'rPh') phonetic = true;
      else if (name === 't' && !phonetic) {
        runs.push({ text: '', style });
        within = true;
      }
    },
    close(name: string) {
      if (name === 't') within = false;
      else if (name === 'r') style = undefined;
      else if (name === 'rPh') phonetic = false;
      else if (name === 'rPr' && font) [style, font] = [readFont(font, palette), undefined];
    },
    text(text: string) {
      const run = within && runs.at(-1);
      if (run) run.text += text;
    },
    take(): XlsxText {
      if (!runs.length) return '';
      const taken = runs;
      runs = [];
      let next = '';
      for (const run of taken.toReversed()) {
        run.text = unescapeText(run.text, next);
        next = run.text || next;
      }
      return taken.length === 1 && !taken[0]?.style ? next : taken.filter((run) => run.text);
    },
  };
}

export async function readSharedStrings(zip: Zip, part: string | undefined, palette: Palette): Promise<XlsxText[]> {
  const strings: XlsxText[] = [];
  if (!part) return strings;
  const runs = gatherText(palette);
  await walkXml(zip, part, {
    ...runs,
    close: (name) => (name === 'si' ? strings.push(runs.take()) : runs.close(name)),
  });
  return strings;
}
