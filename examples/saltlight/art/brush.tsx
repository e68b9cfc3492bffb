import { Container, linearGradient, type Paint, Path, radialGradient } from 'deckle';
import { createContext, type ReactNode, useContext } from 'react';
import { PALETTES, type Palette } from './palettes.ts';
import { HEIGHT, oval, WIDTH } from './paths.ts';

export interface LayerProps {
  /** Where the layer's subject stands, across the card. */
  x: number;
}

export const SceneContext = createContext<{ palette: Palette; seed: string }>({ palette: PALETTES.noon, seed: '' });

export const usePalette = () => useContext(SceneContext).palette;

/** Gives numbers between two bounds. They depend only on the card and the layer, so every build draws the same. */
export function useRandom(layer: string) {
  let state = 1;
  for (const letter of layer + useContext(SceneContext).seed) state = (state * 31 + letter.charCodeAt(0)) % 2147483647;
  return (low: number, high: number) => {
    state = (state * 48271) % 2147483647;
    return low + (state / 2147483647) * (high - low);
  };
}

/** A six-digit hex colour, made see-through. */
export const tint = (color: string, opacity: number) =>
  color +
  Math.round(opacity * 255)
    .toString(16)
    .padStart(2, '0');

/** A solid colour part of the way from one six-digit hex colour to another. */
export function mix(from: string, to: string, share: number) {
  const channel = (color: string, at: number) => Number.parseInt(color.slice(at, at + 2), 16);
  const blend = (at: number) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share);
  return `#${[1, 3, 5].map((at) => blend(at).toString(16).padStart(2, '0')).join('')}`;
}

/** A gradient between two heights of the picture. */
export const fade = (top: number, bottom: number, colors: readonly string[]) =>
  linearGradient(
    colors.map((color, i) => ({ color, at: (top + ((bottom - top) * i) / (colors.length - 1)) / HEIGHT })),
  );

/** A gradient outward from a point of the picture. */
export const shine = (x: number, y: number, radius: number, colors: readonly string[]) =>
  radialGradient(colors, { center: [x, y], radius });

const PLANE = { x: 0, y: 0, width: WIDTH, height: HEIGHT };

/** A filled path in the picture's plane. It clips its children. */
export function Fill({ d, paint, children }: { d: string; paint: Paint; children?: ReactNode }) {
  return (
    <Path {...PLANE} d={d} fill={paint} strokeWidth={0} clip={children !== undefined}>
      {children}
    </Path>
  );
}

/** A line in the picture's plane. */
export function Stroke({ d, paint, width }: { d: string; paint: Paint; width: number }) {
  return (
    <Path {...PLANE} d={d} fill="transparent" stroke={paint} strokeWidth={width} lineCap="round" lineJoin="round" />
  );
}

/** Rings of light. Unlike a blurred shadow, they stay vector in a PDF. */
export function Halo({ x, y, radii, color }: { x: number; y: number; radii: number[]; color: string }) {
  return radii.map((radius) => <Fill key={radius} d={oval(x, y, radius)} paint={color} />);
}

/** Moves the origin to a point, and turns and scales about it. */
export function At({
  children,
  ...place
}: {
  x: number;
  y: number;
  scale?: number;
  rotate?: number;
  children: ReactNode;
}) {
  return (
    <Container {...place} width={0} height={0}>
      {children}
    </Container>
  );
}
