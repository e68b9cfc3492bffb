import { readCardSize } from '@deckle/components';
import { breathe, csvCell, DeckleError, eachAtOnce } from '@deckle/core';
import { type PackedScene, type Pair, packScene, type Scene, unpackScene } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import type { CardSide, SidedCard } from '../card-side.ts';
import { isSameSize, showSize, sizeOf, turnLeft, turnRight } from '../print/measures.ts';
import { fitBack, pieceOf, SAME_CUT } from '../print/pieces.ts';
import type { CreateExporter } from './exporter.ts';
import { encodeOpaquePng, identifyScene } from './opaque-png.ts';
import { SHOPS, type Shop } from './shops.ts';
import { standUp, uprightSize } from './stand-up.ts';

function findProduct(shop: Shop, card: SidedCard): { size: string; pixels: Pair } {
  const offered = Object.entries(shop.pixels).map(([size, pixels]) => ({ size, pixels, trim: readCardSize(size) }));
  const product = offered.find(({ trim }) => isSameSize(trim, uprightSize(card.front), SAME_CUT));
  if (product) return product;
  const list = offered.map(({ size, trim }) => `${size} (${showSize(trim)})`).join(', ');
  throw new DeckleError(
    'print',
    `${pieceOf(card).label} is ${showSize(sizeOf(card.front))}, a size that Deckle does not have for ${shop.name}. Give its Card one of these: ${list}.`,
  );
}

function frameSide(side: CardSide, pixels: Pair, turn: typeof turnLeft): Promise<Scene> {
  const trim = uprightSize(side);
  return standUp(side, pixels, Math.ceil(Math.max(pixels[0] - trim[0], pixels[1] - trim[1]) / 2), turn);
}

/** What is kept of a card. */
interface Order extends Pick<SidedCard, 'name' | 'title' | 'copies'> {
  size: string;
  /** The same for two cards only if their backs look the same. */
  back?: string;
}

/** One picture for each design, as the shop wants it, and a list of how many to order. */
export function shopFiles(format: keyof typeof SHOPS): CreateExporter {
  const shop = SHOPS[format];
  return ({ plan: { limits }, signal, put }) => {
    const orders: Order[] = [];
    const backs = new Map<string, PackedScene>();
    const putSide = (file: string, card: string, scene: Scene) =>
      put({
        path: `${format}/${file}`,
        card,
        key: cacheKey([scene], { format }),
        make: () => encodeOpaquePng(scene, limits),
      });

    async function keepBack(side: CardSide, pixels: Pair): Promise<string> {
      // A shop turns a card on its long edge, so a landscape back must lie the other way from its front.
      const scene = await frameSide(side, pixels, turnRight);
      const id = await identifyScene(scene, limits);
      if (!backs.has(id)) backs.set(id, packScene(scene));
      return id;
    }

    return {
      async card(card, index) {
        const { name, title, copies, front, back } = card;
        const { size, pixels } = findProduct(shop, card);
        if (back) fitBack(pieceOf(card), back);
        await putSide(`${name}.png`, name, await frameSide(front, pixels, turnLeft));
        orders[index] = { name, title, copies, size, back: back && (await keepBack(back, pixels)) };
      },
      async finish() {
        // Each different back is written once, under the name of the first card that has it.
        const firsts = new Map<string, string>();
        for (const { name, back } of orders) if (back && !firsts.has(back)) firsts.set(back, name);
        await eachAtOnce([...firsts], async ([id, name]) => {
          await breathe(signal);
          await putSide(`${name}.back.png`, name, unpackScene(backs.get(id) as PackedScene));
        });
        const rows = orders.map(({ name, title, copies, size, back }) => [
          csvCell(title),
          copies,
          size,
          csvCell(`${name}.png`, './'),
          csvCell(back ? `${firsts.get(back)}.back.png` : '', './'),
        ]);
        // Without the byte-order mark, Excel misreads names that are not ASCII.
        const text = `\uFEFF${['name,quantity,size,front,back', ...rows].join('\n')}\n`;
        await put({ path: `${format}/quantities.csv`, key: cacheKey([], text), make: async () => Buffer.from(text) });
      },
    };
  };
}
