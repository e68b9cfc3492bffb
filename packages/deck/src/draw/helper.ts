import { type ChildProcess, fork } from 'node:child_process';
import { noteFile, V8_FLAGS } from '@deckle/core';
import {
  adoptKnownFiles,
  fontRegistrations,
  installedFontsState,
  type PackedTree,
  registeredFontsFingerprint,
} from '@deckle/renderer';
import type { FromHelper, Question, Request, ToHelper } from './helper-messages.ts';
import type { Laid, LayOptions } from './laid-side.ts';
import type { SideRecord } from './side-record.ts';

/** A process, and not a thread, since a thread that is ended while Skia is at work takes the whole program with it. */
export class Helper {
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, (answer?: { value: unknown }) => void>();
  #count = 0;
  #registrations = 0;
  state: 'starting' | 'ready' | 'gone' = 'starting';

  /** `onChange` is told when its state changes. */
  constructor(onChange: () => void) {
    this.#child = fork(new URL('./draw-helper.js', import.meta.url), {
      // Not this process's own flags, which may load a test runner or open a debugger.
      execArgv: V8_FLAGS,
      env: { ...process.env, NODE_OPTIONS: '' },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const end = () => {
      this.stop();
      onChange();
    };
    this.#child.on('error', end).on('exit', end);
    this.#child.on('message', (message: FromHelper) => {
      if (message.type === 'unfit') return end();
      if (message.type === 'ready' && this.state === 'starting') this.state = 'ready';
      if (message.type !== 'reply') return onChange();
      message.files.forEach(noteFile);
      adoptKnownFiles(message.known);
      this.#waiting.get(message.id)?.(message.answer);
      this.#waiting.delete(message.id);
    });
  }

  /** Rejects, with no cause, if anything goes wrong. */
  async layOut({ text, held, sources }: PackedTree, options: LayOptions): Promise<Laid> {
    const side = this.#count++;
    const registrations = fontRegistrations().slice(this.#registrations);
    this.#registrations += registrations.length;
    const fonts: [string, string] = [registeredFontsFingerprint(), installedFontsState()];
    const record = await this.#call<SideRecord>({
      type: 'lay',
      side,
      tree: { text, held },
      elements: sources.length,
      options,
      registrations,
      fonts,
    });
    const asking =
      <Q extends Question>(question: Q) =>
      (...args: Parameters<Laid[Q]>) =>
        this.#call<Awaited<ReturnType<Laid[Q]>>>({ type: 'ask', side, question, args });
    return {
      record,
      hashAt: asking('hashAt'),
      storeAt: asking('storeAt'),
      encode: asking('encode'),
      tryPainting: asking('tryPainting'),
      release: () => this.#send({ type: 'release', side }),
    };
  }

  stop(): void {
    this.state = 'gone';
    this.#child.kill('SIGKILL');
    for (const settle of this.#waiting.values()) settle();
    this.#waiting.clear();
  }

  #send(message: ToHelper): void {
    // A failure to send means that the process has ended, which 'exit' reports.
    if (this.state !== 'gone') this.#child.send(message, () => {});
  }

  #call<T>(request: Request): Promise<T> {
    return new Promise((resolve, reject) => {
      const id = this.#count++;
      const settle = (answer?: { value: unknown }) =>
        answer ? resolve(answer.value as T) : reject(new Error('The helper failed.'));
      if (this.state === 'gone') return settle();
      this.#waiting.set(id, settle);
      this.#send({ ...request, id });
    });
  }
}
