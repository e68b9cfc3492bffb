import { Card, Circle, FILL, radialGradient, TextUniform } from 'deckle';
import { At, Fill, mix, Stroke, shine, tint } from '../art/brush.tsx';
import { oval, polar, polygon, repeat, scallops, star, times } from '../art/paths.ts';
import { Scene } from '../art/scene.tsx';
import { DISPLAY, GOLD, INK, PAPER } from '../theme.ts';

const CENTRE = [375, 395] as const;

export const night = (center: readonly [number, number]) => radialGradient(['#27548a', INK], { center, radius: 560 });

/** The compass, the waves and the name, in a card's units. */
export function Emblem() {
  const rays = repeat(24, (i) => polygon([CENTRE, polar(CENTRE, 800, i * 15 - 3), polar(CENTRE, 800, i * 15 + 3)]));
  const ticks = repeat(72, (i) => `M${polar(CENTRE, 238, i * 5)}L${polar(CENTRE, i % 3 ? 246 : 256, i * 5)}`);
  return (
    <>
      <Fill d={rays} paint={shine(...CENTRE, 620, [tint('#7fb8ee', 0.4), tint('#7fb8ee', 0)])} />
      <Fill d={star(CENTRE, 4, 325, 150)} paint={GOLD} />
      <Fill d={oval(...CENTRE, 268)} paint={INK} />
      <Stroke d={ticks + oval(...CENTRE, 266)} width={3} paint={GOLD} />
      <Circle x={CENTRE[0] - 226} y={CENTRE[1] - 226} radius={226} fill={GOLD} strokeWidth={0} />
      <Circle x={CENTRE[0] - 220} y={CENTRE[1] - 220} radius={220} strokeWidth={0} clip>
        <At x={-20} y={8} scale={0.64}>
          <Scene layers="stars sunset sea beam rock tower ripples" palette="dusk" seed="back" />
        </At>
      </Circle>
      {times(4, (row) => (
        <Fill
          key={row}
          d={scallops(920 + row * 36, 75, 11, 25 + (row % 2) * 37.5, 1100)}
          paint={mix('#2c5f96', INK, row / 3.4)}
        />
      ))}
      <TextUniform x={0} y={742} width={FILL} halign="center" color={PAPER} font={{ ...DISPLAY, size: '27pt' }}>
        Saltlight
      </TextUniform>
    </>
  );
}

export const Back = () => (
  <Card size="poker" fill={night(CENTRE)}>
    <Emblem />
  </Card>
);
