import { Fill, fade, Halo, type LayerProps, Stroke, shine, tint, usePalette, useRandom } from './brush.tsx';
import {
  box,
  HEIGHT,
  HORIZON,
  LEFT,
  oval,
  type Point,
  polar,
  polygon,
  RIGHT,
  repeat,
  star,
  TOP,
  times,
  WIDTH,
} from './paths.ts';

export function Sky() {
  return <Fill d={box(LEFT, TOP, RIGHT - LEFT, HEIGHT - TOP)} paint={fade(0, HORIZON, usePalette().sky)} />;
}

function Disc({ x, y, radius }: LayerProps & { y: number; radius: number }) {
  const { glow } = usePalette();
  return (
    <>
      <Halo x={x} y={y} radii={[radius + 28, radius + 68, radius + 122]} color={tint(glow, 0.13)} />
      <Fill d={oval(x, y, radius)} paint={glow} />
    </>
  );
}

export const Sun = ({ x }: LayerProps) => <Disc x={x} y={useRandom('sun')(210, 290)} radius={62} />;

export const Sunset = ({ x }: LayerProps) => <Disc x={x} y={HORIZON - 45} radius={108} />;

export function FullMoon({ x }: LayerProps) {
  const craters = oval(x - 50, 225, 32) + oval(x + 55, 300, 22) + oval(x + 30, 195, 13) + oval(x - 30, 330, 15);
  return (
    <>
      <Disc x={x} y={265} radius={135} />
      <Fill d={craters} paint={tint(usePalette().cloud, 0.18)} />
    </>
  );
}

export function Moon({ x }: LayerProps) {
  const { glow } = usePalette();
  return (
    <>
      <Halo x={x} y={230} radii={[76, 112, 160]} color={tint(glow, 0.06)} />
      <Fill d={`M${x + 10} 179a52 52 0 1 0 38 72a46 46 0 0 1 -38 -72Z`} paint={glow} />
    </>
  );
}

export function Rays({ x }: LayerProps) {
  const { glow } = usePalette();
  const centre = [x, HORIZON - 45] as const;
  const d = repeat(13, (i) => polygon([centre, polar(centre, 950, i * 15 - 94), polar(centre, 950, i * 15 - 86)]));
  return <Fill d={d} paint={shine(...centre, 700, [tint(glow, 0.36), tint(glow, 0.02)])} />;
}

export function Stars() {
  const random = useRandom('stars');
  const dust = repeat(70, () => oval(random(LEFT, RIGHT), random(TOP, random(150, 430)), random(1, 2.6)));
  const bright = repeat(7, (i) => star([((i + random(0, 1)) * WIDTH) / 7, random(30, 280)], 4, random(8, 15), 2.6));
  return <Fill d={dust + bright} paint={tint(usePalette().pale, 0.85)} />;
}

export function Meteors() {
  const { glow } = usePalette();
  const random = useRandom('meteors');
  return times(6, (i) => {
    const [x, y] = [190 + i * 88, i % 2 ? random(120, 200) : random(270, 370)];
    return [
      <Fill
        key={`tail ${i}`}
        d={`M${x - 4} ${y - 5}l230 -190l-222 200Z`}
        paint={shine(x, y, 280, [glow, tint(glow, 0)])}
      />,
      <Fill key={`head ${i}`} d={star([x, y], 4, 24, 7)} paint={glow} />,
    ];
  });
}

/** Each curtain is a stack of thin veils that share one hem, so it is brightest there. */
export function Aurora() {
  const random = useRandom('aurora');
  const curtains = [
    [215, '#b07cff'],
    [335, usePalette().cloud],
  ] as const;
  return curtains.flatMap(([base, color]) => {
    const phase = random(0, 6);
    const hem = times(86, (i): Point => [LEFT + i * 10, base - i + 44 * Math.sin(phase + i / 9)]);
    const folds = hem.map((_, i) => random(0.85, 1.1) + 0.25 * Math.sin(phase + i / 3));
    return times(14, (veil) => {
      const top = hem.map(([x, y], i): Point => [x, y - (6 + veil ** 1.5 * 4) * (folds[i] ?? 1)]);
      return (
        <Fill
          key={`${base} ${veil}`}
          d={polygon([...hem, ...top.reverse()])}
          paint={tint(color, 0.14 - veil * 0.008)}
        />
      );
    });
  });
}

export function Rainbow({ x }: LayerProps) {
  return ['#ef6a5b', '#f7a84e', '#fbe27c', '#7fcf9a', '#7a86d6'].map((color, i) => {
    const radius = 350 - i * 22;
    const d = `M${x - radius} ${HORIZON}a${radius} ${radius} 0 0 1 ${2 * radius} 0`;
    return <Stroke key={color} d={d} width={22} paint={fade(130, HORIZON, [tint(color, 0.95), tint(color, 0.3)])} />;
  });
}

export function Birds({ x }: LayerProps) {
  const random = useRandom('birds');
  const d = repeat(4, (i) => {
    const span = random(15, 27);
    const wing = (side: number) =>
      `q${side * span * 0.4} ${-span * 0.75} ${side * span} ${-span * 0.35}q${-side * span * 0.6} ${-span * 0.1} ${-side * span} ${span * 0.6}Z`;
    const body = `M${x - 70 + i * 44} ${150 + (i % 2) * 55 + random(0, 40)}`;
    return body + wing(1) + body + wing(-1);
  });
  return <Fill d={d} paint={usePalette().dark} />;
}
