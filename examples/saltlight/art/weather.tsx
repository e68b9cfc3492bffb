import { Fill, fade, Halo, type LayerProps, mix, Stroke, tint, usePalette, useRandom } from './brush.tsx';
import { box, HORIZON, LEFT, oval, pill, RIGHT, repeat, TOP, times } from './paths.ts';

export function Clouds() {
  const { cloud } = usePalette();
  const random = useRandom('clouds');
  return times(3, (i) => {
    const [x, y, size] = [[-40, 470, 210][i] as number, [370, 300, 130][i] as number, [1.15, 1.25, 0.7][i] as number];
    const puffs = [24, 42, 62, 38, 22].map((radius) => radius * size * random(0.85, 1.15));
    // Each puff is an arc: two climb, one tops the cloud, and two come down.
    const rises = [-24, -30, 0, 32, 22].map((rise) => rise * size);
    const top = puffs.map((radius, n) => `a${radius * 0.8} ${radius * 0.8} 0 0 1 ${radius * 1.4} ${rises[n]}`).join('');
    const d = `M${x + random(-30, 50)} ${y}${top}Z`;
    return <Fill key={i} d={d} paint={fade(y - 90 * size, y, [tint(cloud, 0.95), tint(cloud, 0.35)])} />;
  });
}

/** Long bars of vapour between two heights. */
function Bands({ top, bottom, color }: { top: number; bottom: number; color: string }) {
  const random = useRandom(`bands ${top}`);
  const d = repeat(4, (i) => {
    const [x, y] = [i % 2 ? random(40, 220) : random(520, 720), top + ((bottom - top) * i) / 3];
    return pill(x, y, random(200, 320), 22) + pill(x + random(-110, 110), y + 21, random(130, 220), 22);
  });
  return <Fill d={d} paint={color} />;
}

export const Streaks = () => <Bands top={110} bottom={350} color={tint(usePalette().cloud, 0.5)} />;

export const Mist = () => <Bands top={340} bottom={545} color={tint(usePalette().pale, 0.55)} />;

export function Overcast() {
  const { cloud, sky } = usePalette();
  const random = useRandom('overcast');
  return [150, 85, 15].map((y, row) => {
    const billows = repeat(9, (i) =>
      oval(LEFT + i * 105 + random(-25, 25), y + random(-35, 15), random(62, 92), random(48, 66)),
    );
    const color = mix(mix(cloud, sky[2], 0.3), mix(cloud, '#0a1020', 0.35), row / 2);
    return <Fill key={y} d={box(LEFT, TOP, RIGHT - LEFT, y - TOP) + billows} paint={color} />;
  });
}

export function Rain() {
  const random = useRandom('rain');
  const d = repeat(90, () => `M${random(LEFT, RIGHT)} ${random(110, HORIZON)}l-14 44`);
  return <Stroke d={d} width={2} paint={tint(usePalette().pale, 0.35)} />;
}

export function Lightning({ x }: LayerProps) {
  const { glow } = usePalette();
  const bolt = `M${x + 20} 150l-78 165h52l-44 168l128 -212h-56l66 -121Z`;
  const fork = `M${x + 170} 170l-22 80h20l-16 92l48 -114h-22l22 -58Z`;
  return (
    <>
      <Halo x={x + 10} y={310} radii={[110, 170, 240]} color={tint(glow, 0.11)} />
      <Fill d={bolt + fork} paint={glow} />
    </>
  );
}

export function Gusts() {
  const random = useRandom('gusts');
  const d = repeat(3, (i) => {
    const [x, y] = [60 + ((i * 190) % 330) + random(0, 40), 250 + i * 62];
    return `M${x} ${y}c90 -26 160 16 250 0a32 32 0 1 0 -36 -40a18 18 0 0 0 28 16M${x + 40} ${y + 14}c60 -8 100 12 150 10`;
  });
  return <Stroke d={d} width={5} paint={tint(usePalette().pale, 0.85)} />;
}

export function Spout({ x }: LayerProps) {
  const { pale, cloud } = usePalette();
  const random = useRandom('spout');
  const spray = repeat(60, () =>
    oval(x + random(-1, 1) * random(20, 130), 550 - random(0, 1) * random(0, 130), random(2, 6)),
  );
  return (
    <>
      <Halo x={x} y={560} radii={[60, 95]} color={tint(pale, 0.15)} />
      {times(30, (i) => {
        const height = i / 29;
        const d = oval(x + 46 * Math.sin(height * 5.5), 560 - height * 410, 28 + 175 * height ** 2.4, 14 + 16 * height);
        return <Fill key={i} d={d} paint={mix(pale, cloud, (i % 2) * 0.22 + height ** 2 * 0.6)} />;
      })}
      <Fill d={spray} paint={tint(pale, 0.8)} />
    </>
  );
}
