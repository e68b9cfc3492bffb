import { Circle, Container, Icon, Image, TextUniform } from 'deckle';
import { Binding, Rose } from './front.tsx';
import { Figure, Glory } from './glass.tsx';
import { BLACKLETTER, GILT, GOLD, HOUSES, LEAD, ornament, TINCTURES } from './theme.ts';
import { Halo, ROUND } from './window.tsx';

const CENTRE = [375, 525] as const;
const ring = (radius: number) => ({ x: CENTRE[0] - radius, y: CENTRE[1] - radius, radius, fill: 'transparent' });

/** A rose window in the glass of all four houses. */
export function Back() {
  const { ruby, emerald, sapphire, amethyst } = HOUSES;
  const glass = { centre: CENTRE, rays: 24, seed: 'back' };
  return (
    <Binding leather="#1b1433">
      {[0, 180].map((turn) => (
        <Container key={turn} x={0} y={0} width="100%" height="100%" rotate={turn}>
          <Image src={ornament('spandrel')} x={44} y={44} />
          <Image src={ornament('spandrel')} right={44} y={44} scale={[-1, 1]} />
          <Image src={ornament('finial')} x={330} y={140} width={90} />
        </Container>
      ))}
      {[ruby, emerald, sapphire, amethyst].map((house, corner) => (
        <Rose key={house.emblem} house={house} x={corner % 2 ? 576 : 30} y={corner < 2 ? 30 : 876}>
          <Icon name={`game-icons:${house.emblem}`} size={58} fill={GILT} />
        </Rose>
      ))}
      <Circle {...ring(318)} fill={LEAD} strokeWidth={0} shadow={{ blur: 60, color: '#a06bff88' }} />
      <Glory {...glass} radii={[236, 270, 304]} ramp={sapphire.glass} from={0.4} to={0.9} />
      <Glory {...glass} radii={[170, 206, 250]} ramp={amethyst.glass} from={0.3} to={0.7} />
      <Glory {...glass} radii={[0, 70, 110, 150]} ramp={ruby.glass} from={0.2} to={0.9} />
      <Halo x={CENTRE[0]} y={CENTRE[1]} radius={186}>
        <TextUniform {...ROUND} arc={155} font={{ size: 24 }} halign="justify">
          Post tenebras lux · Post lucem vesper ·
        </TextUniform>
      </Halo>
      <Figure name="heraldic-sun" ramp={TINCTURES.gold} x={245} y={395} size={260} />
      <Circle {...ring(316)} stroke={GOLD} strokeWidth={18} />
      <Circle {...ring(310)} stroke="#4a2c0c" strokeWidth={6} dash={[5, 5]} />
      <Image src={ornament('banner')} x={30} y={742} shadow />
      <TextUniform
        x={0}
        y={0}
        path="M104 813Q375 779 646 813"
        halign="center"
        font={{ ...BLACKLETTER, size: 62 }}
        letterSpacing={3}
      >
        Vesperglass
      </TextUniform>
    </Binding>
  );
}
