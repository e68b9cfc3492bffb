import { Circle, radialGradient, TextUniform } from 'deckle';
import { mix } from '../art/brush.tsx';
import { INK, KIND_COLORS, LABEL, PAPER } from '../theme.ts';
import { Glyph } from './symbols.tsx';

export const TOKENS = [
  { name: 'salt', color: KIND_COLORS.ship, copies: 24 },
  { name: 'oil', color: KIND_COLORS.light, copies: 18 },
  { name: 'pearl', color: KIND_COLORS.weather, copies: 12 },
] as const;

/** A Circle stays round in the bleed, where a Card would turn square. */
export function Token({ name, color }: (typeof TOKENS)[number]) {
  return (
    <Circle
      bleed
      radius="12.5mm"
      strokeWidth={0}
      fill={radialGradient([mix(color, PAPER, 0.25), color, mix(color, INK, 0.5)])}
      halign="center"
      valign="middle"
    >
      <Circle
        radius="10.5mm"
        fill="transparent"
        stroke={PAPER}
        dash={[0.1, 11.94]}
        lineCap="round"
        strokeWidth={5}
        halign="center"
        valign="middle"
        gap={4}
      >
        <Glyph name={name} size="11mm" />
        <TextUniform color={PAPER} font={LABEL} letterSpacing="0.14em">
          {name.toUpperCase()}
        </TextUniform>
      </Circle>
    </Circle>
  );
}
