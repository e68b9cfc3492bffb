import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { asArgument, shortPath, writeWhole } from '@deckle/core';
import type { Move, Position, Replay } from '@deckle/game';
import type { RulesFault } from '../calls.ts';
import type { Room } from './room.ts';

/** Writes the game that led to a fault, and gives the command that opens it. After a move by hand or an edit, none may. */
export async function keepFault(
  { table, parts }: Room,
  { file, folder }: Record<'file' | 'folder', string>,
  fault: RulesFault,
  position: Position,
  move: Move | undefined,
): Promise<string | undefined> {
  const [seed, moves] = [table.progress?.seed, [...table.moves]];
  if (!seed) return undefined;
  const replay: Replay = {
    version: 1,
    game: parts.source.version?.game.name ?? '',
    seats: position.seats,
    seed,
    moves,
  };
  const reached = await parts.source.askRules('seek', { replay, to: moves.length });
  const plain = ({ zones, state, chance }: Position) =>
    JSON.parse(
      JSON.stringify([
        Object.fromEntries(zones.map(({ zone, seat, pieces }) => [`${seat} ${zone}`, pieces])),
        state,
        chance,
      ]),
    );
  if (!isDeepStrictEqual(plain(reached.position), plain(position))) return undefined;
  const path = join(folder, 'fault.json');
  const kind = fault.problem.kind ?? (fault.problem.code === 'hang' ? 'endless-loop' : 'throw');
  const kept: Replay = { ...replay, moves: move ? [...moves, move] : moves, fault: { kind, message: fault.message } };
  await writeWhole(path, `${JSON.stringify(kept)}\n`);
  return `npx deckle play ${asArgument(shortPath(file))} --replay ${asArgument(shortPath(path))}`;
}
