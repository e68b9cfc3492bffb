import type { ReactNode } from 'react';
import { At, Fill, type LayerProps, mix, Stroke, tint, usePalette, useRandom } from './brush.tsx';
import { box, oval, pill, repeat, times } from './paths.ts';

// Each ship is drawn about the middle of its waterline, with its bow to the right.

interface VesselProps extends LayerProps {
  hull: string;
  masts: string;
  rigging: string;
  /** The masthead that flies the pennant. */
  flag: string;
  children: ReactNode;
}

function Vessel({ x, hull, masts, rigging, flag, children }: VesselProps) {
  const { dark, accent, pale } = usePalette();
  return (
    <At x={x} y={594} rotate={useRandom('pitch')(-4, -1)}>
      <Stroke d={rigging} width={2} paint={tint(dark, 0.75)} />
      <Stroke d={masts} width={7} paint={dark} />
      {children}
      <Fill d={`M${flag}q-30 -8 -70 12q36 -2 70 10Z`} paint={accent} />
      <Fill d={hull} paint={dark}>
        <Stroke d="M-280 -58q280 52 560 -14" width={8} paint={pale} />
        <Fill d="M-280 -30q280 30 560 -14v80h-560Z" paint={accent} />
      </Fill>
    </At>
  );
}

/** A sail, with seams and a shadow cut to its outline. */
function Canvas({ d, dyed = false }: { d: string; dyed?: boolean }) {
  const { pale, accent, dark } = usePalette();
  const color = dyed ? accent : pale;
  return (
    <Fill d={d} paint={mix(color, dark, 0.16)}>
      <At x={-15} y={-9}>
        <Fill d={d} paint={color} />
      </At>
      <Stroke d={repeat(10, (i) => `M-280 ${-60 - i * 46}q280 -36 560 10`)} width={1.5} paint={tint(dark, 0.14)} />
    </Fill>
  );
}

export function Sloop({ x }: LayerProps) {
  return (
    <Vessel
      x={x}
      hull="M-180 -58q190 22 380 -14q-24 62 -84 92h-256q-30 -30 -40 -78Z"
      masts="M10 -40v-470M10 -84l-196 -8"
      rigging="M10 -490l186 420M10 -490l-186 430"
      flag="8 -514"
    >
      <Canvas d="M0 -484q-150 170 -182 384l182 8q-22 -190 0 -392Z" />
      <Canvas d="M26 -446q170 160 164 362q-70 -26 -160 -12q44 -160 -4 -350Z" dyed />
    </Vessel>
  );
}

export function Schooner({ x }: LayerProps) {
  return (
    <Vessel
      x={x}
      hull="M-225 -66q220 30 450 -14q-30 64 -84 100h-316q-36 -34 -50 -86Z"
      masts="M-70 -40v-460M80 -40v-410M200 -74l96 -24"
      rigging="M-70 -490l150 50l214 342M-70 -490l-150 424"
      flag="-72 -504"
    >
      <Canvas d="M-78 -350l-118 -56q-16 170 -56 306l174 14q-14 -130 0 -264Z" />
      <Canvas d="M-78 -476l-108 62l108 52Z" dyed />
      <Canvas d="M72 -322l-102 -52q4 150 -28 282l130 6q-12 -120 0 -236Z" />
      <Canvas d="M72 -432l-94 50l94 48Z" dyed />
      <Canvas d="M112 -388q130 130 172 284q-40 -22 -76 -20q-20 -140 -96 -264Z" />
      <Canvas d="M90 -350q96 120 112 260q-50 -14 -108 0q24 -130 -4 -260Z" />
    </Vessel>
  );
}

export function Clipper({ x }: LayerProps) {
  const masts = [
    [-135, 0.82],
    [0, 1],
    [130, 0.88],
  ] as const;
  const squareSails = (mast: number, size: number) =>
    repeat(4, (i) => {
      const [half, foot, height] = [(72 - i * 13) * size, -92 - i * (112 - i * 4) * size, (98 - i * 9) * size];
      return `M${mast - half} ${foot}q${half} -22 ${2 * half} 0q14 ${-height / 2} -12 ${-height}h${24 - 2 * half}q8 ${height / 2} -12 ${height}Z`;
    });
  return (
    <Vessel
      x={x}
      hull="M-235 -84h70l6 18q190 14 390 -18q-30 70 -80 104h-336q-40 -40 -50 -104Z"
      masts="M-135 -40v-400M0 -40v-480M130 -40v-426M210 -78l96 -30"
      rigging="M-232 -84l97 -346l135 -80l130 54l174 348"
      flag="-2 -524"
    >
      <Canvas d="M172 -380q96 130 124 266q-40 -20 -84 -12q4 -130 -40 -254Z" dyed />
      {masts.map(([mast, size]) => (
        <Canvas key={mast} d={squareSails(mast, size)} />
      ))}
    </Vessel>
  );
}

