// A table with people at it. It knows nothing of sockets or processes.
import type { EventEmitter } from 'node:events';
import type { Dealt, GamePlan, Position, Seed } from '@deckle/game';
import { isToken } from '../../http/guards.ts';
import type { Problem } from '../../preview/protocol.ts';
import type { AskRules } from '../calls.ts';
import { Draft, type Outcome, Refused } from '../model/draft.ts';
import { inSight } from '../model/picks.ts';
import { mayUndo } from '../model/ruled.ts';
import { type Card, OVERSEER, type Table } from '../model/table.ts';
import { type LookOf, Viewer } from '../model/viewer.ts';
import type { Notes } from '../notes.ts';
import type { Pointing } from '../protocol.ts';
import type { Surround } from '../views.ts';
import { type Member, withNewcomer } from './people.ts';
import type { RulesParts } from './round.ts';
import type { Saves } from './saves.ts';
import { type Line, Session } from './session.ts';
import type { Store } from './store.ts';
import { Umpire } from './umpire.ts';

export interface SourceEvents {
  version: [];
  /** Of one card, or of any. */
  looks: [card: string | undefined];
  problems: [fresh: Problem[]];
}

/** The game's files, as they last loaded. */
export interface GameSource extends Pick<EventEmitter<SourceEvents>, 'on'> {
  version: { game: GamePlan; cards: Card[]; bots?: string[] } | undefined;
  problems: Problem[];
  lookOf: LookOf;
  setUp(seats: number): Promise<Dealt>;
  startMatch(seats: number, seed: Seed): Promise<Position>;
  askRules: AskRules;
}

export interface RoomParts extends RulesParts {
  store: Store;
  saves: Saves;
  notes: Notes;
  source: GameSource;
  links: Pick<NonNullable<Surround['host']>, 'invite' | 'watch' | 'qr'>;
  /** From 0 to n − 1. */
  random(n: number): number;
}

const MOST_TABS = 4;
/** Guests who come before the game has loaded get one of so many seats, for the time being. */
const SEATS_IN_WAITING = 12;

export class Room {
  readonly parts: RoomParts;
  readonly sessions = new Set<Session>();
  readonly umpire: Umpire = new Umpire(this);
  /** Why the table cannot follow the files, though they load. */
  problem: string | undefined;

  constructor(parts: RoomParts) {
    this.parts = parts;
  }

  get table(): Table {
    return this.parts.store.table;
  }

  get members(): Member[] {
    return this.parts.store.members;
  }

  memberOf({ person }: Session): Member {
    return this.members.find(({ id }) => id === person) as Member;
  }

