// What can be done in a game that has rules.
import type { Pick } from '../../protocol.ts';
import type { MoveView } from '../../views.ts';
import { ask } from '../connection.ts';
import { me, piecesOf, sitterAt, surround } from '../state.ts';
import { type Command, grouped } from './command.ts';

/** Each legal move, with the handle of its piece. They are of this round, however long a menu stays open. */
export function moveCommands(): (Command & Omit<MoveView, 'words'>)[] {
  const { moves = [], round = 0 } = surround.rules ?? {};
  return moves.map(({ words, ...rest }, move) => ({
    label: words.charAt(0).toUpperCase() + words.slice(1),
    ...rest,
    run: () => ask({ type: 'play', round, move }),
  }));
}

export function movesOn(pick: Pick): Command[] {
  const top = piecesOf(pick).at(-1)?.handle;
  const own = moveCommands().filter(({ piece }) => top !== undefined && piece === top);
  return own.filter(({ isCopy, label }, at) => !isCopy || own.findIndex((one) => one.label === label) === at);
}

export const freeSeats = (): number[] =>
  Array.from({ length: surround.seats }, (_, seat) => seat).filter((seat) => !sitterAt(seat));

/** The game's own come first, since it has them for being better. */
export function botCommands(seats: number[]): Command[] {
  const known: Record<string, string> = { mcts: 'mcts, which looks ahead', random: 'random, which plays anything' };
  const rank = (bot: string) => Object.keys(known).indexOf(bot);
  const bots = seats.length ? (surround.rules?.bots ?? []) : [];
  return bots
    .toSorted((a, b) => rank(a) - rank(b))
    .map((bot) => ({
      label: rank(bot) < 0 ? bot : (known[bot] as string),
      run: () => ask({ type: 'bot', seats, bot }),
    }));
}

export function hostRuleCommands(): Command[] {
  const { rules, host } = surround;
  if (!rules || !host || rules.replay || rules.mode === 'unlaid') return [];
  const [isOn, own] = [rules.mode === 'on', me()?.seat];
  return grouped([
    { label: `Switch the rules ${isOn ? 'off' : 'on'}`, run: () => ask({ type: 'rules', on: !isOn }) },
    { label: 'Bots in the free seats', more: botCommands(freeSeats()) },
    { label: 'A bot in your seat', more: botCommands(own === undefined ? [] : [own]) },
  ]).flat();
}

/** To step through a replay. */
export function seekCommands(): Command[] {
  const { replay, fault } = surround.rules ?? {};
  if (!replay || !surround.host) return [];
  const { at, length } = replay;
  const go = (label: string, key: string, to: number, isPossible: boolean): Command => ({
    label,
    keys: [key],
    run: isPossible ? () => ask({ type: 'seek', to }) : undefined,
  });
  const goesOn = at < length && !fault;
  return [
    go('Start', 'Home', 0, at > 0),
    go('Back', 'ArrowLeft', at - 1, at > 0),
    go('Forward', 'ArrowRight', at + 1, goesOn),
    go('End', 'End', length, goesOn),
  ];
}
