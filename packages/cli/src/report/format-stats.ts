import { count, printable, type TerminalPaint } from '@deckle/core';
import type { CardName, ColumnStats, Comparison, DeckStats, WordStats } from '@deckle/game';
import { COST_WORDS, describeDuplicate, describeFit, describeOutlier, listSome, nameFit, short } from '@deckle/studio';
import { alignColumns, clip, section, some } from './lay-out-text.ts';

export interface Odds {
  drawn: number;
  atLeast: number;
  of: { label: string; copies: number; chance: number }[];
}

const BARS = '▁▂▃▄▅▆▇█';

const nameOf = ({ name, row }: CardName) => `"${clip(name, 40)}" (row ${row})`;

/** Twelve bars from the least to the most. */
function histogram({ values }: ColumnStats, min: number, max: number): string {
  const bins = Array<number>(12).fill(0);
  for (const { value, copies } of values) {
    if (typeof value !== 'number') continue;
    const bin = Math.min(bins.length - 1, Math.floor(((value - min) / (max - min || 1)) * bins.length));
    bins[bin] = (bins[bin] as number) + copies;
  }
  return bins
    .map((copies) => (copies ? BARS[Math.ceil((copies / Math.max(...bins)) * BARS.length) - 1] : '·'))
    .join('');
}

function describe(column: ColumnStats): string {
  const { kind, values, blank, summary } = column;
  const each = values.map(
    ({ value, copies }) => `${typeof value === 'number' ? short(value, 6) : clip(value)} ×${copies}`,
  );
  const parts =
    summary && values.length > 10
      ? [
          `${short(summary.min)} ${histogram(column, summary.min, summary.max)} ${short(summary.max)}`,
          `median ${short(summary.median)}`,
        ]
      : kind === 'text'
        ? [count(values.length, 'different text')]
        : [listSome(each, summary ? 10 : 6)];
  if (blank) parts.push(`${blank} blank`);
  if (summary) parts.push(`mean ${short(summary.mean)}${kind === 'icons' ? ' in all' : ''}`);
  return parts.filter(Boolean).join('; ');
}

function formatComparison({ labels, groups }: Comparison): string[] {
  const hasMeans = groups.some(({ mean }) => mean !== undefined);
  const rows = groups.map(({ label, copies, mean }) => [
    clip(label),
    ...copies.map((number) => String(number || '·')),
    mean === undefined ? '' : mean.toFixed(Math.abs(mean) < 100 ? 2 : 0),
  ]);
  return alignColumns([['', ...labels.map((label) => clip(label, 14)), hasMeans ? 'mean' : ''], ...rows], 'right');
}

function formatCosts({ fits, outliers }: DeckStats, paint: TerminalPaint): string[] {
  const [following, loose] = [fits.filter(({ follows }) => follows), fits.filter(({ follows }) => !follows)];
  const alarms = outliers.map((card) => {
    const { verdict, finding } = describeOutlier(card, clip);
    return `${paint('yellow', verdict)} ${nameOf(card)} ${finding}`;
  });
  const unjudged = loose.map((fit) => nameFit(fit, clip));
  return [
    ...some(alarms),
    ...(following.length && !alarms.length ? [COST_WORDS.allInLine] : []),
    ...some(alignColumns(following.map((fit) => [nameFit(fit, clip), describeFit(fit, clip)]))),
    ...(loose.length ? [COST_WORDS.unjudged(unjudged)] : []),
    ...(alarms.length ? [COST_WORDS.onlyNumbers] : []),
  ];
}

function percent(chance: number): string {
  if (chance > 0 && chance < 0.0005) return '<0.1%';
  return chance < 1 && chance > 0.9995 ? '>99.9%' : `${(chance * 100).toFixed(1)}%`;
}

const copiesOf = (copies: number) => `${copies} ${copies === 1 ? 'copy' : 'copies'}`;

/** `isNarrow` leaves only the comparisons and odds, for someone who asked for those. */
export function formatStats(stats: DeckStats & { odds?: Odds }, isNarrow: boolean, paint: TerminalPaint): string {
  const { deck, cards, copies, columns, comparisons, icons, keywords, duplicates, notes, odds } = stats;
  const part = (title: string, lines: string[]) => section(title, lines, paint);
  const words = (list: WordStats[], by: 'uses' | 'copies') =>
    listSome(
      list.toSorted((a, b) => b[by] - a[by]).map((entry) => `${clip(entry.word)} ×${entry[by]}`),
      12,
    );
  const telling = columns.filter(({ role, values }) => role !== 'label' && values.length);
  const shown = telling.length ? telling : columns.slice(0, 1);
  const withIcons = [...new Set(icons.map(({ column }) => column))];
  const costs = columns.flatMap(({ name, role }) => (role === 'cost' ? clip(name) : []));
  const asked = [
    ...comparisons.map((table) =>
      part(`${clip(table.column)} by ${clip(table.by)}, in copies`, formatComparison(table)),
    ),
    odds &&
      part(
        `The chance of at least ${odds.atLeast} in ${odds.drawn} drawn of ${copies}`,
        some(
          alignColumns(
            odds.of.map((one) => [clip(one.label, 40), copiesOf(one.copies), percent(one.chance)]),
            'right',
          ),
          20,
        ),
      ),
  ];
  const whole = () => [
    part('Columns, in copies', alignColumns(shown.map((column) => [clip(column.name), describe(column)]))),
    ...asked,
    part(
      'Icons, as often as they are printed',
      alignColumns(
        withIcons.map((name) => [
          clip(name),
          words(
            icons.filter(({ column }) => column === name),
            'uses',
          ),
        ]),
      ),
    ),
    part('Keywords, in copies', keywords.length ? [words(keywords, 'copies')] : []),
    part(
      'Near duplicates',
      some(
        duplicates
          .toSorted((a, b) => a.differs.length - b.differs.length)
          .map((card) => {
            const { before, after } = describeDuplicate(card, clip);
            return `${nameOf(card)} ${before} ${nameOf(card.like)}${after}`;
          }),
      ),
    ),
    part(`Numbers against ${costs.join(' + ')}, with 95% intervals`, formatCosts(stats, paint)),
    notes.map((note) => paint('dim', printable(note).replace(/ as the cost\.$/, ' with --cost.'))).join('\n'),
  ];
  const heading = paint('cyan', `Deck ${clip(deck, 60)}: ${count(cards, 'card')}, ${copiesOf(copies)}`);
  return [heading, ...(isNarrow ? asked : whole())].filter(Boolean).join('\n\n');
}
