// The one way in which a card gets drawn, for a build, a check, a snapshot or the preview.
import { DeckleError } from '@deckle/core';
import {
  type ChildNode,
  type Drawing,
  drawTree,
  type Finding,
  type FitSize,
  fitSizesOf,
  fromPlain,
  hashElements,
  hashTree,
  installedFontsState,
  type PackedTree,
  registeredFontsFingerprint,
} from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import { registerDeckFonts } from '../build/register-fonts.ts';
import { answersAlike } from './calls.ts';
import { type Committed, commitSide, type Side } from './commit-side.ts';
import type { Crew } from './crew.ts';
import { DeckFit, type DeckFitSize, type FitOptions } from './deck-fit.ts';
import { DrawnSide, type Layer } from './drawn-side.ts';
import { LaidHere, type LayOptions } from './laid-side.ts';
import { findPicturesAgain } from './side-pictures.ts';
import type { SideRecord } from './side-record.ts';

/** One side of one card, with what was found in it. Call `release` when it has been used. */
export interface Drafted {
  side: DrawnSide;
  findings: (Finding & { side: Side })[];
  /** The deck's sizes that it was drawn with. */
  fitSizes: DeckFitSize[];
  /** Stands for its elements, and what the deck adds to them, in any release. Undefined if they are not plain data. */
  elements(): string | undefined;
  release(): void;
}

type InUse = Pick<Drafted, 'side' | 'release'>;

export interface DrawnCard extends PlannedCard, Pick<Drafted, 'findings' | 'release'> {
  front: DrawnSide;
  back?: DrawnSide;
  elements(side: Side): string | undefined;
}

async function stillHolds(
  { installedFonts, calls, pictures }: SideRecord,
  { held }: PackedTree,
  options: LayOptions,
): Promise<boolean> {
  if (installedFonts && installedFonts !== installedFontsState()) return false;
  if (!calls.every((call) => answersAlike(call, held[call.held], fromPlain(call.args, []) as unknown[]))) return false;
  return Boolean(await findPicturesAgain(pictures, held, options));
}

export interface DrafterOptions extends FitOptions {
  /** Records from before, by their keys. */
  earlier?: ReadonlyMap<string, SideRecord>;
  /** Is given the record of each side that is drawn. */
  records?: Map<string, SideRecord>;
}

/** The user's components always run. All that follows is keyed on what React committed, and skipped if it is known. */
export class Drafter {
  readonly plan: Plan;
  readonly crew: Crew | undefined;
  /** Sides that are in use. Cards in flight together share one that is the same on each, as most backs are. */
  readonly #inUse = new Map<string, { side: Promise<DrawnSide>; users: number }>();
  readonly #options: LayOptions;
  readonly #earlier: ReadonlyMap<string, SideRecord> | undefined;
  readonly #records: Map<string, SideRecord>;
  readonly #fit: DeckFit;

  constructor(plan: Plan, { earlier, records = new Map(), ...options }: DrafterOptions = {}) {
    this.plan = plan;
    this.crew = options.crew;
    this.#options = { baseDir: plan.baseDir, limits: plan.limits, lang: plan.lang };
    this.#earlier = earlier;
    this.#records = records;
    this.#fit = new DeckFit(plan, (committed) => this.#measure(committed), options);
  }

  /** Of the deck's groups, once a side that has one has been drawn. */
  get fitSizes(): DeckFitSize[] {
    return this.#fit.sizes;
  }

  /** To be called when no more of the `wanted` cards will be drawn. */
  close(): void {
    this.#fit.close();
  }

  /** To be called before its cards are drawn, since another deck may have given one of its names to another font. */
  registerFonts(): void {
    registerDeckFonts(this.plan.deck, this.plan.baseDir);
  }

  /** Both components are started at once, so that they run in the order of the calls, however long a layout takes. */
  async drawCard(card: PlannedCard): Promise<DrawnCard> {
    const settled = await Promise.allSettled([this.drawSide(card, 'front'), this.drawSide(card, 'back')]);
    const [front, back] = settled.map((one) => (one.status === 'fulfilled' ? one.value : undefined));
    const release = () => void [front, back].map((one) => one?.release());
    const failed = settled.find((one) => one.status === 'rejected');
    if (failed) {
      release();
      throw failed.reason;
    }
    const findings = [front, back].flatMap((one) => one?.findings ?? []);
    const elements = (side: Side) => ({ front, back })[side]?.elements();
    return { ...card, front: front?.side as DrawnSide, back: back?.side, findings, elements, release };
  }

