// Every copy on sheets of board, far enough apart for the knives of a die.
import { DeckleError, hashBytes } from '@deckle/core';
import { composeCollage, multiply, type PageSource, type PressSettings, translation } from '@deckle/renderer';
import type { CardSide, SidedCard } from '../card-side.ts';
import { arrange, fitsPage } from '../print/arrange.ts';
import { growRect, inMillimetres, showSize, sizeOf } from '../print/measures.ts';
import { type PrintSettings, readPrintOptions } from '../print/options.ts';
import { type Face, keepSide } from '../print/paint-faces.ts';
import { fitBack, type Piece, pieceOf } from '../print/pieces.ts';
import { backOf, frontOf } from '../print/sheet-sides.ts';

/** A page of `press`. */
export interface PressedPage extends PageSource {
  /** The same for two pages only if they look the same. */
  id: string;
  isHashed: boolean;
}

/** One thing to make, and how many of it. */
export interface Order {
  title: string;
  copies: number;
  size: string;
  front: PressedPage;
  back?: PressedPage;
}

export function createPunchboards(press: PressSettings, board: NonNullable<PressSettings['punchboard']>) {
  const { size, spacing, margin } = board;
  // Two neighbours share the room between them.
  const bleed = Math.min(press.bleed, spacing / 2);
  const settings: PrintSettings = {
    ...readPrintOptions({ page: size, orientation: size[0] <= size[1] ? 'portrait' : 'landscape', bleed }),
    gap: spacing - 2 * bleed,
    margin: margin - bleed,
  };
  const pieces: Piece[] = [];

  function pageOf(label: string, faces: Face[]): PressedPage {
    const toPage = translation(press.bleed, press.bleed);
    const parts = faces.map(({ side, matrix, trim }) => ({
      scene: side.scene,
      matrix: multiply(toPage, matrix, translation(-side.bleed, -side.bleed)),
      clip: growRect({ ...trim, x: trim.x + press.bleed, y: trim.y + press.bleed }, bleed),
    }));
    const dies = faces.map(({ side, matrix }) => ({ ...side.die, matrix: multiply(toPage, matrix) }));
    const sheet = () => ({
      scene: { ...composeCollage([size[0] + 2 * press.bleed, size[1] + 2 * press.bleed], parts) },
      bleed: press.bleed,
      dies: press.dieLines === false ? [] : dies,
    });
    const id = hashBytes(JSON.stringify([parts.map(({ scene }) => scene.id), dies]));
    return { label, sheet, id, isHashed: parts.every(({ scene }) => scene.hash) };
  }

  return {
    async add(card: SidedCard, index: number): Promise<void> {
      const { front, back, copies } = card;
      const { label } = pieceOf(card);
      if (!fitsPage(sizeOf(front), settings))
        throw new DeckleError(
          'print',
          `${label} is ${showSize(sizeOf(front))}, too large for a punchboard of ${showSize(size)} with margins of ${inMillimetres(margin)} mm. Give press.punchboard a larger size.`,
        );
      if (back) fitBack(pieceOf(card), back);
      const keep = (side: CardSide) => keepSide(side, settings);
      pieces[index] = { label, copies, front: await keep(front), back: back && (await keep(back)) };
    },
    /** Boards that are alike are one order. */
    async orders(signal?: AbortSignal): Promise<Order[]> {
      const sized = pieces.map((piece) => ({ ...piece, size: sizeOf(piece.front) }));
      const orders = new Map<string, Order>();
      for (const slots of (await arrange(sized, settings, signal)).sheets) {
        const title = `Punchboard ${orders.size + 1}`;
        const front = pageOf(title, slots.map(frontOf));
        // A board is turned over from left to right.
        const backs = slots.flatMap((slot) => backOf(slot, [-1, 0, 0, 1, size[0], 0]));
        const back = backs.length ? pageOf(`${title}, on its back`, backs) : undefined;
        const key = `${front.id} ${back?.id}`;
        const order = orders.get(key) ?? { title, copies: 0, size: showSize(size), front, back };
        order.copies++;
        orders.set(key, order);
      }
      return [...orders.values()];
    },
  };
}
