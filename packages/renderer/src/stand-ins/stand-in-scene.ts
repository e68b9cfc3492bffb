import { type Drawing, repaint, sceneOf } from '../drawing.ts';
import { IDENTITY } from '../geometry.ts';
import type { Ink, Item, Scene } from '../paint/scene.ts';
import { forEachLeaf } from '../paint/scene-queries.ts';
import { scratchContext } from '../skia.ts';
import { outlineRun } from '../text/measure-run.ts';
import { standInArt } from './stand-in-art.ts';
import { withStandIns } from './stand-in-text.ts';

const standInInk = (ink: Ink): Ink =>
  typeof ink === 'object' && ink.type === 'pattern' ? { ...ink, picture: standInArt(ink.picture) } : ink;

function standInItem(item: Item): Item {
  switch (item.type) {
    case 'group': {
      const mirrored = item.mirrored && { ...item.mirrored, art: item.mirrored.art.map(standInItem) };
      return { ...item, items: item.items.map(standInItem), mask: item.mask?.map(standInItem), mirrored };
    }
    case 'text':
      return {
        type: 'fill',
        d: outlineRun(item.text, item.shaping, item.size, item.x, item.y),
        ink: standInInk(item.ink),
      };
    case 'draw':
      return { ...item, paint: (ctx, box) => withStandIns(ctx, () => item.paint(ctx, box)) };
    case 'image':
      return { ...item, picture: standInArt(item.picture) };
    default:
      return { ...item, ink: standInInk(item.ink) };
  }
}

/**
 * A drawing's scene with a bar code in place of every word. Glyphs are all that systems draw differently, so its pixels
 * are the same on each, and they still change with a word's characters, font, place, paint and whatever covers it.
 */
export function standInScene(drawing: Drawing, bleed: number): Scene {
  // Every outline of glyphs that goes into a scene is asked of this context.
  return withStandIns(scratchContext(), () => {
    const scene = repaint(drawing, bleed);
    return { ...scene, items: scene.items.map(standInItem) };
  });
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
