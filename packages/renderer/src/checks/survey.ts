import type { Pictures } from '../assets/picture.ts';
import { IDENTITY, type Matrix, multiply } from '../geometry.ts';
import type { Box } from '../layout/boxes.ts';
import type { Visit } from '../layout/walk.ts';
import { paintTree } from '../paint/paint-tree.ts';
import type { GroupItem, Item, Scene } from '../paint/scene.ts';
import { type Mark, marksOf } from './marks.ts';

/** A group where it stands in the scene. */
export interface Level {
  group: GroupItem;
  /** From the group's coordinates to the root's. */
  matrix: Matrix;
  above?: Level;
  /** The box that it belongs to. */
  visit: Visit;
  /** Of this group and all above it together. */
  opacity: number;
}

/** One thing that is painted. */
export interface Leaf {
  item: Exclude<Item, GroupItem>;
  level: Level;
  /** In the order of painting. */
  index: number;
}

export interface PaintedText {
  visit: Visit;
  /** Inside its own mask and filter. Undefined if a clip has left nothing of it. */
  level?: Level;
  /** Its leaves, with those of its inline elements, run from the first up to the second. */
  span: [from: number, to: number];
  marks: Mark[];
}

export interface Survey {
  scene: Scene;
  leaves: Leaf[];
  texts: PaintedText[];
}

export function levelsOf(level: Level | undefined): Level[] {
  const levels: Level[] = [];
  for (let at = level; at; at = at.above) levels.push(at);
  return levels;
}

/** Paints a tree, and lists what is painted, and which box painted it. */
export function survey(root: Box, pictures: Pictures, bleed = 0): Survey {
  const visits = new Map<GroupItem, Visit>();
  const bodies = new Map<GroupItem, Visit>();
  const texts = new Map<Visit, PaintedText>();
  const inlines = new Map<Visit | undefined, Visit[]>();
  const scene = paintTree(root, pictures, bleed, false, (visit, group, inner) => {
    visits.set(group, visit);
    if (visit.box.text) bodies.set(inner, visit);
    // A box is told of after its children.
    if (visit.parent?.box.text && !inlines.get(visit.parent)?.push(visit)) inlines.set(visit.parent, [visit]);
    if (visit.box.text) texts.set(visit, { visit, span: [0, 0], marks: marksOf(visit, inlines.get(visit) ?? []) });
  });

  const leaves: Leaf[] = [];
  function enter(group: GroupItem, above?: Level): void {
    // With bleed, the root lies in a group that moves it.
    const visit = visits.get(group) ?? above?.visit ?? visits.get(group.items[0] as GroupItem);
    if (!visit) return;
    const outer = above?.matrix ?? IDENTITY;
    const opacity = (above?.opacity ?? 1) * (group.opacity ?? 1);
    const level = { group, above, visit, opacity, matrix: group.matrix ? multiply(outer, group.matrix) : outer };
    const from = leaves.length;
    for (const item of group.items) {
      if (item.type === 'group') enter(item, level);
      else leaves.push({ item, level, index: leaves.length });
    }
    const text = bodies.has(group) && texts.get(visit);
    if (text) Object.assign(text, { level, span: [from, leaves.length] });
  }
  for (const item of scene.items) if (item.type === 'group') enter(item);
  return { scene, leaves, texts: [...texts.values()].sort((a, b) => a.span[0] - b.span[0]) };
}

/** Items that paint only these leaves, each within its groups. Of the `bare` levels only the place and the clip are kept. */
export function itemsOf(leaves: Leaf[], bare: Level[] = []): Item[] {
  const top: Item[] = [];
  const copies = new Map<Level, Item[]>();
  function contentOf(level: Level | undefined): Item[] {
    if (!level) return top;
    const items = copies.get(level) ?? [];
    const { type, matrix, clip } = level.group;
    const group = bare.includes(level) ? { type, matrix, clip } : level.group;
    if (!copies.has(level)) contentOf(level.above).push({ ...group, items });
    copies.set(level, items);
    return items;
  }
  for (const { item, level } of leaves) contentOf(level).push(item);
  return top;
}
