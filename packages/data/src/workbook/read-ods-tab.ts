import {
  type Cell,
  errorCell,
  type GridRow,
  isNought,
  type Place,
  roundAsSpreadsheet,
  textCell,
  textOf,
  tidyText,
  toRich,
  uncomputedCell,
} from '../cells.ts';
import { checkBytes, checkCells, checkRowsSoFar } from '../check-size.ts';
import type { Reading } from '../options.ts';
import { joinRuns, keepStyled, type Run, type TextStyle } from '../rich/runs.ts';
import type { Grid } from '../shape-grid.ts';
import type { Merge } from './fill-merges.ts';
import { noteFormula } from './note-formula.ts';
import type { OdsStyles } from './read-ods-styles.ts';
import type { Attributes, Visitor } from './walk-xml.ts';

/** Comments and drawings hold text that is not the cell's. */
const ASIDES = new Set(['annotation', 'frame', 'shapes', 'custom-shape', 'g', 'ruby-text', 'table']);

const countOf = (attribute: string | undefined) => Math.max(1, Math.floor(Number(attribute)) || 1);

/** A chart is stored with a picture of itself. */
const isPreview = (image: Attributes) => image['xlink:href']?.includes('ObjectReplacements/');

/** A visitor for what is inside one table, and the grid that it fills. Blank repeats are only counted. */
export function visitOdsTab(styles: OdsStyles, reading: Reading): { grid: Grid; visitor: Visitor } {
  const rows: GridRow[] = [];
  const merges: Merge[] = [];
  const pictures: Place[] = [];
  /** A cell without a style has its row's, or else its column's. Each of these holds up to the column `end`. */
  const columnStyles: { end: number; name?: string }[] = [];
  const usualColor = styles.find('table-cell', 'Default').color;
  let rowStyle: string | undefined;
  let cells: GridRow['cells'] = [];
  let cell: Attributes = {};
  /** Undefined until the cell has a paragraph. */
  let runs: Run[] | undefined;
  /** The style of each open element, from the cell inwards. */
  const looks: TextStyle[] = [];
  let [number, repeats, index, filled, spaces] = [1, 1, 0, 0, 0];
  let [asideDepth, inParagraph, inComment, columnPlace] = [0, false, false, 0];
  const append = (text: string) => {
    if (!inParagraph || asideDepth || !runs) return;
    const [last, style = {}] = [runs.at(-1), looks.at(-1)];
    if (last?.style === style) last.text += text;
    else runs.push({ text, style });
  };

  function openCell(attributes: Attributes): void {
    [cell, runs] = [attributes, undefined];
    while ((columnStyles[columnPlace]?.end ?? Infinity) <= index) columnPlace++;
    looks.push(styles.find('table-cell', cell['table:style-name'] ?? rowStyle ?? columnStyles[columnPlace]?.name));
  }

  function open(name: string, attributes: Attributes): void {
    const isParagraph = name === 'p' || name === 'h';
    // Anything but a paragraph directly inside a cell is a shape that is anchored to it.
    if (asideDepth || ASIDES.has(name) || (looks.length === 1 && !isParagraph)) {
      if (!asideDepth++) inComment = name === 'annotation';
      if (name === 'image' && looks.length && !inComment && !isPreview(attributes)) pictures.push({ number, index });
      return;
    }
    if (looks.length)
      looks.push({
        ...looks.at(-1),
        ...styles.find(isParagraph ? 'paragraph' : 'text', attributes['text:style-name']),
      });
    const defaultStyle = attributes['table:default-cell-style-name'];
    if (name === 'table-row') {
      [cells, index, columnPlace, rowStyle] = [[], 0, 0, defaultStyle];
      repeats = countOf(attributes['table:number-rows-repeated']);
    } else if (name === 'table-column') {
      const end = (columnStyles.at(-1)?.end ?? 0) + countOf(attributes['table:number-columns-repeated']);
      columnStyles.push({ end, name: defaultStyle });
    } else if (name === 'table-cell' || name === 'covered-table-cell') openCell(attributes);
    else if (isParagraph) {
      inParagraph = true;
      if (runs) append('\n');
      else runs = [];
    } else if (name === 'line-break') append('\n');
    else if (name === 'tab') append('\t');
    else if (name === 's') {
      spaces += countOf(attributes['text:c']);
      checkBytes(spaces, reading);
      append(' '.repeat(countOf(attributes['text:c'])));
    }
  }

  function readCell(own: TextStyle): Cell | undefined {
    const shown = runs && joinRuns(runs);
    const found = toCell(shown, cell);
    if (found === undefined) return undefined;
    const styled = keepStyled(runs && shown?.trim() ? runs : [{ text: textOf(found), style: own }], own, usualColor);
    const whole = styled ? { ...toRich(found), runs: styled } : found;
    const formula = cell['table:formula'];
    return formula ? noteFormula(whole, formula, index) : whole;
  }

  function closeCell(found: Cell | undefined): void {
    const count = countOf(cell['table:number-columns-repeated']);
    const [across, down] = [countOf(cell['table:number-columns-spanned']), countOf(cell['table:number-rows-spanned'])];
    if (found !== undefined) {
      filled += count * repeats;
      checkRowsSoFar(rows.length + repeats, reading);
      checkCells(Math.max(filled, index + count), reading);
      for (let offset = 0; offset < count; offset++) cells[index + offset] = found;
      for (let offset = 0; offset < repeats && across * down > 1; offset++)
        merges.push({
          top: number + offset,
          bottom: number + offset + down - 1,
          left: index,
          right: index + across - 1,
        });
    }
    index += count;
  }

  function close(name: string): void {
    if (asideDepth) {
      asideDepth--;
      return;
    }
    const look = looks.pop();
    if (name === 'p' || name === 'h') inParagraph = false;
    else if (name === 'table-cell') closeCell(readCell(look ?? {}));
    else if (name === 'covered-table-cell') closeCell(undefined);
    else if (name === 'table-row') {
      for (let offset = 0; cells.length && offset < repeats; offset++)
        rows.push({ number: number + offset, cells: cells.slice() });
      number += repeats;
    }
  }

  // A line end in the XML itself is only layout.
  const text = (piece: string) => append(piece.replace(/[ \t]*[\r\n]\s*/g, ' '));
  return { grid: { rows, merges, pictures }, visitor: { open, text, close } };
}

/** ODS stores the text that its author saw beside each value. */
function toCell(paragraphs: string | undefined, attributes: Attributes): Cell | undefined {
  const text = tidyText(paragraphs ?? '');
  // Of the values that a format hides, only a zero is meant to be blank.
  const staysBlank = (value: unknown) => paragraphs !== undefined && typeof value === 'number' && isNought(value);
  const rich = (value: unknown, bare: string) => ({ text: text || (staysBlank(value) ? '' : bare), value });
  if (attributes['calcext:value-type'] === 'error') return errorCell(text);
  const shown = textCell(text);
  if (typeof shown === 'object') return shown;
  const { 'office:value': number, 'office:date-value': date, 'office:boolean-value': flag } = attributes;
  const type = attributes['office:value-type'];
  if (type === 'boolean' && flag) return rich(flag === 'true', flag.toUpperCase());
  if (type === 'date' && date) return rich(new Date(/T[\d:.]+$/.test(date) ? `${date}Z` : date), date);
  if (type !== 'string' && number && Number.isFinite(Number(number)))
    return rich(roundAsSpreadsheet(Number(number)), number);
  if (attributes['table:formula'] && !type && paragraphs === undefined) return uncomputedCell();
  return shown ?? textCell(attributes['office:string-value'] ?? attributes['office:time-value'] ?? '');
}
