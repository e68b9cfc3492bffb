import type { TextStyle } from '../rich/runs.ts';
import type { Zip } from './open-zip.ts';
import { type Attributes, walkXml } from './walk-xml.ts';
import { INDEXED, type Palette, resolveColor } from './xlsx-colors.ts';

export interface XlsxStyles {
  /** The id of each cell style's number format. */
  formatIds: number[];
  /** The codes of the number formats that the file defines. */
  codes: Map<number, string>;
  /** Each cell style's font. */
  fonts: TextStyle[];
  /** The colour of the workbook's default font. */
  usualColor?: string;
  palette: Palette;
}

/** The attributes of each element within a `<font>` or a run's `<rPr>`, by its name. */
export type FontElements = Map<string, Attributes>;

const SECTIONS = new Set(['numFmts', 'fonts', 'cellXfs', 'indexedColors']);

export function readFont(elements: FontElements, palette: Palette): TextStyle {
  const isOn = (name: string) => elements.has(name) && !/^(?:0|false|none)$/.test(elements.get(name)?.val ?? '');
  const [color, align] = [elements.get('color'), elements.get('vertAlign')?.val];
  return {
    bold: isOn('b'),
    italic: isOn('i'),
    underline: isOn('u'),
    strike: isOn('strike'),
    script: align === 'superscript' ? 'sup' : align === 'subscript' ? 'sub' : undefined,
    color: color && resolveColor(color, palette),
  };
}

export async function readXlsxStyles(zip: Zip, part: string | undefined, theme: Palette['theme']): Promise<XlsxStyles> {
  const cellStyles: Attributes[] = [];
  const codes = new Map<number, string>();
  const listed: FontElements[] = [];
  const indexed: string[] = [];
  let section = '';
  if (part)
    await walkXml(zip, part, {
      open(name, attributes) {
        if (SECTIONS.has(name)) section = name;
        else if (section === 'numFmts') codes.set(Number(attributes.numFmtId), attributes.formatCode ?? '');
        else if (section === 'cellXfs' && name === 'xf') cellStyles.push(attributes);
        else if (section === 'indexedColors') indexed.push(attributes.rgb ?? '');
        else if (section === 'fonts' && name === 'font') listed.push(new Map());
        else if (section === 'fonts') listed.at(-1)?.set(name, attributes);
      },
      close(name) {
        if (name === section) section = '';
      },
    });
  const palette = { theme, indexed: INDEXED.map((standard, place) => indexed[place] ?? standard) };
  const fonts = listed.map((elements) => readFont(elements, palette));
  return {
    formatIds: cellStyles.map(({ numFmtId = 0 }) => Number(numFmtId)),
    codes,
    fonts: cellStyles.map(({ fontId = 0 }) => fonts[Number(fontId)] ?? {}),
    usualColor: fonts[0]?.color,
    palette,
  };
}
