import { Fill, fade, mix, Stroke, tint, usePalette, useRandom } from './brush.tsx';
import { box, HEIGHT, LEFT, oval, type Point, polar, RIGHT, repeat, ridge, scallops, TOP, times } from './paths.ts';

export function Depths() {
  const { sky, glow } = usePalette();
  const random = useRandom('depths');
  return (
    <>
      <Fill d={box(LEFT, TOP, RIGHT - LEFT, HEIGHT - TOP)} paint={fade(0, 660, sky)} />
      {[28, 62].map((y) => (
        <Fill key={y} d={scallops(y, 110, 13, random(0, 110), TOP)} paint={tint(glow, 0.14)} />
      ))}
    </>
  );
}

export function Shafts() {
  const { glow } = usePalette();
  const random = useRandom('shafts');
  const d = repeat(5, (i) => `M${260 + i * 105} ${TOP}h${random(20, 60)}l${i * 55 - 230} 700h${-random(70, 130)}Z`);
  return <Fill d={d} paint={fade(0, 620, [tint(glow, 0.3), tint(glow, 0)])} />;
}

export function Motes() {
  const { glow, accent } = usePalette();
  const random = useRandom('motes');
  return [glow, accent].map((color) => (
    <Fill
      key={color}
      d={repeat(45, () => oval(random(LEFT, RIGHT), random(60, 640), random(1.2, 4.5)))}
      paint={tint(color, 0.6)}
    />
  ));
}

export function Shoal() {
  const random = useRandom('shoal');
  const phase = random(0, 6);
  const d = repeat(46, (i) => {
    const [x, size] = [LEFT + i * 18, random(7, 13)];
    const y = 330 + 130 * Math.sin(phase + i / 9) + random(-60, 60);
    return `M${x} ${y}q${2 * size} ${-1.4 * size} ${3.4 * size} 0q${-1.4 * size} ${1.4 * size} ${-3.4 * size} 0l${-size} ${0.6 * size}v${-1.2 * size}Z`;
  });
  return <Fill d={d} paint={tint(usePalette().cloud, 0.35)} />;
}

export function Seabed() {
  const { haze, dark } = usePalette();
  const random = useRandom('seabed');
  return [haze, dark].map((color, row) => {
    const heights = times(7, (i) => 590 + row * 45 - Math.abs(i - 3) * 22 + random(-22, 22));
    return <Fill key={color} d={ridge(heights, HEIGHT)} paint={color} />;
  });
}

export function Kelp() {
  const { haze, dark } = usePalette();
  const random = useRandom('kelp');
  const frond = (x: number) => {
    const [leaves, phase] = [Math.round(random(8, 15)), random(0, 6)];
    const joint = (i: number): Point => [x + 18 * Math.sin(phase + i / 2), 670 - i * 32];
    const stem = `M${times(leaves, joint).join('L')}l5 0L${times(leaves, (i) => joint(leaves - 1 - i))
      .map(([a, b]) => [a + 6, b])
      .join('L')}Z`;
    const leaf = (side: number) => `q${side * 2} -48 ${side * 50} -66q${side * -2} 52 ${side * -50} 66Z`;
    return stem + repeat(leaves, (i) => `M${joint(i)}m3 2${leaf(i % 2 ? 1 : -1)}`);
  };
  return (
    <>
      <Fill d={[115, 635].map(frond).join('')} paint={mix(haze, dark, 0.15)} />
      <Fill d={[30, 715].map(frond).join('')} paint={dark} />
    </>
  );
}

export function Reef() {
  const { accent, haze, dark } = usePalette();
  const random = useRandom('reef');
  const branch = (from: Point, angle: number, length: number): string => {
    if (length < 22) return '';
    const to = polar(from, length, angle);
    const forks = [-1, 1].map((side) => branch(to, angle + side * random(14, 36), length * random(0.66, 0.82)));
    return `M${from}L${to}${forks.join('')}`;
  };
  return (
    <>
      <Stroke d={branch([30, 620], 4, 92) + branch([725, 620], -6, 100)} width={12} paint={dark} />
      <Stroke d={branch([115, 680], -4, 66) + branch([640, 680], 6, 60)} width={10} paint={mix(accent, haze, 0.2)} />
    </>
  );
}

export function Bubbles() {
  const random = useRandom('bubbles');
  const d = repeat(8, (i) => oval(610 + 26 * Math.sin(i * 1.3) + random(-10, 10), 330 - i * 36, random(3, 6) + i));
  return <Stroke d={d} width={2.5} paint={tint(usePalette().glow, 0.7)} />;
}
