import { setTimeout as sleep } from 'node:timers/promises';
import { type AnswerOf, type RequestOf, TYPING_REST } from '../messages.ts';
import type { RenderProcess } from './render-process.ts';

/** Milliseconds after a key within which more are likely, and for which typing may keep a new version back. */
const LIKELY = 5000;

/** Keeps a new version from taking over in the middle of a word, or with code that has never drawn the card. */
export class Typing {
  #last: RequestOf<'draftCard'> | undefined;
  #unanswered = 0;
  #answeredAt = -Infinity;

  async draw(process: RenderProcess, request: RequestOf<'draftCard'>): Promise<AnswerOf<'draftCard'>> {
    this.#last = request;
    this.#unanswered++;
    try {
      return await process.call('draftCard', request);
    } finally {
      this.#unanswered--;
      this.#answeredAt = performance.now();
    }
  }

  /** Resolves once a process that has loaded may be shown, or has ended. */
  async prepare(next: RenderProcess): Promise<void> {
    if (!this.#last || this.#restTime > LIKELY) return;
    // The card may be gone, and any other failure is reported by the process.
    await next.call('rehearse', this.#last).catch(() => {});
    const latest = performance.now() + LIKELY;
    while (next.alive && this.#restTime < TYPING_REST && performance.now() < latest) await sleep(20);
  }

  get #restTime(): number {
    return this.#unanswered ? 0 : performance.now() - this.#answeredAt;
  }
}
