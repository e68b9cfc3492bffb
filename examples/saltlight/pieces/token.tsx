import { Circle, mm, Path, radialGradient, TextUniform } from 'deckle';
import { mix } from '../art/brush.tsx';
import { oval, polar, repeat } from '../art/paths.ts';
import { INK, KIND_COLORS, LABEL, PAPER } from '../theme.ts';
import { Glyph } from './symbols.tsx';

export const TOKENS = [
  { name: 'salt', color: KIND_COLORS.ship, copies: 24 },
  { name: 'oil', color: KIND_COLORS.light, copies: 18 },
  { name: 'pearl', color: KIND_COLORS.weather, copies: 12 },
] as const;

const RADIUS = mm(12.5);
const BEADS = repeat(48, (i) => oval(...polar([RADIUS, RADIUS], mm(10.3), i * 7.5), 2.8));

/** A Circle stays round in the bleed, where a Card would turn square. */
export function Token({ name, color }: (typeof TOKENS)[number]) {
  const fill = radialGradient([mix(color, PAPER, 0.25), color, mix(color, INK, 0.5)]);
  return (
    <Circle bleed radius={RADIUS} fill={fill} strokeWidth={0} halign="center" valign="middle" gap={4}>
      <Path x={0} y={0} d={BEADS} fill={PAPER} strokeWidth={0} />
      <Glyph name={name} size="11mm" />
      <TextUniform color={PAPER} font={LABEL} letterSpacing="0.14em">
        {name.toUpperCase()}
      </TextUniform>
    </Circle>
  );
}
