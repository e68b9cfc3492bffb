// Keeps a game under its rules: asks them about each position, takes moves, and has the bots play.
import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@deckle/core';
import type { Move } from '@deckle/game';
import { RulesFault, type Verdict } from '../calls.ts';
import { Draft, Refused } from '../model/draft.ts';
import { outcomeOfMove, type PlayedMove } from '../model/played-move.ts';
import { positionOf, replaceIds } from '../model/position.ts';
import type { Progress } from '../model/table.ts';
import { nameOfSeat, wordResult } from '../model/words.ts';
import type { RulesView } from '../views.ts';
import { newSeed } from './new-seed.ts';
import type { Member } from './people.ts';
import type { Round, Venue } from './round.ts';
import { RulesViewer } from './rules-viewer.ts';

const TOO_LATE = 'The game has moved on. Choose again.';

export class Umpire {
  readonly #room: Venue;
  readonly #viewer: RulesViewer;
  #round: Round | undefined;
  /** From anywhere, so that a page's move from before a restart fits no round after it. */
  #count = randomInt(2 ** 30);
  /** Of the position that is about to be committed, so that a move and the next choices arrive together. */
  #ready: Verdict | undefined;

  constructor(room: Venue) {
    this.#room = room;
    this.#viewer = new RulesViewer(room);
  }

  /** Also while the files are loading, or a restart would let anyone look at anything. */
  get isOn(): boolean {
    const { progress } = this.#room.table;
    return progress !== undefined && !progress.isOff;
  }

  /** To be called after any change, and before anyone is told of it. With `anew`, the rules are asked again. */
  follow(anew = false): void {
    const { table, parts } = this.#room;
    const { version } = parts.source;
    if (!this.isOn || !version?.bots) {
      this.#round = undefined;
      return;
    }
    const position = positionOf(table, table.progress as Progress);
    const key = JSON.stringify([position, table.progress?.played]);
    if (anew || key !== this.#round?.key || version !== this.#round.version) {
      this.#round = { number: ++this.#count, position, key, version, verdict: this.#ready };
      if (!this.#ready) void this.#judge(this.#round);
    }
    void this.#wakeBot(this.#round);
  }

  stop(): void {
    this.#round = undefined;
  }

  viewFor(member: Member): RulesView | null | undefined {
    return this.#viewer.viewFor(member, this.#round, this.isOn);
  }

  async play(member: Member, number: number, index: number): Promise<void> {
    const round = this.#round;
    if (!this.isOn) throw new Refused('The rules are off.');
    if (round?.verdict?.scores) throw new Refused('The game is over.');
    if (!round?.verdict || round.number !== number) throw new Refused(TOO_LATE);
    if (member.seat !== round.verdict.turn) throw new Refused('It is not your turn.');
    const move = round.verdict.moves[index];
    if (!move) throw new Refused('That move is not legal.');
    if (round.busy === true) throw new Refused('Your last move is still being played.');
    await this.#play(round, member, move);
  }

  async #judge(round: Round): Promise<void> {
    const { source, replay } = this.#room.parts;
    const { position } = round;
    const move = replay?.moves[this.#room.table.progress?.played ?? 0];
    try {
      round.verdict = await source.askRules('judge', { position });
      if (round !== this.#round) return;
      this.#room.tell([]);
      void this.#wakeBot(round);
      if (!move) return;
      round.next =
        round.verdict.views[
          round.verdict.moves.findIndex((one) => JSON.stringify(one) === JSON.stringify(move))
        ]?.words;
      await source.askRules('playMove', { position, move }).finally(() => this.#room.tell([]));
    } catch (error) {
      this.#fail(round, error);
      if (round.verdict || round !== this.#round) return;
      round.status = await source.askRules('status', { position }).catch(() => []);
      this.#room.tell([]);
    }
  }

  async #play(round: Round, by: Member, move: Move): Promise<void> {
    const { source } = this.#room.parts;
    round.busy = true;
    try {
      const { position, words } = await source.askRules('playMove', { position: round.position, move });
      // A fault here belongs to the next round, which finds it again.
      const verdict = await source.askRules('judge', { position }).catch(() => undefined);
      if (round !== this.#round) throw new Refused(TOO_LATE);
      this.#commit(by, { move, words, position }, verdict);
    } catch (error) {
      if (!(error instanceof RulesFault)) throw error;
      this.#fail(round, error, move);
      throw new Refused(round === this.#round ? 'The rules failed on that move, so it was not played.' : TOO_LATE);
    } finally {
      round.busy = undefined;
    }
  }

  #commit(by: Member, played: PlayedMove, verdict: Verdict | undefined): void {
    const { table, parts, members } = this.#room;
    const outcome = outcomeOfMove(table, parts.source.lookOf, by, played);
    this.#ready = verdict;
    try {
      this.#room.commit(outcome);
    } finally {
      this.#ready = undefined;
    }
    if (verdict?.scores)
      this.#room.commit(new Draft(table).finish(wordResult(verdict.scores, (seat) => nameOfSeat(members, seat))));
  }

  /** Bots wait while nobody is there to see them play. */
  async #wakeBot(round: Round): Promise<void> {
    const { parts, sessions } = this.#room;
    const { verdict, position } = round;
    const sitter = () => this.#room.members.find(({ seat, bot }) => bot && seat === verdict?.turn);
    const member = sitter();
    if (!verdict || !member?.bot || round.fault || round.busy || !sessions.size) return;
    round.busy = member;
    try {
      const [only, other] = verdict.moves;
      const [move] = await Promise.all([
        other ? parts.source.askRules('think', { position, bot: member.bot, seed: newSeed() }) : (only as Move),
        sleep(parts.botPause ?? 800, undefined, { ref: false }),
      ]);
      if (round === this.#round && round.busy === member && sitter()?.id === member.id)
        await this.#play(round, member, move);
    } catch (error) {
      if (!(error instanceof Refused) && sitter()?.id === member.id) this.#fail(round, error);
    }
    if (round.busy === member) round.busy = undefined;
    // Another bot may have been given the seat meanwhile.
    if (round === this.#round && sitter()?.id !== member.id) void this.#wakeBot(round);
  }

  #fail(round: Round, error: unknown, move?: Move): void {
    if (round !== this.#round) return;
    const { table, parts } = this.#room;
    const cause = error instanceof RulesFault ? error : new RulesFault({ message: messageOf(error) });
    // The host is a player too.
    const message = parts.replay ? cause.message : replaceIds(cause.message, table.cards.keys(), () => 'a piece');
    const fault: RulesView['fault'] = { message, source: cause.problem.source };
    round.fault = fault;
    this.#room.tell([]);
    void parts.onFault?.(cause, round.position, move).then((command) => {
      fault.command = command;
      this.#room.tell([]);
    });
  }
}
