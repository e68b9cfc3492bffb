import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BoundedCache } from '@deckle/core';
import type { Dealt, GamePlan, Position, Seed } from '@deckle/game';
import type { Problem } from '../../preview/protocol.ts';
import { Dependencies } from '../../preview/server/dependencies.ts';
import { ProcessSupply } from '../../preview/server/process-supply.ts';
import type { RenderProcess } from '../../preview/server/render-process.ts';
import type { AskRules } from '../calls.ts';
import { Refused } from '../model/draft.ts';
import type { Card } from '../model/table.ts';
import { Looks } from './looks.ts';
import { newSeed } from './new-seed.ts';
import type { GameSource, SourceEvents } from './room.ts';
import { RulesProcess } from './rules-process.ts';

/** So many changed rows are drawn before the table hears of any, so that a name never changes ahead of its picture. */
const DRAWN_FIRST = 12;
const MOST_SKIPPED = 3;
const MOST_PROBLEMS = 20;

/** The last version of a game's files that loaded, with its pictures. The user's code runs in other processes. */
export class LiveGame extends EventEmitter<SourceEvents> implements GameSource {
  readonly #file: string;
  readonly #lang: string | undefined;
  readonly #supply = new ProcessSupply();
  readonly #dependencies: Dependencies;
  readonly #looks: Looks;
  readonly #large = new BoundedCache<Promise<Uint8Array | undefined>>(40);
  #newest: RenderProcess | undefined;
  #shown: RenderProcess | undefined;
  /** Apart, so that no bot keeps a move waiting, and neither keeps a picture. */
  #rules: Record<'referee' | 'thinker', RulesProcess>;
  readonly lookOf: GameSource['lookOf'];
  version: { game: GamePlan; cards: Card[]; findings: Problem[]; bots?: string[] } | undefined;
  problems: Problem[] = [];
  /** The cards whose faces someone sees, which are drawn before the rest. */
  inSight = (): Set<string> => new Set();

  constructor(file: string, secret: string, lang?: string) {
    super();
    this.#file = file;
    this.#lang = lang;
    this.#looks = new Looks(secret);
    this.#rules = { referee: new RulesProcess(file), thinker: new RulesProcess(file) };
    this.lookOf = this.#looks.of;
    this.#dependencies = new Dependencies(file, () => this.#start());
    this.#start();
  }

  async setUp(seats: number): Promise<Dealt> {
    return this.#setUpBy(this.#shown?.call('setUp', { seats, seed: newSeed() }));
  }

  /** In the process that draws, which is running already. */
  async startMatch(seats: number, seed: Seed): Promise<Position> {
    const call = this.#shown?.call('askRules', { name: 'startMatch', request: { seats, seed } });
    return (await this.#setUpBy(call)) as Position;
  }

  readonly askRules: AskRules = (name, request) =>
    this.#rules[name === 'think' ? 'thinker' : 'referee'].ask(name, request);

  async #setUpBy<T>(call: Promise<{ value?: T; problems: Problem[] }> | undefined): Promise<T> {
    const answer = await call?.catch(() => undefined);
    if (answer?.value) return answer.value;
    if (answer) this.#report(answer.problems);
    throw new Refused(
      answer?.problems[0]?.message ?? "The game's files are not loaded just now. Mend any error, and try again.",
    );
  }

