import type { RunFigures } from './figures.ts';
import type { Replay } from './replay.ts';

export type { Interval } from './figures.ts';

/** What `simulate` gives. */
export interface Simulation extends RunFigures {
  /** The first game that was given up, to step through. */
  firstUnfinished?: Replay;
}