export function Junk({ x }: LayerProps) {
  const { dark } = usePalette();
  const sails = [
    [-165, -110, 0.45],
    [150, -84, 0.68],
    [0, -84, 1],
  ] as const;
  return (
    <Vessel
      x={x}
      hull="M-235 -118l90 12l14 36q170 34 350 -30q-14 80 -74 120h-300q-66 -50 -80 -138Z"
      masts="M-165 -80v-240M0 -40v-470M150 -40v-340"
      rigging="M0 -500l216 400"
      flag="-2 -514"
    >
      {sails.map(([mast, foot, scale]) => (
        <At key={mast} x={mast} y={foot} scale={scale}>
          <Canvas
            d="M52 0l-176 -8q2 -46 -24 -84q18 -42 -4 -90q28 -36 14 -88q38 -28 36 -84q46 -14 62 -66l78 90q22 160 14 330Z"
            dyed
          />
          <Stroke
            d="M52 0l-176 -8M54 -70l-202 -22M53 -138l-205 -44M50 -204l-188 -66M45 -268l-147 -86M38 -330l-78 -90"
            width={5}
            paint={dark}
          />
        </At>
      ))}
    </Vessel>
  );
}

export function Dhow({ x }: LayerProps) {
  return (
    <Vessel
      x={x}
      hull="M-215 -92l70 6l8 22q190 26 390 -44q-60 84 -130 128h-290q-36 -44 -48 -112Z"
      masts="M30 -40l20 -290M-130 -60l10 -200M236 -128q-130 -220 -350 -384M-40 -150q-70 -130 -200 -226"
      rigging="M50 -326l-150 266M-80 -100l-30 40"
      flag="-112 -520"
    >
      <Canvas d="M-42 -146q-70 -130 -194 -224q50 130 20 256q80 -44 174 -32Z" dyed />
      <Canvas d="M232 -124q-130 -220 -342 -382q104 200 34 410q150 -66 308 -28Z" />
    </Vessel>
  );
}

export function Steamer({ x }: LayerProps) {
  const { pale, dark, accent, glow } = usePalette();
  return (
    <Vessel
      x={x}
      hull="M-240 -84q240 22 480 -22l-26 126h-410q-40 -40 -44 -104Z"
      masts="M165 -60v-290M-190 -60v-210"
      rigging="M-238 -84l48 -180l355 -78l73 236"
      flag="163 -354"
    >
      {times(6, (i) => (
        <Fill
          key={i}
          d={oval(-8 - i * i * 4 - i * 18, -335 - i * 44 + i * i * 3.4, 24 + i * 9)}
          paint={tint(pale, 0.9 - i * 0.12)}
        />
      ))}
      <Fill d="M-24 -170l-10 -136h62l10 136Z" paint={accent} />
      <Fill d="M-32 -280l-2 -28h62l2 28Z" paint={dark} />
      <Fill d={box(-150, -132, 280, 80) + box(-96, -182, 140, 52) + box(44, -212, 68, 82)} paint={pale} />
      <Fill
        d={
          pill(-10, -132, 296, 8) +
          pill(-26, -182, 150, 8) +
          pill(78, -214, 80, 10) +
          repeat(7, (i) => oval(i * 37 - 121, -104, 10)) +
          box(56, -198, 46, 26)
        }
        paint={dark}
      />
      <Fill
        d={repeat(7, (i) => oval(i * 37 - 121, -104, 6)) + box(60, -194, 17, 18) + box(81, -194, 17, 18)}
        paint={glow}
      />
    </Vessel>
  );
}

/** A small boat in the distance. */
export function Sail({ x }: LayerProps) {
  const { pale, dark, accent } = usePalette();
  return (
    <At x={x} y={528}>
      <Fill d={pill(0, 9, 70, 4) + pill(6, 19, 40, 4)} paint={tint(dark, 0.35)} />
      <Fill d="M0 -128q-40 50 -48 108h48Z" paint={pale} />
      <Fill d="M6 -114q44 44 44 94h-44Z" paint={accent} />
      <Fill d="M-52 -14h53v-122h4v122h52l-18 17h-78Z" paint={dark} />
    </At>
  );
}
