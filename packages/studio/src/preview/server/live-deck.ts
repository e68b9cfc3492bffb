import { EventEmitter } from 'node:events';
import { shortPath } from '@deckle/core';
import { Refusal } from '../../http/refusal.ts';
import type { AnswerOf, Loaded, RequestOf, Skipped } from '../messages.ts';
import type { Catalog, Findings, Problem, Status } from '../protocol.ts';
import { Dependencies } from './dependencies.ts';
import { ProcessSupply } from './process-supply.ts';
import { RecordStore } from './record-store.ts';
import { outdated } from './refusals.ts';
import type { RenderProcess } from './render-process.ts';
import { Typing } from './typing.ts';

/** After this many cards have hung, the fault is the template's, and trying the others would only burn time. */
const MOST_SKIPPED = 3;
const MOST_PROBLEMS = 20;
/** Milliseconds after which a write that the watcher has missed is loaded all the same. */
const WATCHER_TIME = 1000;

export interface DeckEvents {
  catalog: [Shown];
  status: [Status];
  findings: [Findings];
}

export interface Shown extends Omit<Catalog, 'cards'> {
  process: RenderProcess;
  cardCount: number;
  cardsJson: string;
  ownFiles: string[];
  findings: Findings;
}

/** The last version of a deck file that loaded, replaced after each change. */
export class LiveDeck extends EventEmitter<DeckEvents> {
  #file: string;
  readonly #supply = new ProcessSupply();
  readonly #store = new RecordStore();
  readonly #drafts = new RecordStore();
  readonly #typing = new Typing();
  readonly #dependencies: Dependencies;
  #newest: RenderProcess | undefined;
  #skipped: Skipped = new Map();
  /** From the clock, so that a page which outlives the server cannot mistake one version for another. */
  #version = Date.now();
  #expecting: NodeJS.Timeout | undefined;
  shown: Shown | undefined;
  status: Status;

  constructor(file: string) {
    super();
    this.#file = file;
    this.status = { file: shortPath(file), loading: true, stale: false, problems: [] };
    this.#dependencies = new Dependencies(file, () => this.#load(new Map()));
    this.#load(new Map());
  }

  /** The deck file, the game file or the spreadsheet: an absolute path, or a link. */
  get file(): string {
    return this.#file;
  }

  /** That of the latest loading to have begun. Any later one has read what is on disk now. */
  get lastVersion(): number {
    return this.#version;
  }

