import type { Outcome } from '../model/draft.ts';
import type { Viewer } from '../model/viewer.ts';
import type { Patch, ToPage } from '../protocol.ts';
import type { Surround } from '../views.ts';

/** One connection, as a room needs it. */
export interface Line {
  send(message: ToPage): void;
  /** With a reason for the person to read, where it is no use to come back. */
  end(reason?: string): void;
}

/** One browser at the table. It remembers what that has been told. */
export class Session {
  readonly line: Line;
  readonly person: string;
  readonly viewer: Viewer;
  /** The stack that it searched last. */
  searched: string | undefined;
  readonly #told = new Map<string, string>();

  constructor(line: Line, person: string, viewer: Viewer) {
    this.line = line;
    this.person = person;
    this.viewer = viewer;
  }

  /** The fields that differ from what it was told last. */
  news(surround: Partial<Surround>): Partial<Surround> | undefined {
    const changed = Object.entries(surround).filter(([field, value]) => {
      const json = JSON.stringify(value);
      return this.#told.get(field) !== json && this.#told.set(field, json);
    });
    return changed.length ? Object.fromEntries(changed) : undefined;
  }

  /** Sends what has changed for it among these stacks, or among all. If nothing has, it sends nothing. */
  update(seat: number | undefined, surround: Partial<Surround>, ids: string[] | undefined, outcome?: Outcome): void {
    const [news, line, shaken] = [this.news(surround), outcome?.step.line, outcome?.shaken];
    const patch: Patch = {
      ...(news && { surround: news }),
      ...this.viewer.update(seat, ids, outcome?.flights),
      ...(line && { log: [line] }),
      ...(shaken?.length && { shaken }),
    };
    if (Object.keys(patch).length) this.line.send({ type: 'patch', ...patch });
  }
}