  async picture(id: string, isLarge: boolean): Promise<Uint8Array | undefined> {
    const usual = this.#looks.picture(id);
    if (!usual || !isLarge) return usual?.image;
    const draw = async () => {
      const answer = await this.#shown
        ?.call('drawPiece', { card: usual.card, have: [], isLarge })
        .catch(() => undefined);
      const side = answer?.value?.[usual.side];
      return side?.hash === usual.hash ? side.image : undefined;
    };
    return (await (this.#large.get(id) ?? this.#large.set(id, draw()))) ?? usual.image;
  }

  async close(): Promise<void> {
    await Promise.all([
      this.#dependencies.close(),
      this.#supply.close(),
      this.#newest?.kill(),
      this.#shown?.kill(),
      this.#closeRules(),
    ]);
  }

  #closeRules = () => Promise.all([this.#rules.referee.close(), this.#rules.thinker.close()]);

  #start(skipped = new Map<string, Problem>()): void {
    if (this.#newest !== this.#shown) void this.#newest?.kill();
    const process = this.#supply.take();
    this.#newest = process;
    this.#dependencies.begin();
    process.on('file', (path) => process === this.#newest && this.#dependencies.add(path));
    process.on('uncaught', (problem) => process === this.#newest && this.#report([problem]));
    process.on('failure', (problem, card) => {
      if (process !== this.#newest) return;
      this.#report([problem]);
      if (card && skipped.size < MOST_SKIPPED) this.#start(new Map(skipped).set(card, problem));
    });
    // It rejects when the process is replaced, or after its failure has been reported.
    this.#load(process, skipped).catch(() => {});
  }

  async #load(process: RenderProcess, skipped: Map<string, Problem>): Promise<void> {
    const { value, problems } = await process.call('loadGame', { file: this.#file, skipped, lang: this.#lang });
    this.problems = [];
    this.#report(problems);
    if (!value) return process.kill();
    const { cards } = value;
    const before = new Map(this.version?.cards.map(({ id, cells }) => [id, JSON.stringify(cells)]));
    const seen = this.inSight();
    const rank = ({ id, cells }: Card) => (before.get(id) === JSON.stringify(cells) ? 2 : 0) + (seen.has(id) ? 0 : 1);
    const ranked = cards.map((card) => ({ id: card.id, rank: rank(card) })).sort((a, b) => a.rank - b.rank);
    const firsts = cards.filter(({ id, deck }, index) => deck !== cards[index - 1]?.deck && !this.#looks.hasDeckOf(id));
    const early = new Set(
      [...firsts, ...ranked.filter(({ rank }) => rank < 2).slice(0, DRAWN_FIRST)].map(({ id }) => id),
    );
    for (const card of early) await this.#draw(process, card);

    if (this.#shown !== process) void this.#shown?.kill();
    [this.#shown, this.version] = [process, value];
    void this.#closeRules();
    this.#rules = { referee: new RulesProcess(this.#file), thinker: new RulesProcess(this.#file) };
    this.emit('version');
    const waiting = new Set(ranked.flatMap(({ id }) => (early.has(id) ? [] : id)));
    while (waiting.size) {
      // A newer version has the processor while it loads. If it fails, this one goes on.
      while (process.alive && process !== this.#newest && this.#newest?.alive) await sleep(50);
      // Play goes on meanwhile, and turns up other cards.
      const card = [...this.inSight()].find((id) => waiting.has(id)) ?? (waiting.values().next().value as string);
      waiting.delete(card);
      if (await this.#draw(process, card)) this.emit('looks', card);
    }
    this.#looks.finish(cards);
    this.emit('looks', undefined);
    if (process === this.#newest && !this.problems.length) this.#dependencies.complete();
  }

  /** Gives whether its front has changed. A card that fails keeps its last good look. */
  async #draw(process: RenderProcess, card: string): Promise<boolean> {
    const { value, problems } = await process.call('drawPiece', { card, have: this.#looks.hashesFor(card) });
    if (problems.length) this.#report(problems);
    return value ? this.#looks.take(card, value) : false;
  }

  #report(more: Problem[]): void {
    if (more.length) this.#dependencies.fail();
    const isNew = (problem: Problem) =>
      !this.problems.some(({ message, card }) => message === problem.message && card === problem.card);
    const fresh = more.filter(isNew).slice(0, MOST_PROBLEMS - this.problems.length);
    this.problems = [...this.problems, ...fresh];
    this.emit('problems', fresh);
  }
}
