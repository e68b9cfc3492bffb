import { FILL, Rectangle, type ShapeProps } from 'deckle';
import { PAPER } from '../theme.ts';

/** A band along the bottom edge, which runs into the bleed. */
export function Footer(props: ShapeProps) {
  return <Rectangle bleed x={0} bottom={0} width={FILL} strokeWidth={0} color={PAPER} {...props} />;
}