  /** A file has just been written, so the cards shown must not pass for the present ones until the watcher tells. */
  expectChange(): void {
    clearTimeout(this.#expecting);
    this.#expecting = setTimeout(() => this.#load(new Map()), WATCHER_TIME);
    if (this.#newest !== this.shown?.process) void this.#newest?.kill();
    this.#report({ loading: true });
  }

  /** Shows another file from now on, as when a spreadsheet is given a template of its own. */
  open(file: string): void {
    this.#file = file;
    this.status = { ...this.status, file: shortPath(file) };
    this.#load(new Map());
  }

  /** The process that draws a version, as long as that is the one shown. */
  processOf(version: number): RenderProcess {
    if (this.shown?.version !== version) throw outdated();
    return this.shown.process;
  }

  /** A card of a version, with the texts that are being typed into its row. */
  drawDraft(version: number, request: RequestOf<'draftCard'>): Promise<AnswerOf<'draftCard'>> {
    this.#supply.noteKey();
    return this.#typing.draw(this.processOf(version), request);
  }

  /** Loads the files again, in one of the languages that the decks have. */
  showLanguage(lang: string): void {
    const { languages = [] } = this.shown ?? {};
    if (!languages.includes(lang))
      throw new Refusal(
        400,
        languages.length ? `lang must be one of ${languages.join(', ')}.` : 'No deck has languages.',
      );
    if (lang === (this.status.lang ?? this.shown?.lang)) return;
    this.status = { ...this.status, lang };
    this.#load(new Map());
  }

  async close(): Promise<void> {
    clearTimeout(this.#expecting);
    await Promise.all([
      this.#dependencies.close(),
      this.#supply.close(),
      this.#newest?.kill(),
      this.shown?.process.kill(),
    ]);
  }

  #load(skipped: Skipped): void {
    if (this.#newest !== this.shown?.process) void this.#newest?.kill();
    clearTimeout(this.#expecting);
    const process = this.#supply.take();
    const version = ++this.#version;
    this.#newest = process;
    this.#skipped = skipped;
    const uncaught: Problem[] = [];
    this.#dependencies.begin();
    this.#report({ loading: true });
    process.on('file', (path) => process === this.#newest && this.#dependencies.add(path));
    process.on('idle', () => process.tell('startCheck', this.#store.records));
    process.on('findings', (findings, records) => {
      this.#store.add(records);
      this.#record(process, findings);
    });
    process.on('drafts', (records) => this.#drafts.add(records));
    process.on('failure', (problem, key) => this.#recover(process, problem, key));
    process.on('uncaught', (problem) => {
      if (uncaught.length >= MOST_PROBLEMS || uncaught.some(({ message }) => message === problem.message)) return;
      uncaught.push(problem);
      if (process === this.#newest) this.#report({ problems: [...this.status.problems, problem] });
    });
    // Until it is shown, since its findings would be lost.
    process.tell('holdCheck', true);
    process.call('load', { file: this.#file, skipped, lang: this.status.lang, drafts: this.#drafts.records }).then(
      async (loaded) => {
        await this.#typing.prepare(process);
        if (process.alive) this.#accept(process, version, loaded, uncaught);
      },
      // It was replaced, or its failure has been reported.
      () => {},
    );
  }

  #accept(process: RenderProcess, version: number, loaded: Loaded, uncaught: Problem[]): void {
    const { problems, decks, languages, lang, cardsJson, cardCount, ownFiles } = loaded;
    const isShown = (name?: string) => this.shown?.decks.some((deck) => deck.name === name);
    // A version is held back if its failure would take cards off the page.
    const stale = !decks.length || problems.some(({ deck }) => isShown(deck));
    if (problems.length) this.#dependencies.fail();
    if (stale) void process.kill();
    else {
      void this.shown?.process.kill();
      const head = { version, languages, lang, decks };
      // The decks may no longer have the one that was asked for.
      if (this.status.lang !== lang) this.status = { ...this.status, lang: undefined };
      this.shown = { ...head, process, cardCount, cardsJson, ownFiles, findings: { from: 0, to: 0, found: [] } };
      this.emit('catalog', this.shown);
    }
    this.#report({ loading: false, stale, problems: [...problems, ...uncaught, ...this.#skipped.values()] });
  }

  #record(process: RenderProcess, findings: Findings): void {
    if (this.shown?.process !== process) return;
    this.shown.findings.to = findings.to;
    for (const entry of findings.found) this.shown.findings.found.push(entry);
    if (process === this.#newest && findings.to === this.shown.cardCount) this.#dependencies.complete();
    this.emit('findings', findings);
  }

  /** After one card has hung or crashed, a new process draws the others. */
  #recover(process: RenderProcess, problem: Problem, key: string | undefined): void {
    if (process !== this.#newest) {
      if (!this.status.loading) this.#report({ problems: [...this.status.problems, problem] });
      return;
    }
    const problems = [...this.#skipped.values(), problem];
    const goesOn = key !== undefined && problems.length < MOST_SKIPPED;
    this.#report({ loading: goesOn, stale: !goesOn, problems });
    if (goesOn) this.#load(new Map(this.#skipped).set(key, problem));
  }

  #report(change: Partial<Status>): void {
    this.status = { ...this.status, ...change };
    this.shown?.process.tell('holdCheck', this.status.loading);
    this.emit('status', this.status);
  }
}
