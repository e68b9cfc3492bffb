import { DeckleError } from '@deckle/core';
import {
  type Die,
  type Drawing,
  type Format,
  type PackedScene,
  type PackedTree,
  type Picture,
  restoreScene,
} from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';
import type { Laid, LaidHere, LayOptions } from './laid-side.ts';
import { findPicturesAgain } from './side-pictures.ts';
import type { SideRecord } from './side-record.ts';

/** How a side is laid out, when its record is not enough. */
export interface Layer {
  anywhere(): Promise<Laid>;
  here(): Promise<LaidHere>;
}

/** The trials that have been made, so that a back which all cards share has one. */
const trials = new WeakMap<SideRecord, Promise<void>>();

/** One side of a card. It answers from its record, and is laid out only for what that lacks. */
export class DrawnSide implements CardSide {
  readonly width: number;
  readonly height: number;
  readonly isCard: boolean;
  readonly cut: string | undefined;
  readonly die: Die;
  readonly record: SideRecord;
  readonly #layer: Layer;
  readonly #findPictures: () => Promise<Picture[] | undefined>;
  readonly #held: unknown[];
  #laid: Promise<Laid> | undefined;
  #here: Promise<LaidHere> | undefined;

  constructor(record: SideRecord, layer: Layer, held: PackedTree['held'], options: LayOptions, laid?: Laid) {
    ({ width: this.width, height: this.height, isCard: this.isCard, cut: this.cut, die: this.die } = record);
    this.record = record;
    this.#layer = layer;
    this.#held = held;
    this.#findPictures = () => findPicturesAgain(record.pictures, held, options);
    this.#laid = laid && Promise.resolve(laid);
    if (laid && 'drawing' in laid) this.#here = Promise.resolve(laid as LaidHere);
  }

  async hashAt(bleed: number): Promise<string | undefined> {
    const { hashes } = this.record;
    if (!(bleed in hashes)) hashes[bleed] = (await this.#ask((laid) => laid.hashAt(bleed))) ?? null;
    return hashes[bleed] ?? undefined;
  }

  async packAt(bleed: number): Promise<PackedScene> {
    const { scenes, isLive } = this.record;
    const stored = isLive ? undefined : (scenes[bleed] ?? (await this.#ask((laid) => laid.storeAt(bleed))));
    if (stored) scenes[bleed] = stored;
    const pictures = stored && (await this.#findPictures());
    return (pictures && restoreScene(stored, pictures, this.#held)) || (await this.#laidHere()).packAt(bleed);
  }

  encode(format: Format, dpi: number, bleed: number): Promise<Uint8Array> {
    return this.#ask((laid) => laid.encode(format, dpi, bleed));
  }

  tryPainting(): Promise<void> {
    if (!trials.has(this.record))
      trials.set(
        this.record,
        this.#ask((laid) => laid.tryPainting()),
      );
    return trials.get(this.record) as Promise<void>;
  }

  /** With its tree of boxes, which only this process can give. */
  async drawing(): Promise<Drawing> {
    return (await this.#laidHere()).drawing;
  }

  /** Lets a helper forget it. */
  release(): void {
    this.#laid?.then((laid) => laid.release()).catch(() => {});
  }

  #laidHere(): Promise<LaidHere> {
    this.#here ??= this.#layer.here().then((laid) => this.#checked(laid));
    return this.#here;
  }

  /** Whatever fails in a helper is done again here, to give the very error. */
  async #ask<T>(work: (laid: Laid) => Promise<T>): Promise<T> {
    this.#laid ??= this.#here ?? this.#layer.anywhere().then((laid) => this.#checked(laid));
    const laid = await this.#laid;
    return 'drawing' in laid ? work(laid) : work(laid).catch(async () => work(await this.#laidHere()));
  }

  /** A file that changes between the record and the layout would else be kept under the key of what it was. */
  #checked<T extends Laid>(laid: T): T {
    const [before, now] = [this.record, laid.record];
    if (before.isLive || JSON.stringify(before.pictures) === JSON.stringify(now.pictures)) return laid;
    laid.release();
    throw new DeckleError('image', 'A picture changed while this card was being built. Build again.');
  }
}
