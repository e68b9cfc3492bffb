// Leaded glass: panes of slightly different colours, with a dark line between them.
import { icons } from '@iconify-json/game-icons';
import { Container, linearGradient, Path, type PathProps } from 'deckle';
import { LEAD } from './theme.ts';

type Point = readonly [number, number];
type Ramp = readonly string[];

/** The same numbers for the same name, so that a card never changes. */
export function dice(name: string): () => number {
  let state = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65521, 1) + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** The colour at a place from 0 to 1 along a ramp. */
function shade(ramp: Ramp, place: number): [number, number, number] {
  const at = Math.min(0.999, Math.max(0, place)) * (ramp.length - 1);
  const channel = (step: number, from: number) =>
    Number.parseInt((ramp[Math.floor(at) + step] as string).slice(from, from + 2), 16) / 255;
  const mix = (from: number) => channel(0, from) * (1 - (at % 1)) + channel(1, from) * (at % 1);
  return [mix(1), mix(3), mix(5)];
}

/** A path in its parent's coordinates. */
export const Shape = (props: PathProps) => (
  <Path x={0} y={0} fill="transparent" stroke={LEAD} strokeWidth={0} lineJoin="round" {...props} />
);

function Pane({ corners, ramp, place, lead }: { corners: Point[]; ramp: Ramp; place: number; lead: number }) {
  const [x, y] = [Math.min(...corners.map(([x]) => x)), Math.min(...corners.map(([, y]) => y))];
  const d = `M${corners.map(([across, down]) => `${(across - x).toFixed(1)} ${(down - y).toFixed(1)}`).join('L')}Z`;
  const fill = linearGradient([shade(ramp, place - 0.1), shade(ramp, place + 0.1)], { angle: place * 2000 });
  return <Shape x={x} y={y} d={d} fill={fill} strokeWidth={lead} />;
}

/** Rings of diamonds round a centre, like the seeds of a sunflower, that darken outward. */
export function Glory({ centre, radii, rays, ramp, seed, from = 0, to = 1 }: GloryProps) {
  const roll = dice(seed);
  const at = (ring: number, ray: number): Point => {
    const [radius = 0, angle] = [radii[Math.max(0, Math.min(ring, radii.length - 1))], (ray / rays) * 2 * Math.PI];
    return [centre[0] + radius * Math.sin(angle), centre[1] - radius * Math.cos(angle)];
  };
  return radii.flatMap((_, ring) =>
    Array.from({ length: rays }, (_, index) => {
      const ray = index + (ring % 2) / 2;
      const corners = [at(ring - 1, ray), at(ring, ray + 0.5), at(ring + 1, ray), at(ring, ray - 0.5)];
      const place = from + ((to - from) * ring) / (radii.length - 1) + (roll() - 0.5) * 0.26;
      return <Pane key={`${ring} ${ray}`} corners={corners} ramp={ramp} place={place} lead={3} />;
    }),
  );
}

interface GloryProps {
  centre: Point;
  radii: number[];
  rays: number;
  ramp: Ramp;
  seed: string;
  from?: number;
  to?: number;
}

/** An icon cut from shards of glass. Its outline is drawn thick, so that its gaps fill with lead. */
export function Figure({ name, ramp, x, y, size }: { name: string; ramp: Ramp; x: number; y: number; size: number }) {
  const d = icons.icons[name]?.body.match(/ d="([^"]+)"/)?.[1];
  if (!d) throw new Error(`game-icons has no figure "${name}".`);
  const outline = {
    d,
    viewBox: [0, 0, 512, 512],
    width: size,
    height: size,
    strokeWidth: size / 20,
  } satisfies PathProps;
  const roll = dice(name);
  const steps = [0, 1, 2, 3, 4, 5];
  const jog = (step: number) => ((step + (step % 6 && (roll() - 0.5) * 0.7)) * size) / 6;
  const grid = [...steps, 6].map((row) => [...steps, 6].map((column): Point => [jog(column), jog(row)]));
  const at = (row: number, column: number) => grid[row]?.[column] as Point;
  return (
    <Container x={x} y={y} width={size} height={size}>
      <Shape {...outline} fill={LEAD} shadow={{ y: 6, blur: 16, color: '#000a' }} />
      <Container x={0} y={0} width={size} height={size} mask={<Shape {...outline} fill="black" stroke="transparent" />}>
        {steps.flatMap((row) =>
          steps.map((column) => (
            <Pane
              key={`${row} ${column}`}
              corners={[at(row, column), at(row, column + 1), at(row + 1, column + 1), at(row + 1, column)]}
              ramp={ramp}
              place={0.12 + row * 0.11 + (roll() - 0.5) * 0.5}
              lead={1.5}
            />
          )),
        )}
      </Container>
    </Container>
  );
}
