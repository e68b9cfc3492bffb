import { hashBytes } from '@deckle/core';
import { type Matrix, type Pair, type Rect, rectPath } from '../geometry.ts';
import { type PackedScene, unpackScene } from './packed-scene.ts';
import type { Item, Scene } from './scene.ts';
import { hashScene } from './scene-queries.ts';

/** One use of a scene on a page. */
export interface Placed {
  scene: PackedScene;
  /** From the scene to the page. */
  matrix?: Matrix;
  /** On the page. */
  clip?: Rect;
}

/** What a page is put together from. */
export interface Collage {
  parts: Placed[];
  /** The same for two pages only if they look the same. */
  id: string;
}

const collages = new WeakMap<Scene, Collage>();

function itemsOf(parts: Placed[]): Item[] {
  const unpacked = new Map<string, Item[]>();
  return parts.flatMap(({ scene, matrix, clip }) => {
    const own = unpacked.get(scene.id) ?? unpackScene(scene).items;
    unpacked.set(scene.id, own);
    const items: Item[] = matrix ? [{ type: 'group', matrix, items: own }] : own;
    return clip ? [{ type: 'group', clip: { d: rectPath(clip) }, items }] : items;
  });
}

/** A page of packed scenes. Its items are made each time that they are asked for, so thousands of pages take little room. */
export function composeCollage([width, height]: Pair, parts: Placed[]): Scene {
  const page = {
    width,
    height,
    get items() {
      return itemsOf(parts);
    },
  };
  const places = parts.map(({ scene, matrix, clip }) => [scene.id, matrix, clip]);
  collages.set(page, { parts, id: hashBytes(JSON.stringify([width, height, places])) });
  return page;
}

export const collageOf = (page: Scene): Collage | undefined => collages.get(page);

/** As `hashScene`, but it unpacks nothing. */
export function hashPage(page: Scene): string | undefined {
  const collage = collageOf(page);
  if (!collage) return hashScene(page);
  return collage.parts.every(({ scene }) => scene.hash) ? collage.id : undefined;
}
