import type { ColumnStats, Comparison, CostFit, CostOutlier } from '@deckle/game';
import type { CSSProperties } from 'react';
import { short, whole } from '../../../report/figures.ts';
import { Axis, type Bar, Bars, part, scaleFor, Upright } from '../../../report/plots.tsx';
import { nameFit } from '../../../report/stats-words.ts';
import { count } from '../words.ts';

const MOST_ROWS = 8;
const MOST_BARS = 16;

const copiesOf = (copies: number) => count(copies, 'copy', 'copies');

/** Words, each with a bar for how often it comes. */
export function Ranking({ rows }: { rows: [label: string, size: number][] }) {
  const shown = rows.length > MOST_ROWS + 1 ? rows.slice(0, MOST_ROWS) : rows;
  const most = rows.reduce((largest, [, size]) => Math.max(largest, size), 1);
  return (
    <>
      <dl className="ranking">
        {shown.map(([label, size], place) => (
          <div key={place}>
            <dt dir="auto" title={label}>
              {label}
            </dt>
            <dd>
              <i style={{ width: part(size / most) }} />
              {whole(size)}
            </dd>
          </div>
        ))}
      </dl>
      {shown !== rows && <p className="aside">And {whole(rows.length - shown.length)} more.</p>}
    </>
  );
}

/** A bar for each whole number where there are few, and else for each round range. */
export function Histogram({ column: { name, values } }: { column: ColumnStats }) {
  const numbers = values.flatMap(({ value, copies }) => (typeof value === 'number' ? { value, copies } : []));
  const [min, max] = [numbers[0]?.value ?? 0, numbers.at(-1)?.value ?? 0];
  const isWhole = numbers.every(({ value }) => Number.isInteger(value));
  const least = Math.max((max - min) / (MOST_BARS - 1), isWhole || min === max ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
  const isEach = min === max || (isWhole && step === 1);
  const bars = new Map<number, Bar>();
  for (const { value, copies } of numbers) {
    const from = isEach ? value - 0.5 : Math.floor(value / step + 1e-9) * step;
    const size = copies + (bars.get(from)?.size ?? 0);
    const range = isEach ? short(value, 6) : `${short(from, 6)} to under ${short(from + step, 6)}`;
    bars.set(from, { from, to: from + step, size, title: `${range}: ${copiesOf(size)}` });
  }
  const all = [...bars.values()];
  // One or two values would else be bars as wide as the plot.
  const room = Math.max(0, 5 * step - (max - min + step)) / 2;
  const scale = scaleFor(
    all.flatMap(({ from, to }) => [from - room, to + room]),
    step,
  );
  const ticks =
    isEach && max - min < 10 ? Array.from({ length: Math.round(max - min) + 1 }, (_, at) => min + at) : scale.ticks;
  return (
    <>
      <Bars scale={scale} bars={all} label={`${name}: ${all.map(({ title }) => title).join(', ')}`} isNumbered />
      <Axis scale={{ ...scale, ticks }} write={(tick) => short(tick, 6)} />
    </>
  );
}

export function HeatTable({ comparison: { column, by, labels, groups } }: { comparison: Comparison }) {
  const most = Math.max(1, ...groups.flatMap(({ copies }) => copies));
  const hasMeans = groups.some(({ mean }) => mean !== undefined);
  return (
    <table className="heat" aria-label={`${column} by ${by}`}>
      <thead>
        <tr>
          <td />
          {labels.map((label) => (
            <th key={label} scope="col">
              {label}
            </th>
          ))}
          {hasMeans && <th scope="col">Mean</th>}
        </tr>
      </thead>
      <tbody>
        {groups.map(({ label, copies, mean }) => (
          <tr key={label}>
            <th scope="row" dir="auto">
              {label}
            </th>
            {copies.map((size, place) => (
              <td key={place} style={{ '--heat': part(size && 0.1 + (0.4 * size) / most) } as CSSProperties}>
                {size ? whole(size) : '·'}
              </td>
            ))}
            {hasMeans && <td>{mean?.toFixed(Math.abs(mean) < 100 ? 2 : 0)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Each card's number over its cost. Cards on one spot make a larger dot, and those out of line are ringed. */
export function Scatter({ fit, outliers, cost }: { fit: CostFit; outliers: CostOutlier[]; cost: string }) {
  const scaleOf = (values: number[]) => scaleFor(values, values.every(Number.isInteger) ? 1 : 1e-9);
  const [across, up] = [scaleOf(fit.cards.map((card) => card.cost)), scaleOf(fit.cards.map(({ value }) => value))];
  const y = (value: number) => `${100 - Number.parseFloat(up.at(value))}%`;
  const spots = new Map<string, CostFit['cards']>();
  for (const card of fit.cards) {
    const spot = `${card.cost} ${card.value}`;
    spots
      .set(spot, spots.get(spot) ?? [])
      .get(spot)
      ?.push(card);
  }
  const odd = new Set(outliers.filter(({ column }) => column === fit.column).map(({ row }) => row));
  return (
    <div className="scatter">
      <svg role="img" aria-label={`${nameFit(fit)} against ${cost}`}>
        {across.ticks.map((tick) => (
          <Upright key={tick} kind="rule" x={across.at(tick)} />
        ))}
        {up.ticks.map((tick) => (
          <g key={tick}>
            <line className="rule" x2="100%" y1={y(tick)} y2={y(tick)} />
            <text x="-6" y={y(tick)} dy="4">
              {short(tick, 6)}
            </text>
          </g>
        ))}
        {[...spots].map(([spot, [first, ...others]]) => {
          if (!first) return null;
          const names = [first, ...others.slice(0, 5)].map(({ name }) => name).join(', ');
          const isOdd = [first, ...others].some(({ row }) => odd.has(row));
          return (
            <circle
              key={spot}
              className={isOdd ? 'odd' : undefined}
              cx={across.at(first.cost)}
              cy={y(first.value)}
              r={Math.min(11, 3.5 * Math.sqrt(others.length + 1))}
            >
              <title>{others.length > 5 ? `${names} and ${others.length - 5} more` : names}</title>
            </circle>
          );
        })}
      </svg>
      <Axis scale={across} write={(tick) => short(tick, 6)} />
    </div>
  );
}
