import {
  type Cell,
  errorCell,
  type GridRow,
  roundAsSpreadsheet,
  textCell,
  tidyText,
  uncomputedCell,
} from '../cells.ts';
import { checkBytes, checkCells, checkRowsSoFar } from '../check-size.ts';
import type { Reading } from '../options.ts';
import type { Grid } from '../shape-grid.ts';
import type { Merge } from './fill-merges.ts';
import type { Attributes, Visitor } from './walk-xml.ts';

/** Comments and drawings hold text that is not the cell's. */
const ASIDES = new Set(['annotation', 'frame', 'shapes', 'custom-shape', 'g', 'ruby-text', 'table']);

const countOf = (attribute: string | undefined) => Math.max(1, Math.floor(Number(attribute)) || 1);

/** A visitor for what is inside one table, and the grid that it fills. Blank repeats are only counted. */
export function visitOdsTab(reading: Reading): { grid: Grid; visitor: Visitor } {
  const rows: GridRow[] = [];
  const merges: Merge[] = [];
  let cells: GridRow['cells'] = [];
  let cell: Attributes = {};
  let lines: string[] = [];
  let [number, repeats, index, filled, spaces] = [1, 1, 0, 0, 0];
  let [asideDepth, cellDepth, inParagraph] = [0, 0, false];
  const append = (text: string) => {
    if (inParagraph && !asideDepth) lines[lines.length - 1] += text;
  };

  function open(name: string, attributes: Attributes): void {
    const isParagraph = name === 'p' || name === 'h';
    // Anything but a paragraph directly inside a cell is a shape that is anchored to it.
    if (asideDepth || ASIDES.has(name) || (cellDepth === 1 && !isParagraph)) {
      asideDepth++;
      return;
    }
    if (cellDepth) cellDepth++;
    if (name === 'table-row') [cells, index, repeats] = [[], 0, countOf(attributes['table:number-rows-repeated'])];
    else if (name === 'table-cell' || name === 'covered-table-cell') [cell, lines, cellDepth] = [attributes, [], 1];
    else if (isParagraph) {
      lines.push('');
      inParagraph = true;
    } else if (name === 'line-break') append('\n');
    else if (name === 'tab') append('\t');
    else if (name === 's') {
      spaces += countOf(attributes['text:c']);
      checkBytes(spaces, reading);
      append(' '.repeat(countOf(attributes['text:c'])));
    }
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
    if (cellDepth) cellDepth--;
    if (name === 'p' || name === 'h') inParagraph = false;
    else if (name === 'table-cell') closeCell(toCell(lines, cell));
    else if (name === 'covered-table-cell') closeCell(undefined);
    else if (name === 'table-row') {
      for (let offset = 0; cells.length && offset < repeats; offset++)
        rows.push({ number: number + offset, cells: cells.slice() });
      number += repeats;
    }
  }

  // A line end in the XML itself is only layout.
  const text = (piece: string) => append(piece.replace(/[ \t]*[\r\n]\s*/g, ' '));
  return { grid: { rows, merges }, visitor: { open, text, close } };
}

/** ODS stores the text that its author saw beside each value. */
function toCell(lines: string[], attributes: Attributes): Cell | undefined {
  const text = tidyText(lines.join('\n'));
  const rich = (value: unknown, bare: string) => ({ text: lines.length ? text : bare, value });
  if (attributes['calcext:value-type'] === 'error') return errorCell(text);
  const shown = textCell(text);
  if (typeof shown === 'object') return shown;
  const { 'office:value': number, 'office:date-value': date, 'office:boolean-value': flag } = attributes;
  const type = attributes['office:value-type'];
  if (type === 'boolean' && flag) return rich(flag === 'true', flag.toUpperCase());
  if (type === 'date' && date) return rich(new Date(/T[\d:.]+$/.test(date) ? `${date}Z` : date), date);
  if (type !== 'string' && number && Number.isFinite(Number(number)))
    return rich(roundAsSpreadsheet(Number(number)), number);
  if (attributes['table:formula'] && !type && !lines.length) return uncomputedCell();
  return shown ?? textCell(attributes['office:string-value'] ?? attributes['office:time-value'] ?? '');
}
