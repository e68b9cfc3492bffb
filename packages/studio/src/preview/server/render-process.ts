import { type ChildProcess, fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { V8_FLAGS } from '@deckle/core';
import { Refusal } from '../../http/refusal.ts';
import type { AnswerOf, Calls, ChildMessage, Records, RequestOf, Task } from '../messages.ts';
import type { Findings, Problem } from '../protocol.ts';
import { outdated } from './refusals.ts';
import { timeKeptWaiting } from './time-kept-waiting.ts';

const NO_TASK: Task = { doing: 'Code that the deck left running', patience: 30 };
/** What a second counts for on the busiest machine, so that a loop is stopped there too. */
const LEAST_SECOND = 0.2;

let stdout: 'inherit' | 2 = 'inherit';

/** Under `--json` the address must be alone on stdout, so what a deck logs goes to stderr from now on. */
export function divertDeckLogs(): void {
  stdout = 2;
}

interface Events {
  file: [path: string];
  /** It has loaded, and nobody waits for a card. */
  idle: [];
  findings: [Findings, Records];
  drafts: [Records];
  uncaught: [Problem];
  /** It hung or crashed. `key` is that of the card which it was drawing. */
  failure: [problem: Problem, key: string | undefined];
}

/** A child process for one version of a deck. It is killed if it stops answering. */
export class RenderProcess extends EventEmitter<Events> {
  readonly #child: ChildProcess;
  readonly #pending = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  /** Resolves once it has ended, and its temporary folder is removed. */
  readonly gone: Promise<void>;
  readonly #clock = setInterval(() => this.#tick(), 1000);
  #calls = 0;
  #task = NO_TASK;
  /** Counted in ticks, since a laptop that slept is no hang. */
  #silence = 0;
  #keptWaiting = 0;
  #lastAnswer = 0;
  alive = true;

  constructor() {
    super();
    // A killed process cannot clear up after itself, so it gets a temporary folder that can be removed whole.
    const scratch = mkdtempSync(join(tmpdir(), 'deckle-preview-'));
    this.#child = fork(new URL('./preview-render.js', import.meta.url), [String(process.pid), scratch], {
      execArgv: [...process.execArgv, ...V8_FLAGS],
      serialization: 'advanced',
      stdio: ['ignore', stdout, 'inherit', 'ipc'],
      env: { ...process.env, TMPDIR: scratch, TEMP: scratch },
    });
    this.#child.on('message', (message: ChildMessage) => this.#hear(message));
    this.gone = new Promise<string>((resolve) => {
      this.#child.on('error', ({ message }) => resolve(message));
      this.#child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).then((cause) => {
      this.#fail('crash', `ended the process that draws (${cause}). Look for process.exit(), or for runaway memory.`);
      return rm(scratch, { recursive: true, force: true }).catch(() => {});
    });
  }

  call<Name extends keyof Calls>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
    if (!this.alive) return Promise.reject(outdated());
    return new Promise((resolve, reject) => {
      const id = this.#calls++;
      this.#pending.set(id, { resolve, reject });
      // A failure to send means that the process has ended, which 'close' reports.
      this.#child.send({ id, name, request }, () => {});
    });
  }

  /** The milliseconds for which it has had no call to answer. */
  get restTime(): number {
    return this.#pending.size ? 0 : performance.now() - this.#lastAnswer;
  }

  /** A call whose answer is of no use. If the process has ended, that has been reported. */
  tell<Name extends keyof Calls>(name: Name, request: RequestOf<Name>): void {
    this.call(name, request).catch(() => {});
  }

  kill(): Promise<void> {
    this.alive = false;
    clearInterval(this.#clock);
    this.#child.kill('SIGKILL');
    for (const { reject } of this.#pending.values()) reject(outdated());
    this.#pending.clear();
    return this.gone;
  }

  #hear(message: ChildMessage): void {
    if (!this.alive) return;
    this.#silence = 0;
    switch (message?.type) {
      case 'task':
        this.#task = message.task ?? NO_TASK;
        break;
      case 'file':
        this.emit('file', message.path);
        break;
      case 'findings':
        this.emit('findings', message.findings, message.records);
        break;
      case 'drafts':
        this.emit('drafts', message.records);
        break;
      case 'idle':
        this.emit('idle');
        break;
      case 'uncaught':
        this.emit('uncaught', message.problem);
        break;
      case 'answer':
        this.#lastAnswer = performance.now();
        this.#pending.get(message.id)?.resolve(message.answer);
        this.#pending.delete(message.id);
        break;
      case 'refusal':
        this.#pending.get(message.id)?.reject(new Refusal(404, message.message));
        this.#pending.delete(message.id);
    }
  }

  #tick(): void {
    const { patience } = this.#task;
    // A process that is only kept from running is no hang either.
    const before = this.#keptWaiting;
    this.#keptWaiting = timeKeptWaiting(this.#child.pid);
    this.#silence += Math.max(LEAST_SECOND, 1 - Math.max(0, this.#keptWaiting - before));
    if (this.#silence > patience)
      this.#fail('hang', `did not end within ${patience} seconds, and was stopped. Look for an endless loop.`);
  }

  #fail(code: string, outcome: string): void {
    if (!this.alive) return;
    const { doing, deck, card, side, key } = this.#task;
    void this.kill();
    this.emit('failure', { severity: 'error', code, message: `${doing} ${outcome}`, deck, card, side }, key);
  }
}
