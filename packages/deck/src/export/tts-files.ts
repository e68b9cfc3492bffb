import { createHash } from 'node:crypto';
import { basename, sep } from 'node:path';
import { breathe, eachAtOnce } from '@deckle/core';
import { type PackedScene, type Pair, packScene, type Scene, unpackScene } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import { PAGES_AT_ONCE } from '../print/encode-page.ts';
import { isSameSize, sizeOf, swap } from '../print/measures.ts';
import { fitBack, pieceOf, SAME_CUT } from '../print/pieces.ts';
import type { CreateExporter, ExportJob } from './exporter.ts';
import { encodeOpaquePng, identifyScene } from './opaque-png.ts';
import { type CustomDeck, type Pile, savedObject } from './tts-object.ts';
import { createShapeFinder } from './tts-shapes.ts';
import { CARDS_ON_SHEET, chooseGrid, composeSheet, faceOf, PLAIN_BACK } from './tts-sheets.ts';

/** What is kept of a card. Its size and its sides are as they lie on a sheet. */
interface TtsCard {
  title: string;
  copies: number;
  type: number;
  sideways: boolean;
  size: Pair;
  front: PackedScene;
  back?: PackedScene;
}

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
async function sortIntoPiles(cards: TtsCard[], signal?: AbortSignal): Promise<[TtsCard, ...TtsCard[]][]> {
  const piles: [TtsCard, ...TtsCard[]][] = [];
  for (const card of cards) {
    await breathe(signal);
    const pile = piles.find(([{ type, size }]) => type === card.type && isSameSize(size, card.size, SAME_CUT));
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
  const { plan, dpi = 300, baseUrl, signal, put } = job;
  const putPicture = createPictureWriter(job, baseUrl);
  const findShape = createShapeFinder(plan.limits);
  const kept: TtsCard[] = [];

  async function putSheet(key: number, cards: TtsCard[], isLone: boolean): Promise<CustomDeck> {
    const { size, type } = cards[0] as TtsCard;
    // A lone card has one plain picture. A deck's sheet is never a single row or column.
    const grid = chooseGrid(cards.length, size, dpi, isLone ? 1 : 2);
    const backs = cards.map(({ back }) => (back ? unpackScene(back) : PLAIN_BACK));
    const looks = new Set<string>();
    for (const back of backs) if (looks.size < 2) looks.add(await identifyScene(back, plan.limits));
    const UniqueBack = looks.size > 1;
    const faces = cards.map(({ front }) => unpackScene(front));
    return {
      FaceURL: await putPicture(`faces-${key}`, composeSheet(faces, grid)),
      BackURL: UniqueBack
        ? await putPicture(`backs-${key}`, composeSheet(backs, grid))
        : await putPicture('back', composeSheet(backs.slice(0, 1), chooseGrid(1, size, dpi, 1))),
      NumWidth: grid.columns,
      NumHeight: grid.rows,
      BackIsHidden: true,
      UniqueBack,
      Type: type,
    };
  }

  return {
    async card(card, index) {
      const { title, copies, front, back } = card;
      if (back) fitBack(pieceOf(card), back);
      const shape = await findShape(front);
      const { type, sideways, bounds } = shape;
      const size = sideways ? swap(sizeOf(bounds)) : sizeOf(bounds);
      // A back turns with its front, unless it lies the other way to begin with.
      const turnsBack = !!back && sideways === isSameSize(sizeOf(front), sizeOf(back), SAME_CUT);
      kept[index] = {
        title,
        copies,
        type,
        sideways,
        size,
        front: packScene(await faceOf(front, shape, size, sideways)),
        back: back && packScene(await faceOf(back, await findShape(back), size, turnsBack)),
      };
    },
    async finish() {
      const piles: Pile[] = [];
      const parts = (await sortIntoPiles(kept, signal)).flatMap((all) => {
        const pile: Pile = { size: all[0].size, sheets: [] };
        piles.push(pile);
        return Array.from({ length: Math.ceil(all.length / CARDS_ON_SHEET) }, (_, part) => ({
          pile,
          part,
          cards: all.slice(part * CARDS_ON_SHEET, (part + 1) * CARDS_ON_SHEET),
          isLone: all.length === 1 && all[0].copies === 1,
        }));
      });
      const write = async ({ pile, part, cards, isLone }: (typeof parts)[number], index: number) => {
        await breathe(signal);
        pile.sheets[part] = {
          key: index + 1,
          cards: cards.map(({ title, copies, sideways }) => ({ title, copies, sideways })),
          custom: await putSheet(index + 1, cards, isLone),
        };
      };
      await eachAtOnce(parts, write, PAGES_AT_ONCE);
      const { name } = plan.deck;
      const key = cacheKey([], { name, piles });
      await put({ path: `tts/${plan.folder}.json`, key, make: () => savedObject(name, piles) });
    },
  };
};
