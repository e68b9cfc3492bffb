import { Icon, radialGradient } from 'deckle';
import { At, Fill, Halo, tint, usePalette } from './brush.tsx';
import { oval, WIDTH } from './paths.ts';

const SIZE = 420;

/** An icon as the subject, lit from above. */
export function Creature({ name }: { name: string }) {
  const { pale, accent, glow, dark } = usePalette();
  const light = radialGradient([{ color: pale, at: 0.6 }, accent], { center: ['57%', '-26%'], radius: '110%' });
  return (
    <At x={WIDTH / 2 + 10} y={325}>
      <Halo x={0} y={0} radii={[262, 224]} color={tint(glow, 0.1)} />
      <Fill d={oval(0, 0, 188)} paint={tint(dark, 0.55)} />
      <Icon name={name} x={-SIZE / 2} y={9 - SIZE / 2} size={SIZE} fill={dark} />
      <Icon name={name} x={-SIZE / 2} y={-SIZE / 2} size={SIZE} fill={light} />
    </At>
  );
}
