import { readCardSize } from '@deckle/components';
import { DeckleError, eachAtOnce } from '@deckle/core';
import type { Drawing, Pair, Scene } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import type { DrawnCard } from '../build/draw-card.ts';
import { isSameSize, showSize, sizeOf, turnLeft, turnRight } from '../print/measures.ts';
import { fitBack, pieceOf, SAME_CUT } from '../print/pieces.ts';
import type { CreateExporter } from './exporter.ts';
import { encodeOpaquePng, identifyScene } from './opaque-png.ts';
import { SHOPS, type Shop } from './shops.ts';
import { standUp, uprightSize } from './stand-up.ts';

function findProduct(shop: Shop, card: DrawnCard): { size: string; pixels: Pair } {
  const offered = Object.entries(shop.pixels).map(([size, pixels]) => ({ size, pixels, trim: readCardSize(size) }));
  const product = offered.find(({ trim }) => isSameSize(trim, uprightSize(card.front), SAME_CUT));
  if (product) return product;
  const list = offered.map(({ size, trim }) => `${size} (${showSize(trim)})`).join(', ');
  throw new DeckleError(
    'print',
    `${pieceOf(card).label} is ${showSize(sizeOf(card.front))}, a size that Deckle does not have for ${shop.name}. Give its Card one of these: ${list}.`,
  );
}

function frameSide(drawing: Drawing, pixels: Pair, turn: typeof turnLeft): Scene {
  const trim = uprightSize(drawing);
  return standUp(drawing, pixels, Math.ceil(Math.max(pixels[0] - trim[0], pixels[1] - trim[1]) / 2), turn);
}

/** A spreadsheet would run a cell that starts like a formula. `guard` goes in front of such a one. */
function csvCell(value: string, guard: string): string {
  const text = /^[=+\-@\t\r]/.test(value) ? guard + value : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One picture for each design, as the shop wants it, and a list of how many to order. */
export function shopFiles(format: keyof typeof SHOPS): CreateExporter {
  const shop = SHOPS[format];
  return ({ plan: { limits }, put }) => {
    const putSide = (file: string, card: DrawnCard, scene: Scene) =>
      put({
        path: `${format}/${file}`,
        card: card.name,
        key: cacheKey([scene], { format }),
        make: () => encodeOpaquePng(scene, limits),
      });

    /** Writes each different back once, under the name of the first card that has it. */
    async function putBacks(cards: DrawnCard[]): Promise<Map<DrawnCard, string>> {
      const firsts = new Map<string, { file: string; card: DrawnCard; scene: Scene }>();
      const files = new Map<DrawnCard, string>();
      for (const card of cards) {
        if (!card.back) continue;
        // A shop turns a card on its long edge, so a landscape back must lie the other way from its front.
        const scene = frameSide(card.back, findProduct(shop, card).pixels, turnRight);
        const id = await identifyScene(scene, limits);
        const first = firsts.get(id) ?? { file: `${card.name}.back.png`, card, scene };
        firsts.set(id, first);
        files.set(card, first.file);
      }
      await eachAtOnce([...firsts.values()], async ({ file, card, scene }) => void (await putSide(file, card, scene)));
      return files;
    }

    return {
      async card(card) {
        const { pixels } = findProduct(shop, card);
        if (card.back) fitBack(pieceOf(card), card.back);
        await putSide(`${card.name}.png`, card, frameSide(card.front, pixels, turnLeft));
      },
      async finish(cards) {
        const backs = await putBacks(cards);
        const rows = cards.map((card) => [
          csvCell(card.title, "'"),
          card.copies,
          findProduct(shop, card).size,
          csvCell(`${card.name}.png`, './'),
          csvCell(backs.get(card) ?? '', './'),
        ]);
        // Without the byte-order mark, Excel misreads names that are not ASCII.
        const text = `\uFEFF${['name,quantity,size,front,back', ...rows].join('\n')}\n`;
        await put({ path: `${format}/quantities.csv`, key: cacheKey([], text), make: async () => Buffer.from(text) });
      },
    };
  };
}
