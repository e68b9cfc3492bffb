import { type Drawing, sceneOf } from '../drawing.ts';
import { IDENTITY } from '../geometry.ts';
import type { Ink, Item, Scene } from '../paint/scene.ts';
import { forEachLeaf } from '../paint/scene-queries.ts';
import { scratchContext } from '../skia.ts';
import { outlineRun } from '../text/measure-run.ts';
import { findOutlines } from './find-outlines.ts';
import { standInArt } from './stand-in-art.ts';
import { withStandIns } from './stand-in-text.ts';

const standInInk = (ink: Ink): Ink =>
  typeof ink === 'object' && ink.type === 'pattern' ? { ...ink, picture: standInArt(ink.picture) } : ink;

function standInItem(item: Item, outlines: Map<string, string>): Item {
  const swap = <S extends { d: string }>(shape: S): S => ({ ...shape, d: outlines.get(shape.d) ?? shape.d });
  switch (item.type) {
    case 'group': {
      const all = (items: Item[]) => items.map((inner) => standInItem(inner, outlines));
      const { items, clip, mirrored } = item;
      return {
        ...item,
        items: all(items),
        clip: clip && swap(clip),
        mirrored: mirrored && { ...mirrored, art: all(mirrored.art) },
      };
    }
    case 'text': {
      const d = withStandIns(scratchContext(), () => outlineRun(item.text, item.shaping, item.size, item.x, item.y));
      return { type: 'fill', d, ink: standInInk(item.ink) };
    }
    case 'draw':
      return { ...item, paint: (ctx, box) => withStandIns(ctx, () => item.paint(ctx, box)) };
    case 'image':
      return { ...item, picture: standInArt(item.picture) };
    default:
      return { ...swap(item), ink: standInInk(item.ink) };
  }
}

/**
 * A drawing's scene with a bar code in place of every word. Glyphs are all that systems draw differently, so its pixels
 * are the same on each, and they still change with a word's characters, font, place, paint and whatever covers it.
 */
export function standInScene(drawing: Drawing, bleed: number): Scene {
  const [scene, outlines] = [sceneOf(drawing, bleed), findOutlines(drawing)];
  return { ...scene, items: scene.items.map((item) => standInItem(item, outlines)) };
}

/** The families that a drawing's texts and SVG art take from the system. */
export function installedFontsOf(drawing: Drawing): string[] {
  const families = new Set<string>();
  forEachLeaf(sceneOf(drawing).items, IDENTITY, (item) => {
    if (item.type === 'text' && item.shaping.typeface.system) families.add(item.shaping.typeface.alias);
    if (item.type === 'image') for (const family of item.picture.fonts ?? []) families.add(family);
  });
  return [...families].sort();
}
