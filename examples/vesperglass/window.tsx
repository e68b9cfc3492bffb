// The picture of a card: a figure in a halo, over the valley, in a pointed arch.
import { Circle, Container, Image, linearGradient, radialGradient, Star, TextUniform } from 'deckle';
import type { ReactNode } from 'react';
import { Figure, Glory, Shape } from './glass.tsx';
import type { Row } from './schema.ts';
import { CAPITALS, CREAM, GOLD, HOUSES, type House, INK, LEAD, ornament, TINCTURES } from './theme.ts';

const ARCH = 'M68 600V320C68 196 196 104 375 52C554 104 682 196 682 320V600';
const INNER = 'M88 600V320C88 208 208 123 375 73C542 123 662 208 662 320V600';
const CENTRE = [375, 326] as const;
const AREA = { x: 0, y: 0, width: 750, height: 600 };

interface HaloProps {
  x: number;
  y: number;
  radius: number;
  glass?: typeof AMBER;
  children: ReactNode;
}

const AMBER = linearGradient(['#fff2b8', '#f3bb45', '#d9822b']);
const OPAL = linearGradient(['#fffdf2', '#e3e6e4', '#8fa3c4']);

/** A ring of glass that carries words. */
export function Halo({ x, y, radius, glass = AMBER, children }: HaloProps) {
  const ring = (inset: number) => ({ x: inset, y: inset, radius: radius - inset, fill: 'transparent' });
  return (
    <Container x={x - radius} y={y - radius} width={2 * radius} height={2 * radius} font={CAPITALS} color={INK}>
      <Circle {...ring(0)} stroke={LEAD} strokeWidth={46} />
      <Circle {...ring(5)} stroke={glass} strokeWidth={36} />
      {children}
    </Container>
  );
}

export const ROUND = { x: 0, y: 0, width: '100%', height: '100%', textTransform: 'uppercase' } as const;

function Tracery({ house }: { house: House }) {
  return (
    <>
      <Shape d={INNER} strokeWidth={28} />
      <Shape d={INNER} stroke={house.trim} strokeWidth={18} dash={[34, 22]} />
      <Shape d={INNER} stroke={CREAM} strokeWidth={14} dash={[0, 56]} dashOffset={11} lineCap="round" />
      <Shape d={ARCH} strokeWidth={24} shadow={{ y: 4, blur: 14, color: '#000' }} />
      <Shape d={ARCH} stroke={GOLD} strokeWidth={19} />
      <Shape d={ARCH} stroke="#4a2c0c" strokeWidth={9} />
      <Shape d={ARCH} stroke="#fbe6a2" strokeWidth={6.5} dash={[0, 10]} lineCap="round" />
      <Image src={ornament('column')} x={44} y={296} />
      <Image src={ornament('column')} right={44} y={296} />
      <Image src={ornament('finial')} x={340} y={20} width={70} />
    </>
  );
}

export function Window({ house: houseName, figure, tincture, view, motto }: Row) {
  const house = HOUSES[houseName];
  const glass = { centre: CENTRE, ramp: house.glass, seed: figure };
  return (
    <Container {...AREA}>
      <Container {...AREA} mask={<Shape d={`${ARCH}Z`} fill="black" />}>
        <Glory {...glass} radii={[190, 226, 262, 304, 352, 420]} rays={32} from={-0.05} to={0.95} />
        <Glory
          {...glass}
          radii={[0, 70, 130, 200]}
          rays={20}
          ramp={[...house.glass.slice(2), house.leather]}
          from={-0.1}
          to={0.65}
        />
        <Halo x={CENTRE[0]} y={CENTRE[1]} radius={212} glass={tincture === 'gold' ? OPAL : AMBER}>
          <TextUniform {...ROUND} arc={181} font={{ size: 23 }} letterSpacing={3}>
            {motto}
          </TextUniform>
          {[-112, -90, -68, 68, 90, 112].map((turn) => (
            <Container key={turn} {...ROUND} rotate={turn} halign="center" padding={10}>
              <Star radius={13} points={4} innerRadius="45%" fill={house.trim} stroke={LEAD} strokeWidth={2} />
            </Container>
          ))}
        </Halo>
        <Image
          src="art/valley.svg"
          x={75}
          y={336}
          width={600}
          height={260}
          fit="cover"
          focus={[`${view}%`, '50%']}
          filter={house.light}
        />
        <Figure name={figure} ramp={TINCTURES[tincture]} x={200} y={194} size={350} />
        <Image src="art/streaks.svg" x={55} y={0} blend="overlay" opacity={0.7} />
        <Circle
          x={55}
          y={18}
          radius={320}
          strokeWidth={0}
          fill={radialGradient(['#fff4d055', '#fff4d000'], { radius: 300 })}
          blend="overlay"
        />
      </Container>
      <Tracery house={house} />
    </Container>
  );
}
