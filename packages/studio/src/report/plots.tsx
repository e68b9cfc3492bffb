// Places across a plot are percentages, so that it fits any width while its text keeps its size.
import type { BalanceFigures, Interval } from '@deckle/game';
import { span, whole } from './figures.ts';

export interface Scale {
  ticks: number[];
  holds(value: number): boolean;
  /** What it does not hold is put at its edge. */
  at(value: number): string;
}

function roundStep(range: number, steps: number, least: number): number {
  const wanted = Math.max(least, range / steps);
  const power = 10 ** Math.floor(Math.log10(wanted));
  return power * ([1, 2, 5].find((times) => times * power >= wanted * 0.999) ?? 10);
}

export const part = (share: number) => `${(share * 100).toFixed(2)}%`;

/** A scale that holds all these values, with round ticks at least `least` apart. */
export function scaleFor(values: number[], least: number): Scale {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const step = roundStep(high - low, 6, least);
  const room = Math.max(high - low, step) * 0.05;
  const [from, to] = [low - room, high + room];
  const first = Math.ceil(from / step);
  const ticks = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, tick) => (first + tick) * step);
  return {
    ticks,
    holds: (value) => value >= from && value <= to,
    at: (value) => part(Math.min(1, Math.max(0, (value - from) / (to - from)))),
  };
}

/** How far apart two values lie on a scale. */
const widthOn = ({ at }: Scale, from: number, to: number): string =>
  `${(Number.parseFloat(at(to)) - Number.parseFloat(at(from))).toFixed(2)}%`;

export const Axis = ({ scale: { ticks, at }, write }: { scale: Scale; write(value: number): string }) => (
  <svg className="axis" aria-hidden="true">
    {ticks.map((tick) => (
      <text key={tick} x={at(tick)} y="13">
        {write(tick)}
      </text>
    ))}
  </svg>
);

export const Upright = ({ kind, x }: { kind: string; x: string }) => <line className={kind} x1={x} x2={x} y2="100%" />;

interface EstimateProps {
  scale: Scale;
  fair?: number;
  value: number;
  interval: Interval;
  /** So near to `fair` gets no verdict. */
  margin?: number;
  write(value: number): string;
}

/** A dot on its interval, beside a line at what would be fair, and then the same in figures. */
export function Estimate({ scale, fair = 0, value, interval, margin = 0, write }: EstimateProps) {
  const [{ ticks, holds, at }, [low, high]] = [scale, interval];
  return (
    <>
      <div className="plot">
        <svg className="interval" aria-hidden="true">
          {margin > 0 && (
            <rect
              className="margin"
              x={at(fair - margin)}
              width={widthOn(scale, fair - margin, fair + margin)}
              height="100%"
            />
          )}
          {ticks.map((tick) => (
            <Upright key={tick} kind="rule" x={at(tick)} />
          ))}
          <Upright kind="fair" x={at(fair)} />
          <line
            className={holds(low) && holds(high) ? 'reach' : 'reach cut'}
            x1={at(low)}
            x2={at(high)}
            y1="50%"
            y2="50%"
          />
          {holds(value) && <circle cx={at(value)} cy="50%" r="4.5" />}
        </svg>
      </div>
      <div className="amount">
        {write(value)}
        <small>{span(interval, write)}</small>
      </div>
    </>
  );
}

export interface Bar {
  from: number;
  to: number;
  size: number;
  title: string;
}

interface BarsProps {
  scale: Scale;
  bars: Bar[];
  label: string;
  /** Each has its size written above it. */
  isNumbered?: boolean;
}

export function Bars({ scale, bars, label, isNumbered }: BarsProps) {
  const tallest = Math.max(1, ...bars.map(({ size }) => size));
  return (
    <svg className="bars" role="img" aria-label={label}>
      {bars.map(({ from, to, size, title }) => {
        // A single one must still show.
        const height = size && Math.max(0.02, size / tallest);
        return (
          <g key={from}>
            <rect x={scale.at(from)} width={widthOn(scale, from, to)} y={part(1 - height)} height={part(height)}>
              <title>{title}</title>
            </rect>
            {isNumbered && size > 0 && (
              <text x={scale.at((from + to) / 2)} y={part(1 - height)} dy="-4">
                {whole(size)}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

/** How many games took how long, and under that the mean on its interval. */
export function LengthPlot({ balance }: { balance: BalanceFigures }) {
  const {
    length,
    meanMoves,
    movesInterval: [low, high],
  } = balance;
  const bars = length.bars.map(({ from, to, games }) => ({
    from: from - 0.5,
    to: to + 0.5,
    size: games,
    title: `${from === to ? from : `${from} to ${to}`} moves: ${whole(games)} games`,
  }));
  const scale = scaleFor([low, high, ...bars.flatMap(({ from, to }) => [from, to])], 1);
  return (
    <>
      <Bars scale={scale} bars={bars} label="How many games took how many moves" />
      <svg className="mean" aria-hidden="true">
        <line className="reach" x1={scale.at(low)} x2={scale.at(high)} y1="50%" y2="50%" />
        <circle cx={scale.at(meanMoves)} cy="50%" r="3.5" />
      </svg>
      <Axis scale={scale} write={whole} />
      <p className="aside">
        Moves in a game. The tallest bar is {whole(Math.max(1, ...bars.map(({ size }) => size)))} games, and the dot is
        the mean.
      </p>
    </>
  );
}
