import type { Limits } from '@deckle/core';
import {
  type ChildNode,
  cutOf,
  type Drawing,
  type DrawOptions,
  dieOf,
  drawTree,
  encodeScene,
  type Format,
  findingsOf,
  fitSizesOf,
  forEachLeaf,
  hashPaint,
  hashScene,
  IDENTITY,
  installedFontsState,
  type PackedScene,
  type PackedTree,
  packScene,
  picturesOf,
  type Scene,
  type StoredScene,
  sceneOf,
  storeScene,
  systemFontLookups,
  type TreeNode,
  unpackTree,
} from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';
import { HAIRLINE, isSameSize, sizeOf } from '../print/measures.ts';
import { noteCalls } from './calls.ts';
import { listPictures } from './side-pictures.ts';
import type { Call, SideRecord } from './side-record.ts';

export type LayOptions = Omit<DrawOptions, 'debug'>;

/** A side that has been laid out, in this process or in a helper. */
export interface Laid {
  record: SideRecord;
  hashAt(bleed: number): Promise<string | undefined>;
  /** Undefined for a scene that is of use only in the process that made it. */
  storeAt(bleed: number): Promise<StoredScene | undefined>;
  encode(format: Format, dpi: number, bleed: number): Promise<Uint8Array>;
  /** Meets what fails only in painting: damaged pixels, or a `Draw` that throws. */
  tryPainting(): Promise<void>;
  release(): void;
}

/** Small, since the pixels are of no use. */
const TRIAL_DPI = 20;

const isCard = (node: TreeNode): boolean =>
  node.type === 'Card' || node.children.some((child) => isSameSize(sizeOf(child), sizeOf(node)) && isCard(child));

export class LaidHere implements Laid {
  readonly drawing: Drawing;
  readonly record: SideRecord;
  /** The values that its tree holds. */
  #held: unknown[] = [];
  readonly #limits: Limits;
  readonly #scenes = new Map<number, Scene>();

  constructor(drawing: Drawing, limits: Limits) {
    this.drawing = drawing;
    this.#limits = limits;
    const { width, height, tree } = drawing;
    const findings = findingsOf(drawing);
    const outline = { isCard: isCard(tree), cut: cutOf(drawing, HAIRLINE / 2), die: dieOf(drawing) };
    this.record = {
      width,
      height,
      ...outline,
      findings,
      pictures: [],
      calls: [],
      hashes: {},
      scenes: {},
      isLive: true,
    };
  }

  /** Lays out a tree, and records all that the result depends on. */
  static async from(tree: PackedTree, options: LayOptions): Promise<LaidHere> {
    const { held, sources } = tree;
    const elements: ChildNode[] = unpackTree(tree);
    const calls = held.some((value) => typeof value === 'function') ? noteCalls(elements, held) : [];
    const lookups = systemFontLookups();
    const laid = new LaidHere(await drawTree(elements, options), options.limits);
    const { record, drawing } = laid;
    if (options.isDraft) record.fitSizes = fitSizesOf(drawing);
    // Other cards look fonts up meanwhile, so this may err, but only on the safe side.
    if (systemFontLookups() > lookups) record.installedFonts = installedFontsState();
    record.findings = findingsOf(drawing).map(({ source, ...finding }) => ({
      ...finding,
      element: source && sources.indexOf(source),
    }));
    if (held.length)
      forEachLeaf(sceneOf(drawing).items, IDENTITY, (item) => {
        if (item.type !== 'draw') return;
        const answer = hashPaint(item.paint, item.rect);
        calls.push(answer ? { held: held.indexOf(item.paint), prop: 'paint', args: [item.rect], answer } : undefined);
      });
    const pictures = listPictures(picturesOf(drawing), held);
    if (!pictures || calls.includes(undefined)) return laid;
    Object.assign(record, { pictures, calls: calls as Call[], isLive: undefined });
    laid.#held = held;
    return laid;
  }

  sceneAt(bleed: number): Scene {
    if (!this.#scenes.has(bleed)) this.#scenes.set(bleed, sceneOf(this.drawing, bleed));
    return this.#scenes.get(bleed) as Scene;
  }

  packAt = (bleed: number): PackedScene => packScene(this.sceneAt(bleed));
  hashAt = async (bleed: number) => hashScene(this.sceneAt(bleed));
  storeAt = async (bleed: number) => storeScene(this.packAt(bleed), this.#held);
  encode = (format: Format, dpi: number, bleed: number) =>
    encodeScene(this.sceneAt(bleed), format, { dpi, limits: this.#limits });

  async tryPainting(): Promise<void> {
    let mayFail = false;
    forEachLeaf(this.sceneAt(0).items, IDENTITY, (item) => {
      mayFail ||= !('ink' in item) || (typeof item.ink === 'object' && item.ink.type === 'pattern');
    });
    if (mayFail) await this.encode('raw', TRIAL_DPI, 0);
  }

  release(): void {}
}

/** A drawing as print sheets and exports take it. */
export function sideOf(drawing: Drawing, limits: Limits): CardSide {
  const laid = new LaidHere(drawing, limits);
  const { width, height, isCard, cut, die } = laid.record;
  return {
    width,
    height,
    isCard,
    cut,
    die,
    hashAt: laid.hashAt,
    encode: laid.encode,
    packAt: async (bleed) => laid.packAt(bleed),
  };
}
