import { join } from 'node:path';
import { DeckleError, eachAtOnce, hashBytes, nameKey } from '@deckle/core';
import {
  type BuildError,
  checkLanguages,
  chooseLanguages,
  type Deck,
  Drafter,
  planLanguages,
  toBuildError,
} from '@deckle/deck';
import { Drawing, hashScene, sceneOf } from '@deckle/renderer';
import { drawBaseline } from './baseline/draw-baseline.ts';
import { listPictures, readBaseline } from './baseline/picture-files.ts';
import { type Comparison, compareDrawing } from './compare/compare-drawing.ts';
import type { SnapshotSettings } from './options.ts';
import { nameCard } from './wording.ts';

/** One side of a card, or a lone drawing, checked against its baseline. */
export interface Picture {
  /** Its baseline's path within the test file's folder of them. */
  file: string;
  /** The card and its row. Empty for a lone drawing. */
  label: string;
  status: Comparison['kind'] | 'added';
  /** Kept only if it may have to be shown. */
  drawing?: Drawing;
}

export interface Check {
  /** The test file's folder of baselines. */
  folder: string;
  /** The snapshot's name: a lone drawing's file without its extension, or the folder of decks. */
  name: string;
  settings: SnapshotSettings;
  signal: AbortSignal;
  /** Takes the new baseline of each picture that does not match. Absent if none may be written. */
  save?: (file: string, bytes: Buffer) => Promise<void>;
  /** Also replaces a baseline that matches here, but would not on another system. */
  upgrade: boolean;
}

export interface Outcome {
  /** In the order of the rows. */
  pictures: Picture[];
  /** Baselines of cards that are gone. */
  removed: string[];
  errors: BuildError[];
}

function remember<T>(known: Map<string, T>, key: string | undefined, make: () => T): T {
  if (key === undefined) return make();
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

/** Checks pictures one by one. Most backs are alike, so those that are `shared` are painted once. */
function createChecker({ folder, settings, save, upgrade }: Check) {
  const statuses = new Map<string, Promise<Picture['status']>>();
  let last: { scene?: string; bytes: Promise<Buffer> } | undefined;
  return async (drawing: Drawing, file: string, label: string, shared = false): Promise<Picture> => {
    const baseline = await readBaseline(join(folder, file));
    const scene = shared ? hashScene(sceneOf(drawing, settings.output.bleed)) : undefined;
    const status = baseline
      ? await remember(statuses, scene && `${scene} ${hashBytes(baseline)}`, () =>
          compareDrawing(drawing, baseline, settings, { quick: true, upgrade }).then(({ kind }) => kind),
        )
      : 'added';
    if (status === 'same') return { file, label, status };
    if (!save) return { file, label, status, drawing };
    const bytes = scene && scene === last?.scene ? last.bytes : drawBaseline(drawing, settings);
    if (scene) last = { scene, bytes };
    await save(file, await bytes);
    return { file, label, status };
  };
}

async function* planEach(decks: Deck[], { lang, render }: SnapshotSettings) {
  checkLanguages(decks, lang);
  for (const deck of decks) {
    const planIn = await planLanguages(deck, render);
    for (const chosen of chooseLanguages(deck, lang)) yield planIn(chosen);
  }
}

async function checkDecks(decks: Deck[], check: Check): Promise<Outcome> {
  const { folder, name, settings, signal } = check;
  const checkPicture = createChecker(check);
  const stored = (await listPictures(join(folder, name))).map((file) => `${name}/${file}`);
  // A name that differs only in case is the same file on some systems, so it is on all.
  const byKey = new Map(stored.map((file) => [nameKey(file), file]));
  const results: (Picture[] | BuildError)[][] = [];
  for await (const plan of planEach(decks, settings)) {
    const { deck } = plan;
    if (!plan.cards.length)
      throw new DeckleError('deck', `The deck "${deck.name}" has nothing to compare. ${plan.warnings.at(-1)?.message}`);
    const ofDeck: (Picture[] | BuildError)[] = [];
    results.push(ofDeck);
    const drafter = new Drafter(plan, { wanted: plan.cards, signal });
    await eachAtOnce(plan.cards, async (card, index) => {
      signal.throwIfAborted();
      const place = { deck: deck.name, lang: plan.lang, card: card.title, row: card.row };
      try {
        const pictures: Picture[] = [];
        const drawn = await drafter.drawCard(card);
        const drawings = await Promise.all([drawn.front.drawing(), drawn.back?.drawing()]).finally(drawn.release);
        for (const [isBack, drawing] of drawings.entries()) {
          if (!drawing) continue;
          const file = `${name}/${plan.folder}/${card.name}${isBack ? '.back' : ''}.png`;
          const label = nameCard({ ...place, side: isBack ? 'back' : 'front' });
          pictures.push(await checkPicture(drawing, byKey.get(nameKey(file)) ?? file, label, Boolean(isBack)));
        }
        ofDeck[index] = pictures;
      } catch (error) {
        // A full disk is no fault of the card's.
        if (error instanceof DeckleError && error.code === 'write') throw error;
        ofDeck[index] = toBuildError(error, place);
      }
    }).finally(() => drafter.close());
  }
  const pictures = results
    .flat()
    .filter((result) => Array.isArray(result))
    .flat();
  const errors = results.flat().filter((result): result is BuildError => !Array.isArray(result));
  const wanted = new Set(pictures.map(({ file }) => file));
  // A card that failed is not gone.
  return { pictures, errors, removed: errors.length ? [] : stored.filter((file) => !wanted.has(file)) };
}

/** Compares every picture of a snapshot with its baseline. */
export async function checkPictures(subject: Drawing | Deck[], check: Check): Promise<Outcome> {
  if (!(subject instanceof Drawing)) return checkDecks(subject, check);
  return { pictures: [await createChecker(check)(subject, `${check.name}.png`, '')], removed: [], errors: [] };
}
