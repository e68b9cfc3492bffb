import { Icon } from 'deckle';
import { At, Fill, Halo, mix, tint, usePalette } from './brush.tsx';
import { oval, WIDTH } from './paths.ts';

const SIZE = 420;

/** An icon as the subject, lit from above: each paler copy is cut to a smaller pool of light. */
export function Creature({ name }: { name: string }) {
  const { pale, accent, glow, dark } = usePalette();
  const icon = (color: string, drop = 0) => (
    <Icon name={name} x={-SIZE / 2} y={drop - SIZE / 2} size={SIZE} color={color} />
  );
  return (
    <At x={WIDTH / 2 + 10} y={325}>
      <Halo x={0} y={0} radii={[262, 224]} color={tint(glow, 0.1)} />
      <Fill d={oval(0, 0, 188)} paint={tint(dark, 0.55)} />
      {icon(dark, 9)}
      {icon(accent)}
      {[430, 365, 300].map((radius, step) => (
        <Fill key={radius} d={oval(30, -320, radius)} paint="transparent">
          {icon(mix(accent, pale, (step + 1) / 3))}
        </Fill>
      ))}
    </At>
  );
}
