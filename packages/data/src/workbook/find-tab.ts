import { DeckleError, show } from '@deckle/core';
import { type Sheet, textOf } from '../cells.ts';
import { HEADER_SEARCH } from '../check-size.ts';
import { chooseTab, type Tab, withinTab } from '../choose-tab.ts';
import { countWanted } from '../find-header.ts';
import type { Reading } from '../options.ts';
import { judgeFit } from '../schema/judge-fit.ts';
import { type Grid, shapeGrid } from '../shape-grid.ts';
import type { Workbook } from './workbook.ts';

/** A tab as it was read on trial: its warnings count only if it is taken. */
interface Trial {
  tab: Tab;
  grid: Grid;
  outcome: Sheet | DeckleError;
  warnings: string[];
}

/** Reads the tab that is named. Else it reads the first, or the only other that has the schema's columns. */
export async function findTab(workbook: Workbook, reading: Reading): Promise<Sheet> {
  const tab = chooseTab(workbook.tabs, reading);
  const others = workbook.tabs.filter((other) => other !== tab && !other.hidden);
  if (reading.expectsOneTab && others.length) {
    const problem = `${reading.label} gave all its tabs, and the link does not say which is meant by name.`;
    throw new DeckleError('data', `${problem} Choose it with the sheet option: ${listNames([tab, ...others])}.`);
  }
  const first = await tryTab(workbook, tab, reading);
  if (!others.length || reading.sheet !== undefined) return take(first, reading);

  const fitting: Trial[] = [];
  for (const other of isOtherTable(first, reading) ? others : []) {
    // A tab that holds only a chart, or is damaged, is not the one.
    const trial = await tryTab(workbook, other, reading).catch(() => undefined);
    if (trial && fits(trial, reading)) fitting.push(trial);
  }
  if (fitting[0] && fitting.length === 1) return take(fitting[0], reading);

  const { label } = withinTab(reading, tab);
  const otherTabs = fitting.length
    ? `Several other tabs fit the schema, so choose one with the sheet option: ${listNames(fitting.map((each) => each.tab))}.`
    : `If the rows are in another tab, choose it with the sheet option: ${listNames(others)}.`;
  if (!first.grid.rows.length) throw new DeckleError('data', `${label} is empty. ${otherTabs}`);
  const sheet = take(first, reading);
  // A cover or a page of notes is a few lines in one column.
  const isCover = sheet.columns.length === 1 && sheet.rows.length < 3 && !reading.wanted.size;
  if (isCover || !sheet.rows.length) reading.warn(`${label} was read as the first tab, but holds little. ${otherTabs}`);
  return { ...sheet, otherTabs, othersFit: fitting.length > 0 };
}

const listNames = (tabs: Tab[]) => tabs.map(({ name }) => show(name)).join(', ');

async function tryTab(workbook: Workbook, tab: Tab, reading: Reading): Promise<Trial> {
  const warnings: string[] = [];
  const inTab = { ...withinTab(reading, tab), warn: (message: string) => void warnings.push(message) };
  const grid = await workbook.readTab(tab, inTab);
  try {
    return { tab, grid, outcome: shapeGrid(grid, inTab), warnings };
  } catch (error) {
    if (!(error instanceof DeckleError)) throw error;
    return { tab, grid, outcome: error, warnings };
  }
}

function take({ outcome, warnings }: Trial, { warn }: Reading): Sheet {
  for (const message of warnings) warn(message);
  if (outcome instanceof DeckleError) throw outcome;
  return outcome;
}

function fits({ outcome }: Trial, reading: Reading): boolean {
  const { shape } = reading;
  return (
    !(outcome instanceof DeckleError) &&
    outcome.rows.length > 0 &&
    !!shape &&
    judgeFit(outcome, shape, reading) === 'fits'
  );
}

/** A slip in the right tab must be an error, and not lead to an old copy of that tab. */
function isOtherTable({ grid, outcome }: Trial, reading: Reading): boolean {
  const { shape, wanted } = reading;
  if (!shape) return false;
  if (!(outcome instanceof DeckleError)) return judgeFit(outcome, shape, reading) === 'other';
  return !grid.rows.slice(0, HEADER_SEARCH).some(({ cells }) => countWanted(cells.map(textOf), wanted));
}
