// Texts with one `fitGroup` take the smallest of their sizes.
import type { ChildNode } from '../react/elements.ts';
import type { Node, TextNode } from '../style/nodes.ts';
import type { Box } from './boxes.ts';

/** The font size of a group, in units. */
export interface GroupSize {
  group: string;
  size: number;
}

export interface FitSize extends GroupSize {
  /** The text that has this size had to shrink to it. */
  isShrunk: boolean;
}

type Member = TextNode & { fitGroup: string };

/** A group that shrinks may take room from another, but hardly more often than this. */
const MOST_ROUNDS = 4;

// A blank text has nothing to fit, so it must not hold the others down.
const isMember = (node: Node): node is Member =>
  node.kind === 'text' && node.fitGroup !== undefined && node.pieces.some(({ text }) => text.trim());

function findMembers(node: Node, members: Member[] = []): Member[] {
  if (isMember(node)) members.push(node);
  for (const child of node.children) findMembers(child, members);
  return members;
}

function findScales({ node, text, children }: Box, scales = new Map<Member, number>()): Map<Member, number> {
  if (text && isMember(node)) scales.set(node, text.scale);
  for (const { box } of children) findScales(box, scales);
  return scales;
}

function smallestOf(scales: Map<Member, number>): Map<string, FitSize> {
  const smallest = new Map<string, FitSize>();
  for (const [{ fitGroup: group, style }, scale] of scales) {
    const size = style.font.size * scale;
    if (size < (smallest.get(group)?.size ?? Infinity)) smallest.set(group, { group, size, isShrunk: scale < 1 });
  }
  return smallest;
}

/** The smallest size in each group of a drawing. */
export const fitSizesIn = (root: Box): FitSize[] => [...smallestOf(findScales(root)).values()];

/** Lays a tree out until the texts of each group agree. No group is larger than its size in `ceilings`. */
export function layOutGroups(root: Node, layOut: () => Box, ceilings: readonly GroupSize[] = []): Box {
  const members = findMembers(root);
  if (!members.length) return layOut();
  const holdTo = (sizes: Map<string, GroupSize>) => {
    for (const member of members) {
      const scale = (sizes.get(member.fitGroup)?.size ?? Infinity) / member.style.font.size;
      member.maxScale = Math.max(member.minScale, Math.min(member.maxScale ?? 1, scale));
    }
  };
  holdTo(new Map(ceilings.map((ceiling) => [ceiling.group, ceiling])));
  for (let round = 1; ; round++) {
    const box = layOut();
    const scales = findScales(box);
    holdTo(smallestOf(scales));
    if (round === MOST_ROUNDS || [...scales].every(([{ maxScale = 1 }, scale]) => scale < maxScale + 1e-9)) return box;
  }
}

/** Whether what React committed has a text in a group. */
export function hasFitGroup(elements: ChildNode[]): boolean {
  for (const open = [...elements]; open.length; ) {
    const node = open.pop() as ChildNode;
    if ('text' in node) continue;
    if (node.props.fitGroup) return true;
    for (const child of node.children) open.push(child);
  }
  return false;
}
