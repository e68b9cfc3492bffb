import { DeckleError, isRecord, now, show } from '@deckle/core';
import { Fault } from './faults.ts';
import { copyJson, findNonJson } from './json.ts';
import type { Kit } from './kit.ts';
import type { Seed } from './random.ts';
import type { Move, Rules } from './rules.ts';
import { runSetup } from './set-up.ts';
import { World } from './world.ts';

/** Which of the user's functions was called last. */
export interface Activity {
  doing: string;
  /** When, if that is being kept: reading the clock costs more than a small rule does. */
  since: number | undefined;
  /** Where faults are looked for: the first `count` are the moves of the game that a search is imagining. */
  imagined?: { moves: Move[]; count: number };
}

function checkJson(value: unknown, name: string, after: string): void {
  const found = value === undefined ? undefined : findNonJson(value);
  if (!found) return;
  const path = found.path.length > 60 ? `${found.path.slice(0, 60)}…` : found.path;
  const mend = 'Use only plain objects, lists, strings, finite numbers, true, false and null.';
  throw new Fault('not-json', `${name} must be plain JSON, but ${after} ${name}${path} is ${found.what}. ${mend}`);
}

const wrong = (rule: string, wanted: string, given: unknown) =>
  new Fault('wrong-answer', `rules.${rule} must give ${wanted}, but gave ${show(given)}.`);

/** Refuses a game that has none. */
export function rulesOf({ game: { name, rules } }: Kit): Rules {
  if (rules) return rules as Rules;
  throw new DeckleError('game', `${show(name)} has no rules. Give defineGame rules: { turn, moves, play, scores }.`);
}

/** Asks the user's rules about one world, and checks their answers. What they throw passes through. */
export class Referee {
  readonly world: World;
  readonly rules: Rules;
  readonly activity: Activity;

  constructor(kit: Kit, seats: number, activity: Activity = { doing: 'setup', since: undefined }) {
    this.rules = rulesOf(kit);
    this.world = new World(kit, seats);
    this.activity = activity;
  }

  note(doing: string): void {
    this.activity.doing = doing;
    if (this.activity.since !== undefined) this.activity.since = now();
  }

  stopImagining(): void {
    if (this.activity.imagined) this.activity.imagined.count = 0;
  }

  start(seed: Seed): void {
    this.stopImagining();
    this.note('setup');
    const state = runSetup(this.world, seed);
    checkJson(state, 'game.state', 'after setup');
    // Else a setup that returns one object every time would carry a game over into the next.
    this.world.game.state = copyJson(state);
  }

  scores(): readonly number[] | undefined {
    this.note('rules.scores');
    const { game, seats } = this.world;
    const scores = this.rules.scores(game);
    if (scores === undefined || scores === null || (scores as unknown) === false) return undefined;
    let isRight = Array.isArray(scores) && scores.length === seats;
    for (let seat = 0; isRight && seat < seats; seat++) isRight = Number.isFinite(scores[seat]);
    if (isRight) return scores;
    throw wrong('scores', `undefined, or a number for each of the ${seats} seats`, scores);
  }

  turn(): number {
    this.note('rules.turn');
    const { game, seats } = this.world;
    const seat = this.rules.turn(game);
    if (Number.isInteger(seat) && seat >= 0 && seat < seats) return seat;
    throw wrong('turn', `a seat from 0 to ${seats - 1}`, seat);
  }

  moves(seat: number): readonly Move[] {
    this.note('rules.moves');
    const moves = this.rules.moves(this.world.game, seat);
    if (!Array.isArray(moves)) throw wrong('moves', 'a list of moves', moves);
    if (moves.length) return moves;
    const mend = "Offer a move such as { type: 'pass' }, or let rules.scores end the game.";
    throw new Fault('no-move', `rules.moves(game, ${seat}) gave no legal move, but the game is not over. ${mend}`);
  }

  play(move: Move, seat: number): void {
    this.note('rules.play');
    this.world.mover = seat;
    const result: unknown = this.rules.play(this.world.game, move, seat);
    if (result === undefined || !(result instanceof Promise)) return;
    result.catch(() => {});
    throw new Fault(
      'wrong-answer',
      'rules.play returned a promise. It must make its move at once: take out the async.',
    );
  }

  /** This and `checkState` cost too much to follow every move of every game. */
  checkMoves(moves: readonly Move[]): void {
    for (const move of moves) {
      if (!isRecord(move) || typeof move.type !== 'string')
        throw wrong('moves', "moves such as { type: 'pass' }", move);
      if (isRecord(move.piece)) throw wrong('moves', "a piece's id as a move's piece", move.piece);
      checkJson(move, 'move', 'in rules.moves');
    }
  }

  checkState(): void {
    checkJson(this.world.game.state, 'game.state', 'after rules.play');
  }
}
