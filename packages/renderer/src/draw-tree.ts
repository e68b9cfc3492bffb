// The pipeline after React: from what it committed to a drawing.
import type { Limits } from '@deckle/core';
import { loadPictures } from './assets/load-pictures.ts';
import { checkDrawing } from './checks/check-drawing.ts';
import { Drawing } from './drawing.ts';
import { type GroupSize, layOutGroups } from './layout/fit-groups.ts';
import { layOut } from './layout/lay-out.ts';
import { startYoga } from './layout/yoga.ts';
import { readPieces } from './markup/read-pieces.ts';
import { rehearse } from './paint/draw/record-paint.ts';
import type { ChildNode } from './react/elements.ts';
import type { DrawPaint } from './style/callbacks.ts';
import { resolveTree } from './style/resolve-tree.ts';
import { withLettering } from './text/lettering/apply-lettering.ts';

export interface DrawOptions {
  baseDir: string;
  limits: Limits;
  debug?: boolean;
  /** What the root inherits. */
  lang?: string;
  /** The sizes that other drawings have set for its groups. */
  fitSizes?: GroupSize[];
  /** Only its boxes are wanted, so it is neither painted nor checked. */
  isDraft?: boolean;
}

/** Replaces the function of each `Draw` in a tree. */
export function wrapPaints(elements: ChildNode[], wrap: (paint: DrawPaint) => DrawPaint): void {
  for (const open = [...elements]; open.length; ) {
    const node = open.pop() as ChildNode;
    if ('text' in node) continue;
    for (const child of node.children) open.push(child);
    const { paint } = node.props;
    if (node.spec?.kind === 'draw' && typeof paint === 'function')
      node.props = { ...node.props, paint: wrap(paint as DrawPaint) };
  }
}

export async function drawTree(elements: ChildNode[], options: DrawOptions): Promise<Drawing> {
  const { limits, baseDir, debug = false } = options;
  const tree = resolveTree(elements, limits, withLettering(readPieces), options.lang);
  const [pictures] = await Promise.all([loadPictures(tree.images, options), startYoga()]);
  const root = layOutGroups(tree.root, () => layOut(tree.root, pictures, limits), options.fitSizes);
  const { findings, scene } = options.isDraft
    ? { findings: [], scene: { width: root.size[0], height: root.size[1], items: [] } }
    : await checkDrawing(root, pictures, tree.problems);
  return new Drawing({ root, pictures, limits, baseDir, debug, findings, scene });
}

/** As `drawTree`, for a drawing whose `Draw` functions run again for each output. */
export async function drawLiveTree(elements: ChildNode[], options: DrawOptions): Promise<Drawing> {
  const rehearsals: ReturnType<typeof rehearse>[] = [];
  wrapPaints(elements, (paint) => {
    const rehearsal = rehearse(paint);
    rehearsals.push(rehearsal);
    return rehearsal.paint;
  });
  const drawing = await drawTree(elements, options);
  for (const { end } of rehearsals) end();
  return drawing;
}