  /** Throws `Refused` for a token that gives no place. */
  join(line: Line, token: string, earlier?: string): Session {
    const member = this.#admit(token, earlier);
    const tabs = [...this.sessions].filter(({ person }) => person === member.id);
    for (const oldest of tabs.slice(0, 1 - MOST_TABS))
      this.turnAway(oldest, 'The table is open in too many other tabs.');
    const session = new Session(line, member.id, new Viewer(this.table, this.parts.source.lookOf));
    this.sessions.add(session);
    const surround = session.news(this.#surround(member)) as Surround;
    const { stacks = [] } = session.viewer.update(this.#sightOf(member));
    line.send({ type: 'welcome', token: member.token, surround, stacks, log: this.table.log });
    this.umpire.follow();
    this.tell([]);
    return session;
  }

  leave(session: Session): void {
    if (!this.sessions.delete(session)) return;
    this.point(session, null);
    this.tell([]);
  }

  turnAway(session: Session, reason: string): void {
    this.leave(session);
    session.line.end(reason);
  }

  point(from: Session, at: Pointing | null): void {
    const carried = this.memberOf(from)?.seat === undefined ? undefined : at?.carrying;
    for (const { person, line, viewer } of this.sessions) {
      if (person === from.person) continue;
      const carrying = carried?.filter(({ pick }) => viewer.isTold(pick));
      line.send({
        type: 'point',
        person: from.person,
        at: at && { x: at.x, y: at.y, ...(carrying?.length && { carrying }) },
      });
    }
  }

  /** Stores a step, and only then tells everyone. */
  commit(outcome: Outcome, members?: Member[]): void {
    const { step } = outcome;
    this.parts.store.commit({ step, members });
    this.umpire.follow();
    if (members || step.layout) this.tell(undefined, outcome);
    else
      this.tell(
        step.stacks.map(([id]) => id),
        outcome,
        this.table.progress ? undefined : { canUndo: this.table.history.length > 0 },
      );
  }

  /** A line for the log, with a change of the members or none. */
  record(text: string | undefined, by: Member, members?: Member[]): void {
    this.commit(new Draft(this.table).finish(text, by), members);
  }

  /** Brings every view up to date, as far as these stacks go, or all. */
  tell(ids?: string[], outcome?: Outcome, surround?: Partial<Surround>): void {
    for (const session of this.sessions) {
      const member = this.memberOf(session);
      session.update(this.#sightOf(member), surround ?? this.#surround(member), ids, outcome);
    }
  }

  /** The ids of the stacks that show each face, to anyone. */
  facesInSight(): Map<string, string[]> {
    const faces = new Map<string, string[]>();
    for (const stack of this.table.stacks.values())
      for (const { up, card } of inSight(stack, stack.pieces))
        if (up && card) faces.get(card)?.push(stack.id) ?? faces.set(card, [stack.id]);
    return faces;
  }

  #sightOf = ({ seat, isHost }: Member) => (isHost && this.parts.replay ? OVERSEER : seat);

  #isHere = ({ id, bot }: Member) => bot !== undefined || [...this.sessions].some(({ person }) => person === id);

  #admit(token: string, earlier: string | undefined): Member {
    const { keys } = this.parts.store;
    const withToken = (given: string | undefined) => this.members.find((member) => isToken(given, member.token));
    const known = withToken(token);
    if (known) return known;
    const isInvited = isToken(token, keys.invite);
    if (!isInvited && !isToken(token, keys.watch))
      throw new Refused('This link does not lead to the table. Ask the host for a new one.');
    const before = withToken(earlier);
    if (before && !this.#isHere(before) && isInvited === !before.onlyWatches) return before;
    const members = withNewcomer(
      this.members,
      isInvited ? (this.table.layout?.seats ?? SEATS_IN_WAITING) : 0,
      this.#isHere,
    );
    const newcomer = members.at(-1) as Member;
    this.record(newcomer.seat === undefined ? 'came to watch' : `took seat ${newcomer.seat + 1}`, newcomer, members);
    return newcomer;
  }

  #surround(member: Member): Surround {
    const { source, notes, links, saves } = this.parts;
    const { layout, cards, history } = this.table;
    const { name = '', players = [1, 1] } = source.version?.game ?? {};
    const decks = new Map(Array.from(cards.values(), ({ deck, cells }) => [deck, cells]));
    const problems = [...source.problems, ...(this.problem ? [{ message: this.problem }] : [])];
    const rules = this.umpire.viewFor(member);
    return {
      name,
      you: member.id,
      people: this.members.map((one) => {
        const { token: _, onlyWatches: __, ...person } = one;
        return { ...person, isHere: this.#isHere(one) };
      }),
      seats: layout?.seats ?? 0,
      players,
      zones: layout?.zones ?? [],
      columns: [...new Set([...decks.values()].flat().map(([column]) => column))],
      canUndo: this.umpire.isOn ? mayUndo(this.table, member) : history.length > 0,
      ...(rules !== undefined && { rules }),
      notes: notes.all.flatMap(({ person, ...note }) => (person === member.id ? note : [])),
      ...(member.isHost && { host: { ...links, saves: saves.names, problems } }),
    };
  }
}
