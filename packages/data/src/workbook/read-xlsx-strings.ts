import type { Zip } from './open-zip.ts';
import { walkXml } from './walk-xml.ts';

/** XLSX writes a character that XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Joins the differently styled runs of a cell's text, or takes its value, and leaves out phonetic guides. */
export function gatherText() {
  let [gathered, within, phonetic] = ['', false, false];
  const mark = (name: string, isOpen: boolean) => {
    if (name === 't' || name === 'v') within = isOpen;
    else if (name === 'rPh') phonetic = isOpen;
  };
  return {
    open: (name: string) => mark(name, true),
    close: (name: string) => mark(name, false),
    text(text: string) {
      if (within && !phonetic) gathered += text;
    },
    take() {
      const text = unescapeText(gathered);
      gathered = '';
      return text;
    },
  };
}

export async function readSharedStrings(zip: Zip, part: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (!part) return strings;
  const runs = gatherText();
  await walkXml(zip, part, {
    ...runs,
    close: (name) => (name === 'si' ? strings.push(runs.take()) : runs.close(name)),
  });
  return strings;
}
