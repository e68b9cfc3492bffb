import { type Column, hasNumbers, type Sheet } from './read-columns.ts';
import type { ColumnStats, Comparison } from './result.ts';

type Values = ColumnStats['values'];

const MOST_LABELS = 20;

function tally({ cells }: Column, { cards }: Sheet): Values {
  const found = new Map<number | string, Values[number]>();
  cards.forEach(({ copies }, card) => {
    for (const value of cells[card]?.values ?? []) {
      // JSON has no negative zero.
      const entry = found.get(value) ?? { value: value === 0 ? 0 : value, cards: 0, copies: 0 };
      entry.cards++;
      entry.copies += copies;
      found.set(value, entry);
    }
  });
  const words = [...found.values()].filter(({ value }) => typeof value === 'string');
  const numbers = [...found.values()].filter(({ value }) => typeof value === 'number');
  return [...numbers.sort((a, b) => Number(a.value) - Number(b.value)), ...words.sort((a, b) => b.copies - a.copies)];
}

const numbersOf = (values: Values) =>
  values.flatMap(({ value, copies }) => (typeof value === 'number' ? { value, copies } : []));

function summarise(values: Values): Pick<ColumnStats, 'summary'> {
  const numbers = numbersOf(values);
  const total = numbers.reduce((sum, { copies }) => sum + copies, 0);
  if (!total) return {};
  const meanOf = (of: (value: number) => number) =>
    numbers.reduce((sum, { value, copies }) => sum + of(value) * copies, 0) / total;
  const at = (place: number) => {
    let passed = 0;
    for (const { value, copies } of numbers) {
      passed += copies;
      if (passed > place) return value;
    }
    return 0;
  };
  const mean = meanOf((value) => value);
  const median = (at(Math.floor((total - 1) / 2)) + at(Math.floor(total / 2))) / 2;
  const deviation = Math.sqrt(meanOf((value) => (value - mean) ** 2));
  return { summary: { min: at(0), median, mean, max: at(total - 1), deviation } };
}

export function describeColumn(column: Column, sheet: Sheet): ColumnStats {
  const { name, kind, role, cells } = column;
  const values = tally(column, sheet);
  const blank = sheet.cards.reduce((sum, { copies }, card) => (cells[card]?.values.length ? sum : sum + copies), 0);
  return { name, kind, role, values, blank, ...summarise(values) };
}

/** Names the range of a round width that a number lies in. */
function ranges(numbers: number[]): (value: number) => string {
  const least = ((numbers.at(-1) as number) - (numbers[0] as number)) / 10;
  const power = 10 ** Math.floor(Math.log10(least));
  const width = power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
  const tidy = (number: number) => Number(number.toPrecision(12));
  const isWhole = numbers.every(Number.isInteger);
  return (value) => {
    const from = tidy(Math.floor(tidy(value / width)) * width);
    return isWhole ? `${from} to ${from + width - 1}` : `${from} to <${tidy(from + width)}`;
  };
}

/** A column's labels in order, and the places among them of each card. */
function axisOf(column: Column, sheet: Sheet): { labels: string[]; places: number[][] } {
  const values = tally(column, sheet);
  const numbers = numbersOf(values).map(({ value }) => value);
  const rangeOf = numbers.length > MOST_LABELS ? ranges(numbers) : String;
  const common = new Set(values.slice(numbers.length, numbers.length + MOST_LABELS).map(({ value }) => value));
  const labelOf = (value: number | string) =>
    typeof value === 'number' ? rangeOf(value) : common.has(value) ? value : '(other)';
  const ofCards = column.cells.map((cell) =>
    cell.values.length ? [...new Set(cell.values.map(labelOf))] : ['(blank)'],
  );
  const labels = [...new Set([...values.map(({ value }) => labelOf(value)), ...ofCards.flat()])];
  return { labels, places: ofCards.map((own) => own.map((label) => labels.indexOf(label))) };
}

export function compareColumns(column: Column, by: Column, sheet: Sheet): Comparison {
  const [across, down] = [axisOf(column, sheet), axisOf(by, sheet)];
  const groups = down.labels.map((label, group) => {
    const counts = across.labels.map(() => 0);
    let [sum, counted] = [0, 0];
    sheet.cards.forEach(({ copies }, card) => {
      if (!down.places[card]?.includes(group)) return;
      for (const place of across.places[card] ?? []) counts[place] = (counts[place] as number) + copies;
      const number = column.cells[card]?.number;
      if (number !== undefined) [sum, counted] = [sum + number * copies, counted + copies];
    });
    return { label, copies: counts, ...(hasNumbers(column) && counted ? { mean: sum / counted } : {}) };
  });
  return { column: column.name, by: by.name, labels: across.labels, groups };
}
