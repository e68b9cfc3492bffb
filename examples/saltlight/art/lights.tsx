import type { ReactNode } from 'react';
import { At, Fill, Halo, type LayerProps, mix, Stroke, shine, tint, usePalette } from './brush.tsx';
import { box, oval, RIGHT, repeat } from './paths.ts';

const FLAME = '#ffe9a0';
/** Every lighthouse is drawn about its lamp, which is this far down the card. */
const LAMP = 170;

export function Beam({ x }: LayerProps) {
  return (
    <>
      <Fill
        d={`M${x} ${LAMP}l-800 -60v250Zl800 -150v210Z`}
        paint={shine(x, LAMP, 620, [tint(FLAME, 0.8), tint(FLAME, 0.22), tint(FLAME, 0)])}
      />
      <Halo x={x} y={LAMP} radii={[56, 84]} color={tint(FLAME, 0.2)} />
    </>
  );
}

export function Rock({ x }: LayerProps) {
  const { dark, haze, pale } = usePalette();
  return (
    <At x={x} y={500}>
      <Fill d={oval(0, 88, 250, 12)} paint={tint(pale, 0.5)} />
      <Fill
        d="M-215 90l28 -42l34 -6l30 -44l40 -14h170l48 22l22 38l36 10l26 36ZM-285 84l16 -24l22 4l12 20Z"
        paint={dark}
      />
      <Fill
        d="M-123 -2l40 -14h60l-44 28l-22 52l-18 -34l-46 12ZM-187 48l34 -6l-14 30l-40 14ZM30 10l57 -26l-18 50l-30 30Z"
        paint={mix(dark, haze, 0.5)}
      />
    </At>
  );
}

export function Cliff({ x }: LayerProps) {
  const { dark, haze, pale, accent } = usePalette();
  const edge = RIGHT - x;
  return (
    <At x={x} y={450}>
      <Fill
        d={`M-205 170l22 -66l26 -14l8 -56l24 -30q90 -26 ${edge + 125} -34V170ZM-270 150l18 -62l20 -8l18 70Z`}
        paint={dark}
      />
      <Fill
        d="M-125 4l52 -8l-24 46l-8 70l-26 -34l-46 60l-6 -34l26 -14l8 -56ZM-30 20l44 -10l-22 56l-4 70l-22 -58ZM90 14l50 -8l-34 100Z"
        paint={mix(dark, haze, 0.5)}
      />
      <Fill d={box(72, -58, 104, 48)} paint={pale} />
      <Fill d="M62 -56l22 -34h54v-16h14v16h14l20 34Z" paint={accent} />
      <Fill d={box(88, -44, 16, 18) + box(116, -44, 16, 18) + box(146, -44, 16, 34)} paint={dark} />
    </At>
  );
}

function Lantern() {
  const { dark, accent } = usePalette();
  return (
    <>
      <Fill d={box(-27, -26, 54, 54)} paint={FLAME} />
      <Fill d={oval(0, -2, 13)} paint="white" />
      <Stroke
        d={`M-27 -26v54M27 -26v54M-10 -26v54M10 -26v54M-50 14h100${repeat(6, (i) => `M${i * 20 - 50} 14v20`)}M0 -60v-22`}
        width={3}
        paint={dark}
      />
      <Fill d={`M-38 -24q10 -30 38 -38q28 8 38 38Z${oval(0, -66, 7)}`} paint={accent} />
      <Fill d="M-56 30h112v9l-16 13h-80l-16 -13Z" paint={dark} />
    </>
  );
}

/** A whitewashed body, with its markings cut to its outline and its right side in shadow. */
function Lighthouse({ x, outline, children }: LayerProps & { outline: string; children: ReactNode }) {
  const { pale, dark } = usePalette();
  return (
    <At x={x} y={LAMP}>
      <Fill d={outline} paint={pale}>
        {children}
        <Fill d="M14 40h110v300h-98Z" paint={tint(dark, 0.24)} />
      </Fill>
      <Fill d={repeat(3, (i) => `M-13 ${108 + i * 76}v-18a8 8 0 0 1 16 0v18Z`)} paint={dark} />
      <Lantern />
    </At>
  );
}

const TAPER = 'M-38 50h76l26 274q-64 10 -128 0Z';

export function Tower({ x }: LayerProps) {
  return (
    <Lighthouse x={x} outline={TAPER}>
      <Fill d={repeat(3, (i) => `M-70 ${74 + i * 100}q70 14 140 0v50q-70 14 -140 0Z`)} paint={usePalette().accent} />
    </Lighthouse>
  );
}

export function Spiral({ x }: LayerProps) {
  return (
    <Lighthouse x={x} outline={TAPER}>
      <Fill d={repeat(4, (i) => `M-70 ${110 + i * 88}l140 -90v44l-140 90Z`)} paint={usePalette().accent} />
    </Lighthouse>
  );
}

export function Spire({ x }: LayerProps) {
  return (
    <Lighthouse x={x} outline="M-32 50h64q0 190 46 274q-78 10 -156 0q46 -84 46 -274Z">
      <Fill d={box(-80, 62, 160, 12) + box(-80, 284, 160, 50)} paint={usePalette().accent} />
    </Lighthouse>
  );
}

export function Keep({ x }: LayerProps) {
  const courses = repeat(
    11,
    (i) => `M-90 ${76 + i * 23}h180${repeat(5, (n) => `M${n * 36 - 80 + (i % 2) * 18} ${76 + i * 23}v23`)}`,
  );
  return (
    <Lighthouse x={x} outline="M-42 50h84v112h12v-18h22v44l-10 12l6 126h-144l6 -126l-10 -12v-44h22v18h12Z">
      <Stroke d={courses} width={2} paint={tint(usePalette().accent, 0.4)} />
    </Lighthouse>
  );
}

export function Stilts({ x }: LayerProps) {
  const { dark, pale, accent } = usePalette();
  return (
    <At x={x} y={LAMP}>
      <Stroke d="M-92 220l-34 220M-32 220l-10 220M32 220l10 220M92 220l34 220M-108 320h216" width={8} paint={dark} />
      <Stroke
        d="M-92 224l55 96l69 -96l76 96l-66 110l-79 -110l-87 110M92 224l-55 96l-69 -96l-76 96l66 110l79 -110l87 110"
        width={3}
        paint={dark}
      />
      <Fill d={box(-30, 48, 60, 50) + box(-92, 128, 184, 88)} paint={pale} />
      <Fill d={box(12, 48, 18, 50) + box(42, 128, 50, 88)} paint={tint(dark, 0.24)} />
      <Fill d="M-112 134l76 -52h72l76 52Z" paint={accent} />
      <Fill d={box(-122, 212, 244, 12) + repeat(4, (i) => box(i * 44 - 76, 150, 20, 28))} paint={dark} />
      <Stroke d={`M-120 190h240${repeat(13, (i) => `M${i * 20 - 120} 190v24`)}`} width={3} paint={dark} />
      <Lantern />
    </At>
  );
}
