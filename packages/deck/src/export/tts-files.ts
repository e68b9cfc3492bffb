import { createHash } from 'node:crypto';
import { basename, sep } from 'node:path';
import { eachAtOnce } from '@deckle/core';
import type { Scene } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import type { DrawnCard } from '../build/draw-card.ts';
import { PAGES_AT_ONCE } from '../print/encode-page.ts';
import { isSameSize } from '../print/measures.ts';
import { fitBack, pieceOf, SAME_CUT } from '../print/pieces.ts';
import type { CreateExporter, ExportJob } from './exporter.ts';
import { encodeOpaquePng, identifyScene } from './opaque-png.ts';
import { uprightSize } from './stand-up.ts';
import { type CustomDeck, type Sheet, savedObject } from './tts-object.ts';
import { CARDS_ON_SHEET, chooseGrid, composeSheet, faceOf } from './tts-sheets.ts';

/** The game's numbers for a card's shape. */
const SHAPES = { rounded: 0, circle: 4 };

const shapeOf = ({ front }: DrawnCard) => SHAPES[front.tree.type === 'Circle' ? 'circle' : 'rounded'];

function addressOf(path: string, base: URL | undefined): string {
  // Saved games hold a local path as it is, with no escapes.
  if (!base)
    return `file:///${path
      .split(sep)
      .join('/')
      .replace(/^\/(?!\/)/, '')}`;
  const url = new URL(base);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/${basename(path)}`;
  return url.href;
}

/** All the cards of a pile in the game have one size and shape. */
function sortIntoPiles(cards: DrawnCard[]): DrawnCard[][] {
  const piles: [DrawnCard, ...DrawnCard[]][] = [];
  for (const card of cards) {
    const pile = piles.find(
      ([first]) =>
        shapeOf(first) === shapeOf(card) && isSameSize(uprightSize(first.front), uprightSize(card.front), SAME_CUT),
    );
    if (pile) pile.push(card);
    else piles.push([card]);
  }
  return piles;
}

/** Gives a function that writes a picture once, and gives its address. */
function createPictureWriter({ plan: { limits }, put }: ExportJob, base: URL | undefined) {
  const written = new Map<string, Promise<string>>();
  return async (kind: string, scene: Scene) => {
    const key = cacheKey([scene], { format: 'tts' });
    const content = key ?? (await encodeOpaquePng(scene, limits));
    // The game keeps what it first fetched from an address, so a changed picture needs a new one.
    const path = `tts/${kind}-${createHash('sha256').update(content).digest('hex').slice(0, 12)}.png`;
    const make = async () => (typeof content === 'string' ? encodeOpaquePng(scene, limits) : content);
    const file = written.get(path) ?? put({ path, key, make });
    written.set(path, file);
    return addressOf(await file, base);
  };
}

/** Sheets of faces, their backs, and a saved object for Tabletop Simulator. */
export const ttsFiles: CreateExporter = (job) => {
  const { plan, dpi = 300, baseUrl, put } = job;
  const putPicture = createPictureWriter(job, baseUrl);

  async function putSheet(key: number, cards: DrawnCard[], isLone: boolean): Promise<CustomDeck> {
    const first = cards[0] as DrawnCard;
    const size = uprightSize(first.front);
    // A lone card has one plain picture. A deck's sheet is never a single row or column.
    const grid = chooseGrid(cards.length, size, dpi, isLone ? 1 : 2);
    const backs = cards.map(({ back }) => faceOf(back));
    const looks = new Set<string>();
    for (const back of backs) if (looks.size < 2) looks.add(await identifyScene(back, plan.limits));
    const UniqueBack = looks.size > 1;
    const faces = cards.map(({ front }) => faceOf(front));
    return {
      FaceURL: await putPicture(`faces-${key}`, composeSheet(faces, grid)),
      BackURL: UniqueBack
        ? await putPicture(`backs-${key}`, composeSheet(backs, grid))
        : await putPicture('back', composeSheet(backs.slice(0, 1), chooseGrid(1, size, dpi, 1))),
      NumWidth: grid.columns,
      NumHeight: grid.rows,
      BackIsHidden: true,
      UniqueBack,
      Type: shapeOf(first),
    };
  }

  return {
    async card(card) {
      if (card.back) fitBack(pieceOf(card), card.back);
    },
    async finish(all) {
      const piles = sortIntoPiles(all);
      const parts = piles.flatMap((pile) =>
        Array.from({ length: Math.ceil(pile.length / CARDS_ON_SHEET) }, (_, part) => ({
          pile,
          cards: pile.slice(part * CARDS_ON_SHEET, (part + 1) * CARDS_ON_SHEET),
        })),
      );
      const sheets: Sheet[] = [];
      const write = async ({ pile, cards }: (typeof parts)[number], index: number) => {
        const isLone = pile.length === 1 && pile[0]?.copies === 1;
        sheets[index] = { key: index + 1, cards, custom: await putSheet(index + 1, cards, isLone) };
      };
      await eachAtOnce(parts, write, PAGES_AT_ONCE);
      const text = savedObject(
        plan.deck.name,
        piles.map((pile) => sheets.filter((_, index) => parts[index]?.pile === pile)),
      );
      await put({ path: `tts/${plan.folder}.json`, key: cacheKey([], text), make: async () => Buffer.from(text) });
    },
  };
};
