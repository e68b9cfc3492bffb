import type { Problem } from '../../preview/protocol.ts';
import { RenderProcess } from '../../preview/server/render-process.ts';
import { type AskRules, RulesFault } from '../calls.ts';

/** In milliseconds. */
const STALE_THOUGHT = 2000;

/** Runs one version of a game's rules, and draws nothing. It starts on use, and again after it has hung. */
export class RulesProcess {
  readonly #file: string;
  #running: { process: RenderProcess; loaded: Promise<{ problems: Problem[] }>; failure?: Problem } | undefined;
  #isClosed = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(file: string) {
    this.#file = file;
  }

  /** One question at a time, so that one which hangs takes no other with it. */
  readonly ask: AskRules = (name, request) => {
    // Only the newest thought is of use, so it does not wait long for an older one.
    const timer = name === 'think' ? setTimeout(() => this.#running?.process.kill(), STALE_THOUGHT) : undefined;
    const answer = this.#queue.then(() => {
      clearTimeout(timer);
      return this.#askNow(name, request);
    });
    this.#queue = answer.catch(() => {});
    return answer;
  };

  readonly #askNow: AskRules = async (name, request) => {
    if (this.#isClosed) throw new RulesFault({ message: 'The files have just changed.' });
    if (!this.#running?.process.alive) this.#running = this.#start();
    const running = this.#running;
    const failed = (): never => {
      throw new RulesFault(running.failure ?? { message: 'The files have just changed.' });
    };
    const [unloaded] = (await running.loaded.catch(failed)).problems;
    if (unloaded) {
      void running.process.kill();
      throw new RulesFault(unloaded);
    }
    const { value, problems } = await running.process.call('askRules', { name, request }).catch(failed);
    if (problems[0]) throw new RulesFault(problems[0]);
    return value as never;
  };

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#running?.process.kill();
  }

  #start() {
    const process = new RenderProcess();
    const running = { process, loaded: process.call('loadGame', { file: this.#file, skipped: new Map() }) };
    process.on('failure', (failure) => Object.assign(running, { failure }));
    return running;
  }
}
