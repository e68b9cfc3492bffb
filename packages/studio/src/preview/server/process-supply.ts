import { RenderProcess } from './render-process.ts';

/** Milliseconds for which the cards on screen have the processor to themselves. */
const HEAD_START = 600;

/** Hands out render processes, and keeps a warm one ready. */
export class ProcessSupply {
  #spare: RenderProcess | undefined;
  #timer: NodeJS.Timeout | undefined;

  take(): RenderProcess {
    const taken = this.#spare?.alive ? this.#spare : new RenderProcess();
    this.#spare = undefined;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#spare = new RenderProcess();
      this.#spare.call('warmUp', undefined).catch(() => {});
    }, HEAD_START);
    return taken;
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#spare?.kill();
  }
}
