// Asks the game's rules. It keeps nothing between two questions, so its process may be stopped at any time.
import { attempt } from '@deckle/core';
import { chooseMove, type Kit, Match, type Move, type Position, startReplay } from '@deckle/game';
import type { RuleCalls } from '../calls.ts';
import { copyOf, mapStrings, replaceIds } from '../model/position.ts';
import type { RulesView, ZoneView } from '../views.ts';
import { hiddenFrom, inPlainOrder, otherWorlds } from './discretion.ts';

const THINKING_TIME = 1000;
const LEFT_OUT = 'A line is left out, since it tells of hidden pieces.';

/** `tokensLeft` is "tokens left". */
const spaced = (name: string) => name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);

function plainly(value: unknown, isInner = false): string {
  if (value === null || value === undefined) return '–';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return String(value) || '–';
  const parts = Array.isArray(value)
    ? value.map((item) => plainly(item, true))
    : Object.entries(value).map(([key, item]) => `${spaced(key)} ${plainly(item, true)}`);
  return isInner && parts.length > 1 ? `(${parts.join(', ')})` : parts.join(', ') || '–';
}

function factsOf(state: unknown): RulesView['status'] {
  if (state === undefined || state === null) return [];
  if (typeof state !== 'object' || Array.isArray(state)) return [{ text: plainly(state) }];
  // A list of lists is a board, and a list of objects has one for each seat: both read best in lines.
  const isNested = (value: unknown): value is unknown[] =>
    Array.isArray(value) && value.some((item) => item && typeof item === 'object');
  return Object.entries(state).map(([key, value]) => ({
    label: spaced(key),
    text: isNested(value) ? value.map((item) => plainly(item)).join('\n') : plainly(value),
  }));
}

/** `names` has each card's name by its id. */
export function refereeOf(kit: Kit, plans: Pick<ZoneView, 'name' | 'seen'>[], names: Map<string, string>): RuleCalls {
  const nameOf = (id: string) => names.get(copyOf(id).card);
  const isId = (text: string) => /#\d+$/.test(text) && nameOf(text) !== undefined;

  const withoutIds = (text: string, hidden: Set<string>) =>
    replaceIds(text, names.keys(), (id) => (hidden.has(id) ? 'a card' : (nameOf(id) ?? '')));

  /** The words of each move, for someone who cannot see `hidden`. Only a move's maker knows its details anyway. */
  function word(position: Position, moves: Move[], hidden: Set<string>, isMaker: boolean): string[] {
    const match = Match.resume(kit, position);
    const seat = match.turn();
    const words = moves.map((move): string | undefined => match.describe(move, seat));
    for (const world of otherWorlds(position, hidden)) {
      const other = Match.resume(kit, world.position);
      for (const [index, move] of moves.entries()) {
        // The rules may fail in a world that play could never reach.
        const there = words[index] && attempt(() => other.describe(mapStrings(move, world.swap), seat));
        if (there && there !== words[index]) words[index] = undefined;
      }
    }
    return moves.map(({ type, ...details }, index) => {
      const ids: string[] = [];
      mapStrings(details, (text) => {
        if (isId(text)) ids.push(text);
        return text;
      });
      const others = Object.entries(details).filter(([, value]) => ![value].flat().every((one) => isId(String(one))));
      const isTelling = !isMaker && others.length > 0 && ids.some((id) => hidden.has(id));
      const told = isMaker ? others.map(([key, value]) => `, ${spaced(key)} ${plainly(value)}`) : [];
      const bare = `${spaced(type)} ${ids.join(' and ')}`.trim() + told.join('');
      return withoutIds((isTelling ? undefined : words[index]) ?? bare, hidden);
    });
  }

  /** For the log. A piece that everyone sees before the move, or after it, may be named. */
  function announce(before: Position, move: Move, after: Position): string {
    const later = hiddenFrom(plans, after);
    const hidden = new Set([...hiddenFrom(plans, before)].filter((id) => later.has(id)));
    const [words = ''] = word(before, [move], hidden, false);
    // A move may also give a card by its name, as it leaves a hand unseen.
    const seat = Match.resume(kit, before).turn();
    const [was, now] = [
      hiddenFrom(plans, before, seat),
      new Set(after.zones.flatMap((zone) => (zone.seat === seat ? zone.pieces : []))),
    ];
    const details = new Set(Object.values(move).flat());
    const isNamed = [...hidden].some((id) => !was.has(id) && !now.has(id) && details.has(nameOf(id)));
    return isNamed ? `${spaced(move.type)} a card` : words;
  }

  function statusOf(match: Match, position: Position, hidden: Set<string>): RulesView['status'] {
    let lines = match.status();
    if (!lines) return factsOf(mapStrings(position.state, (text) => withoutIds(text, hidden)));
    for (const world of otherWorlds(position, hidden)) {
      const others: string[] = attempt(() => Match.resume(kit, world.position).status()) ?? lines;
      lines = lines.map((line) => (others.includes(line) ? line : LEFT_OUT));
    }
    return lines.map((line) => ({ text: withoutIds(line, hidden) }));
  }

  const calls: RuleCalls = {
    startMatch: ({ seats, seed }) => Match.start(kit, seats, seed).position(),

    judge({ position }) {
      const match = Match.resume(kit, position);
      const scores = match.scores();
      // Once it is over, the game may tell what it likes.
      const status = statusOf(match, position, scores ? new Set() : hiddenFrom(plans, position));
      if (scores) return { scores, status, moves: [], views: [] };
      const turn = match.turn();
      const [hidden, kinds] = [hiddenFrom(plans, position, turn), new Set<string>()];
      const moves = inPlainOrder(match.moves(), hidden);
      const views = word(position, moves, hidden, true).map((words, index) => {
        const kind = JSON.stringify(
          mapStrings(moves[index], (id) => (isId(id) && !hidden.has(id) ? copyOf(id).card : id)),
        );
        return { words, isCopy: kinds.has(kind + words) || (kinds.add(kind + words) && undefined) };
      });
      return { turn, status, moves, views };
    },

    status: ({ position }) => statusOf(Match.resume(kit, position), position, hiddenFrom(plans, position)),

    playMove({ position, move }) {
      const match = Match.resume(kit, position);
      match.play(move);
      const after = match.position();
      return { position: after, words: announce(position, move, after) };
    },

    think: ({ position, bot, seed }) =>
      chooseMove(Match.resume(kit, position), bot, { seed, milliseconds: THINKING_TIME }),

    seek({ replay, to }) {
      const match = startReplay(kit, replay);
      const moves = replay.moves.slice(0, to);
      let before: Position | undefined;
      for (const [at, move] of moves.entries()) {
        if (at === moves.length - 1) before = match.position();
        // One that fails may have done half its work, so the game is played again without it.
        if (!attempt(() => [match.play(move)])) return calls.seek({ replay, to: at });
      }
      const [position, last] = [match.position(), moves.at(-1)];
      const move = before &&
        last && { seat: Match.resume(kit, before).turn(), words: announce(before, last, position) };
      return { position, at: moves.length, move };
    },
  };
  return calls;
}
