import { type Limits, limitError } from '@deckle/core';
import type { Scene } from '@deckle/renderer';
import type { Plan, PlannedCard } from '../build/plan-deck.ts';
import type { SidedCard } from '../card-side.ts';
import { impose, layOutPages } from './impose.ts';
import { type PrintOptions, readPrintOptions } from './options.ts';
import { keepSide } from './paint-faces.ts';
import { type Piece, pieceOf } from './pieces.ts';

/** `subject` starts a sentence, and has its verb. */
export function checkPieces(subject: string, designs: readonly { copies: number }[], limits: Limits): void {
  const total = designs.reduce((sum, { copies }) => sum + copies, 0);
  if (total > limits.pieces)
    throw limitError('pieces', limits, `${subject} for ${total.toLocaleString('en-US')} pieces in all`);
}

/** Refuses more copies than `limits.pieces`. It needs no card to be drawn. */
export const checkDeckPieces = ({ deck, limits }: Plan, cards: readonly PlannedCard[]): void =>
  checkPieces(`The copies of the deck "${deck.name}" ask`, cards, limits);

/** Takes from a deck's cards what paper needs, and lays them on it. `bleed` overrides that of the options. */
export function createPrintJob(options: PrintOptions | undefined, bleed?: number) {
  // By itself first, since a spread would hide a `print` that is no object.
  readPrintOptions(options);
  const settings = readPrintOptions({ ...options, bleed: bleed ?? options?.bleed });
  const pieces: Piece[] = [];
  return {
    async add(card: SidedCard, index: number): Promise<void> {
      pieces[index] = {
        label: pieceOf(card).label,
        title: card.title,
        copies: card.copies,
        front: await keepSide(card.front, settings),
        back: card.back && settings.duplex ? await keepSide(card.back, settings) : undefined,
      };
    },
    layOut: (signal?: AbortSignal) => layOutPages(pieces, settings, signal),
    /** `copies` has another number for each card. */
    impose(signal?: AbortSignal, copies?: number[]): Promise<Scene[]> {
      const wanted = pieces.map((piece, index) => ({ ...piece, copies: copies?.[index] ?? piece.copies }));
      return impose(
        wanted.filter((piece) => piece.copies),
        settings,
        signal,
      );
    },
  };
}
