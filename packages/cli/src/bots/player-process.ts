import { type ChildProcess, fork } from 'node:child_process';
import { DeckleError } from '@deckle/core';
import type { Batch, Job, Lane } from '@deckle/game';
import type { FromPlayer, ToPlayer } from './messages.ts';

/** One core's worth of bots. A game's rules are functions, which cannot be sent, so each process loads the file. */
export class PlayerProcess {
  readonly #child: ChildProcess;
  readonly #loaded: Promise<FromPlayer>;
  readonly #waiting: ((message: FromPlayer) => void)[] = [];
  #last: FromPlayer | undefined;
  #job: Job | undefined;
  #hasLoaded = false;

  constructor(file: string) {
    this.#child = fork(new URL('./bot-player.js', import.meta.url), [file], {
      execArgv: [],
      serialization: 'advanced',
      // What the rules log must not mix with the report.
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    const end = (cause: unknown) => {
      const failure = `A process that played the game ended (${cause}). Look for rules that fill the memory, or exit.`;
      this.#last = { failure };
      for (const settle of this.#waiting.splice(0)) settle(this.#last);
    };
    this.#child.on('error', end).on('exit', (code, signal) => end(signal ?? `code ${code}`));
    this.#child.on('message', (message: FromPlayer) => {
      this.#hasLoaded = true;
      this.#waiting.shift()?.(message);
    });
    this.#loaded = this.#next();
  }

  #next(): Promise<FromPlayer> {
    return new Promise((resolve) => (this.#last ? resolve(this.#last) : this.#waiting.push(resolve)));
  }

  /** `fingerprint` is that of the cards which the command has read. */
  lane(fingerprint: string): Lane {
    const play = async (job: Job, from: number, count: number): Promise<Batch> => {
      let answer = await this.#loaded;
      if ('fingerprint' in answer && answer.fingerprint === fingerprint) {
        this.#child.send({ job: job === this.#job ? undefined : job, from, count } satisfies ToPlayer, () => {});
        this.#job = job;
        answer = await this.#next();
      }
      if ('batch' in answer) return answer.batch;
      const differs =
        'The cards were not the same each time that they were read. Keep chance out of the rows, and try again.';
      throw new DeckleError('game', 'failure' in answer ? answer.failure : differs);
    };
    return { ready: this.#loaded, play };
  }

  /** One that is still loading is left to clear its scratch files away. */
  stop(): void {
    this.#waiting.length = 0;
    if (this.#hasLoaded) this.#child.kill('SIGKILL');
    else if (this.#child.connected) this.#child.disconnect();
    this.#child.unref();
  }
}
