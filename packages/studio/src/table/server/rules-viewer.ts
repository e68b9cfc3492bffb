import { pointersTo } from '../model/ruled.ts';
import type { MoveView, RulesView } from '../views.ts';
import type { Member } from './people.ts';
import type { Round, Venue } from './round.ts';

/** What each person is told of a round: only one seat gets the moves, and only the host a fault's cause. */
export class RulesViewer {
  readonly #room: Venue;
  /** The last that was known, which stays up while the rules are being asked. */
  #status: RulesView['status'] = [];
  #hasHadRules = false;

  constructor(room: Venue) {
    this.#room = room;
  }

  /** Undefined for a game that never had rules. */
  viewFor({ seat, isHost }: Member, round: Round | undefined, isOn: boolean): RulesView | null | undefined {
    const { table, parts } = this.#room;
    const [{ bots } = {}, { replay }] = [parts.source.version, parts];
    if (!table.layout || !(bots || isOn)) return this.#hasHadRules ? null : undefined;
    this.#hasHadRules = true;
    const { number = 0, verdict, status, fault, next } = round ?? {};
    this.#status = verdict?.status ?? status ?? (fault ? [] : this.#status);
    const isOffered = verdict && !replay && seat !== undefined && seat === verdict.turn;
    const offered = isOffered ? verdict.moves : [];
    const ids = new Set(offered.map(({ piece }) => piece));
    const pointers = isOffered ? pointersTo(ids, table, parts.source.lookOf, seat) : undefined;
    const { played: at = 0 } = table.progress ?? {};
    return {
      mode: isOn ? 'on' : table.progress ? 'off' : 'unlaid',
      round: number,
      turn: verdict?.turn,
      moves: offered.map(({ piece }, index) => ({
        ...(verdict?.views[index] as MoveView),
        ...pointers?.get(piece),
      })),
      status: isOn ? this.#status : [],
      scores: verdict?.scores,
      fault: fault && (isHost ? fault : { message: 'The rules have a fault, which the host can see.' }),
      bots: bots ?? [],
      replay: replay && { at, length: replay.moves.length, ...(isHost && { next, fault: replay.fault?.message }) },
    };
  }
}
