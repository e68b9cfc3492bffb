// Places across a plot are percentages, so that it fits any width while its text keeps its size.
import type { Balance, Interval } from '@deckle/game';
import { whole } from '../balance-words.ts';
import { type Html, html } from './html.ts';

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

const part = (share: number) => `${(share * 100).toFixed(2)}%`;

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

export const axis = ({ ticks, at }: Scale, write: (value: number) => string): Html =>
  html`<svg class="axis" aria-hidden="true">${ticks.map((tick) => html`<text x="${at(tick)}" y="13">${write(tick)}</text>`)}</svg>`;

const upright = (kind: string, x: string) => html`<line class="${kind}" x1="${x}" x2="${x}" y2="100%"/>`;

/** A dot on its interval, beside a line at what would be fair. The figures are always in the text beside it. */
export function intervalPlot(
  { ticks, holds, at }: Scale,
  fair: number,
  value: number,
  [low, high]: Interval,
  margin = 0,
): Html {
  const width = `${(Number.parseFloat(at(fair + margin)) - Number.parseFloat(at(fair - margin))).toFixed(2)}%`;
  return html`<svg class="interval" aria-hidden="true">
    ${margin > 0 && html`<rect class="margin" x="${at(fair - margin)}" width="${width}" height="100%"/>`}
    ${ticks.map((tick) => upright('grid', at(tick)))}${upright('fair', at(fair))}
    <line class="range${!(holds(low) && holds(high)) && ' cut'}" x1="${at(low)}" x2="${at(high)}" y1="50%" y2="50%"/>
    ${holds(value) && html`<circle cx="${at(value)}" cy="50%" r="4.5"/>`}
  </svg>`;
}

/** How many games took how long, and under that the mean on its interval. */
export function lengthPlot({ length: { bars }, meanMoves, movesInterval: [low, high] }: Balance): Html {
  const scale = scaleFor([low, high, ...bars.flatMap(({ from, to }) => [from - 0.5, to + 0.5])], 1);
  const tallest = Math.max(1, ...bars.map(({ games }) => games));
  const drawn = bars.map(({ from, to, games }) => {
    const [left, right] = [scale.at(from - 0.5), scale.at(to + 0.5)];
    const width = `${(Number.parseFloat(right) - Number.parseFloat(left)).toFixed(2)}%`;
    // A single game must still show.
    const height = games && Math.max(0.02, games / tallest);
    return html`<rect x="${left}" width="${width}" y="${part(1 - height)}" height="${part(height)}"><title>${from === to ? from : `${from} to ${to}`} moves: ${whole(games)} games</title></rect>`;
  });
  return html`<svg class="bars" role="img" aria-label="How many games took how many moves">${drawn}</svg>
    <svg class="mean" aria-hidden="true"><line class="range" x1="${scale.at(low)}" x2="${scale.at(high)}" y1="50%" y2="50%"/><circle cx="${scale.at(meanMoves)}" cy="50%" r="3.5"/></svg>
    ${axis(scale, whole)}
    <p class="hint">Moves in a game. The tallest bar is ${whole(tallest)} games, and the dot is the mean.</p>`;
}
