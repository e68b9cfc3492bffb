import { Fragment } from 'react';
import { Fill, fade, type LayerProps, mix, tint, usePalette, useRandom } from './brush.tsx';
import { box, HEIGHT, HORIZON, LEFT, pill, RIGHT, repeat, ridge, scallops, times } from './paths.ts';

export function Hills() {
  const { haze, sky } = usePalette();
  const random = useRandom('hills');
  return [85, 45].map((height, row) => {
    const heights = times(6 + row * 2, (i) => HORIZON - (i % 2 === row ? random(0.5, 1) : random(-0.2, 0.2)) * height);
    return <Fill key={height} d={ridge(heights, HORIZON + 20)} paint={mix(haze, sky[2], row ? 0 : 0.45)} />;
  });
}

/** Pointed summits, each with a face in shadow. */
function Summits({ lit, shaded }: { lit: string; shaded: string }) {
  const random = useRandom('summits');
  return [90, 660, 220, 540, -10, 760].map((x, i) => {
    const height = random(0.7, 1) * (i < 2 ? 190 : 95);
    const [top, half] = [`M${x} ${HORIZON - height}`, height * 0.85];
    const rightSide = `l${half * 0.35} ${height * 0.42}l${half * 0.2} ${height * 0.06}L${x + half} ${HORIZON + 2}`;
    return (
      <Fragment key={x}>
        <Fill d={`${top}${rightSide}H${x - half}l${half * 0.5} ${-height * 0.62}Z`} paint={lit} />
        <Fill d={`${top}${rightSide}H${x + half * 0.2}l${-half * 0.3} ${-height * 0.5}Z`} paint={shaded} />
      </Fragment>
    );
  });
}

export function Peaks() {
  const { haze, sky, dark } = usePalette();
  return <Summits lit={mix(haze, sky[2], 0.25)} shaded={mix(haze, dark, 0.22)} />;
}

export function Bergs() {
  const { pale, haze } = usePalette();
  return <Summits lit={pale} shaded={mix(haze, pale, 0.25)} />;
}

export function Sea() {
  const { sea, sky } = usePalette();
  const random = useRandom('sea');
  const streaks = repeat(34, () => pill(random(LEFT, RIGHT), random(HORIZON + 8, 640), random(20, 90), 3));
  return (
    <>
      <Fill d={box(LEFT, HORIZON, RIGHT - LEFT, HEIGHT - HORIZON)} paint={fade(HORIZON, 680, sea)} />
      <Fill d={streaks} paint={tint(sky[2], 0.25)} />
    </>
  );
}

/** The path of light under a sun or a moon. */
export function Glitter({ x }: LayerProps) {
  const random = useRandom('glitter');
  const d = repeat(10, (i) =>
    pill(x + random(-4, 4) * i, HORIZON + 7 + i * (9 + i * 0.45), random(70, 170) - i * 7, 4),
  );
  return <Fill d={d} paint={tint(usePalette().glow, 0.7)} />;
}

/** Small waves in front of everything. */
export function Ripples() {
  const { sea, pale } = usePalette();
  const random = useRandom('ripples');
  return [590, 620].map((y, row) => (
    <Fill
      key={y}
      d={scallops(y, 62 + row * 14, 9 + row * 2, random(0, 60), HEIGHT)}
      paint={row ? sea[1] : mix(mix(...sea, 0.55), pale, 0.08)}
    />
  ));
}

/** Breakers in front of everything, each with a rim of foam. */
export function Swell() {
  const { sea, pale } = usePalette();
  const random = useRandom('swell');
  return [612, 658].map((y, row) => {
    const start = LEFT - random(20, 170);
    const crests = repeat(6, () => 'c60 0 84 -70 140 -70c22 0 36 12 40 28c-34 -14 -44 42 10 42');
    const outline = (drop: number) => `M${start + drop * 0.4} ${HEIGHT}V${y + drop}${crests}V${HEIGHT}Z`;
    return (
      <Fill key={y} d={outline(0)} paint={pale}>
        <Fill d={outline(10)} paint={fade(y - 60, y + 30, [mix(sea[0], pale, row ? 0 : 0.2), sea[1]])} />
      </Fill>
    );
  });
}