  /** Undefined for a back that the deck does not have, or that renders nothing. */
  async drawSide(card: PlannedCard, name: Side): Promise<Drafted | undefined> {
    if (!this.plan.deck[name]) return undefined;
    try {
      const committed = await this.#fit.commit(card, name);
      try {
        const fitSizes = committed.hasGroups ? await this.#fit.sizesFor(card, name) : [];
        // Only the size is part of the key: another card may come to need the same.
        const ceilings = fitSizes.map(({ group, size }) => ({ group, size }));
        const options = ceilings.length ? { ...this.#options, fitSizes: ceilings } : this.#options;
        const { side, release } = await this.#lay(committed, options);
        const { tree, notices } = committed;
        const found = side.record.findings.map(({ element = -1, ...finding }) => ({
          source: Array.isArray(tree) ? undefined : tree.sources[element],
          ...finding,
        }));
        const findings = [...(name === 'front' ? card.notices : []), ...notices(), ...found];
        const elements = () =>
          Array.isArray(tree) ? undefined : JSON.stringify([hashElements(tree), this.plan.lang, ceilings]);
        return { side, release, fitSizes, elements, findings: findings.map((finding) => ({ ...finding, side: name })) };
      } finally {
        committed.unmount();
      }
    } catch (error) {
      if (name === 'back' && error instanceof DeckleError && error.code === 'empty-root' && !error.path)
        return undefined;
      throw error;
    }
  }

  /** Lends an editor a side's own elements, and a way to draw them as the side is drawn. Nothing of it is recorded. */
  async withElements<T>(
    card: PlannedCard,
    name: Side,
    use: (elements: ChildNode[], draw: (elements: ChildNode[], isDraft: boolean) => Promise<Drawing>) => Promise<T>,
  ): Promise<T> {
    const { tree, hasGroups, unmount } = await commitSide(this.plan, card, name, false);
    try {
      const drawn = hasGroups ? await this.drawSide(card, name) : undefined;
      drawn?.release();
      const options = { ...this.#options, fitSizes: drawn?.fitSizes };
      return await use(tree as ChildNode[], (elements, isDraft) => drawTree(elements, { ...options, isDraft }));
    } finally {
      unmount();
    }
  }

  /** What a side's groups need, were it alone. A draft has a record too, so an unchanged side is not laid out for this. */
  async #measure(committed: Committed): Promise<FitSize[]> {
    const { side, release } = await this.#lay(committed, { ...this.#options, isDraft: true });
    release();
    return side.record.fitSizes ?? fitSizesOf(await side.drawing());
  }

  #lay({ tree, owner, hasFunctions }: Committed, options: LayOptions): Promise<InUse> {
    // Two trees of one text may hold different functions, so such a tree is its card's alone.
    return Array.isArray(tree) ? this.#drawOnce(tree, options) : this.#share(tree, hasFunctions && owner, options);
  }

  /** For a tree that has no key. */
  async #drawOnce(elements: ChildNode[], options: LayOptions): Promise<InUse> {
    const laid = new LaidHere(await drawTree(elements, options), options.limits);
    const layer = { here: async () => laid, anywhere: async () => laid };
    return { side: new DrawnSide(laid.record, layer, [], options, laid), release() {} };
  }

  async #share(tree: PackedTree, owner: string | false, options: LayOptions): Promise<InUse> {
    const hasFunctions = owner !== false;
    const fonts = registeredFontsFingerprint();
    const key = cacheKey([], [hashTree(tree), fonts, options, owner]) as string;
    const use = this.#inUse.get(key) ?? { side: this.#find(key, tree, fonts, hasFunctions, options), users: 0 };
    if (!hasFunctions) this.#inUse.set(key, use);
    use.users++;
    const release = () => {
      if (--use.users) return;
      this.#inUse.delete(key);
      use.side.then((side) => side.release()).catch(() => {});
    };
    try {
      return { side: await use.side, release };
    } catch (error) {
      release();
      throw error;
    }
  }

  async #find(
    key: string,
    tree: PackedTree,
    fonts: string,
    hasFunctions: boolean,
    options: LayOptions,
  ): Promise<DrawnSide> {
    const here = () => LaidHere.from(tree, options);
    const crew = hasFunctions ? undefined : this.crew;
    const layer: Layer = { here, anywhere: () => crew?.layOut(tree, options, here) ?? here() };
    const known = this.#records.get(key) ?? this.#earlier?.get(key);
    const laid = known && (await stillHolds(known, tree, options)) ? undefined : await layer.anywhere();
    const record = laid?.record ?? (known as SideRecord);
    // A template may register a font while another card is being laid out.
    if (!record.isLive && registeredFontsFingerprint() === fonts) this.#records.set(key, record);
    return new DrawnSide(record, layer, tree.held, options, laid);
  }
}
