// The one way in which a card gets drawn, for a build, a check, a snapshot or the preview.
import { DeckleError } from '@deckle/core';
import {
  type ChildNode,
  drawTree,
  type Finding,
  fromPlain,
  hashTree,
  installedFontsState,
  type PackedTree,
  packTree,
  recordPaint,
  registeredFontsFingerprint,
  withCommitted,
  wrapPaints,
} from '@deckle/renderer';
import {
  type ComponentType,
  createElement,
  isValidElement,
  type JSXElementConstructor,
  type ReactElement,
} from 'react';
import { cacheKey } from '../build/cache-key.ts';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import { registerDeckFonts } from '../build/register-fonts.ts';
import { answersAlike } from './calls.ts';
import type { Crew } from './crew.ts';
import { DrawnSide, type Layer } from './drawn-side.ts';
import { LaidHere, type LayOptions } from './laid-side.ts';
import { findPicturesAgain } from './side-pictures.ts';
import type { SideRecord } from './side-record.ts';
import { watchProps } from './watch-props.ts';

export type Side = 'front' | 'back';

/** One side of one card, with what was found in it. Call `release` when it has been used. */
export interface Drafted {
  side: DrawnSide;
  findings: (Finding & { side: Side })[];
  release(): void;
}

export interface DrawnCard extends PlannedCard, Omit<Drafted, 'side'> {
  front: DrawnSide;
  back?: DrawnSide;
}

/** `createElement` would swallow a column called `key`, and `__proto__` too, so the props are set as they are. */
function elementFor(component: JSXElementConstructor<never> | ReactElement, props: object): ReactElement {
  if (isValidElement(component)) return component;
  const bare = Object.getOwnPropertyDescriptors(createElement(component as ComponentType));
  return Object.create(Object.prototype, { ...bare, props: { value: props, enumerable: true } });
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

export interface DrafterOptions {
  /** Records from before, by their keys. */
  earlier?: ReadonlyMap<string, SideRecord>;
  /** Is given the record of each side that is drawn. */
  records?: Map<string, SideRecord>;
  crew?: Crew;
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

  constructor(plan: Plan, { earlier, records = new Map(), crew }: DrafterOptions = {}) {
    this.plan = plan;
    this.crew = crew;
    this.#options = { baseDir: plan.baseDir, limits: plan.limits };
    this.#earlier = earlier;
    this.#records = records;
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
    return { ...card, front: front?.side as DrawnSide, back: back?.side, findings, release };
  }

  /** Undefined for a back that the deck does not have, or that renders nothing. */
  async drawSide(card: PlannedCard, name: Side): Promise<Drafted | undefined> {
    const component = this.plan.deck[name];
    if (!component) return undefined;
    const { props, notices } = watchProps(this.plan, card);
    try {
      return await withCommitted(elementFor(component, props), this.plan.limits, async (elements) => {
        wrapPaints(elements, recordPaint);
        const tree = packTree(elements);
        const { side, release } = await (tree ? this.#share(tree, `${card.name} ${name}`) : this.#drawOnce(elements));
        const found = side.record.findings.map(({ element = -1, ...finding }) => ({
          source: tree?.sources[element],
          ...finding,
        }));
        return { side, release, findings: [...notices(), ...found].map((finding) => ({ ...finding, side: name })) };
      });
    } catch (error) {
      if (name === 'back' && error instanceof DeckleError && error.code === 'empty-root' && !error.path)
        return undefined;
      throw error;
    }
  }

  /** For a tree that has no key. */
  async #drawOnce(elements: ChildNode[]): Promise<Omit<Drafted, 'findings'>> {
    const laid = new LaidHere(await drawTree(elements, this.#options), this.#options.limits);
    const layer = { here: async () => laid, anywhere: async () => laid };
    return { side: new DrawnSide(laid.record, layer, [], this.#options, laid), release() {} };
  }

  async #share(tree: PackedTree, owner: string): Promise<Omit<Drafted, 'findings'>> {
    // Two trees of one text may hold different functions, so such a tree is its card's alone.
    const hasFunctions = tree.held.some((value) => typeof value === 'function');
    const fonts = registeredFontsFingerprint();
    const key = cacheKey([], [hashTree(tree), fonts, this.#options, hasFunctions && owner]) as string;
    const use = this.#inUse.get(key) ?? { side: this.#find(key, tree, fonts, hasFunctions), users: 0 };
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

  async #find(key: string, tree: PackedTree, fonts: string, hasFunctions: boolean): Promise<DrawnSide> {
    const options = this.#options;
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
