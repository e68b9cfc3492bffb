import { readFile } from 'node:fs/promises';
import { DeckleError, explainMissing, isRecord, show } from '@deckle/core';
import type { FaultKind } from '../faults.ts';
import type { Kit } from '../kit.ts';
import { Match } from '../match.ts';
import type { Seed } from '../random.ts';
import type { Move } from '../rules.ts';
import { type Swap, swapper } from './swap.ts';

/** One game, to be played again. As JSON it is what `deckle play --replay` opens. */
export interface Replay {
  version: 1;
  /** The game's name. */
  game: string;
  seats: number;
  /** That of this one game. */
  seed: Seed;
  /** If a move went wrong, it is the last. */
  moves: Move[];
  /** How an experiment changed the deal. */
  swap?: Swap;
  fault?: { kind: FaultKind; message: string };
}

const isList = (value: unknown, fits: (item: unknown) => boolean, length?: number) =>
  Array.isArray(value) && value.every(fits) && value.length === (length ?? value.length);

const isWhole = ({ game, seats, seed, moves, swap, fault }: Record<string, unknown>) =>
  typeof game === 'string' &&
  Number.isInteger(seats) &&
  isList(seed, Number.isInteger, 4) &&
  isList(moves, (move) => isRecord(move) && typeof move.type === 'string') &&
  (swap === undefined || (isRecord(swap) && isList(swap.pieces, (id) => typeof id === 'string', 2))) &&
  (fault === undefined || (isRecord(fault) && typeof fault.message === 'string'));

export async function readReplay(file: string): Promise<Replay> {
  const text = await readFile(file, 'utf8').catch((cause) =>
    Promise.reject(new DeckleError('game', `Cannot read the replay. ${explainMissing(file, cause)}`)),
  );
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    // It is refused below.
  }
  if (isRecord(value) && typeof value.version === 'number' && value.version > 1)
    throw new DeckleError('game', `${file} was written by a later Deckle. Update this one to open it.`);
  if (isRecord(value) && value.version === 1 && isWhole(value)) return value as unknown as Replay;
  throw new DeckleError('game', `${file} is not a replay. Name a file that deckle simulate or deckle balance wrote.`);
}

const MOVES_SHOWN = 12;

/** The last few, for a message. */
export function listMoves(moves: readonly Move[]): string {
  const shown = moves.slice(-MOVES_SHOWN).map((move) => JSON.stringify(move)?.slice(0, 200));
  return `${moves.length > shown.length ? '… ' : ''}${shown.join(', ')}`;
}

/** The game before its first move. */
export function startReplay(kit: Kit, { game, seats, seed, swap }: Replay): Match {
  const [least, most] = kit.players;
  if (seats < least || seats > most)
    throw new DeckleError(
      'game',
      `The replay of ${show(game)} has ${seats} seats, but this game is for ${least} to ${most}.`,
    );
  return Match.start(kit, seats, seed, swap && swapper(swap));
}
