import { cutOf, type Drawing, sceneOf, type TreeNode } from '@deckle/renderer';
import type { CardSide, SidedCard } from '../card-side.ts';
import { HAIRLINE, isSameSize, sizeOf } from '../print/measures.ts';
import type { DrawnCard } from './draw-card.ts';

const isCard = (node: TreeNode): boolean =>
  node.type === 'Card' || node.children.some((child) => isSameSize(sizeOf(child), sizeOf(node)) && isCard(child));

export const sideOf = (drawing: Drawing): CardSide => ({
  width: drawing.width,
  height: drawing.height,
  isCard: isCard(drawing.tree),
  cut: cutOf(drawing, HAIRLINE / 2),
  sceneAt: (bleed) => sceneOf(drawing, bleed),
});

export const sidedCard = ({ name, title, row, copies, front, back }: DrawnCard): SidedCard => ({
  name,
  title,
  row,
  copies,
  front: sideOf(front),
  back: back && sideOf(back),
});
