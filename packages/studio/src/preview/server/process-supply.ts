import { RenderProcess } from './render-process.ts';

/** Milliseconds for which the cards on screen have the processor to themselves: at least, and at most. */
const HEAD_START = { least: 600, most: 2000 };
/** Milliseconds without a request after which those cards are taken to be drawn. */
const REST = 100;

/** Hands out render processes, and keeps a warm one ready. */
export class ProcessSupply {
  readonly #left = new Set<RenderProcess>();
  #spare: RenderProcess | undefined;
  #timer: NodeJS.Timeout | undefined;

  take(): RenderProcess {
    const taken = this.#spare?.alive ? this.#spare : this.#start();
    this.#spare = undefined;
    clearTimeout(this.#timer);
    const latest = performance.now() + HEAD_START.most;
    const replace = () => {
      const wait = Math.min(REST - taken.restTime, latest - performance.now());
      if (wait > 0) this.#timer = setTimeout(replace, wait);
      else {
        this.#spare = this.#start();
        this.#spare.tell('warmUp', undefined);
      }
    };
    this.#timer = setTimeout(replace, HEAD_START.least);
    return taken;
  }

  noteKey(): void {
    this.#spare?.tell('noteKey', undefined);
  }

  /** Ends every process, and waits also for those that were killed earlier and are not cleared away yet. */
  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await Promise.all([...this.#left].map((process) => process.kill()));
  }

  #start(): RenderProcess {
    const process = new RenderProcess();
    this.#left.add(process);
    void process.gone.then(() => this.#left.delete(process));
    return process;
  }
}
