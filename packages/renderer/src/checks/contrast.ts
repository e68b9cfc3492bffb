/** Red, green and blue, from 0 to 255. */
export type Rgb = readonly [number, number, number];

/** Below this ratio of luminances, as WCAG measures it, print is hard to make out. Pale grey on white has 1.6. */
export const LEAST_CONTRAST = 1.5;
/** Unless the hues are this far apart in OKLab, as red and green are. Yellow and white are not. */
const FAR_HUES = 0.25;

const LINEAR = Array.from({ length: 256 }, (_, byte) =>
  byte < 11 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);
const linear = (channel: number) => LINEAR[Math.max(0, Math.min(255, Math.round(channel)))] as number;

/** With the light that any surface scatters, so that two of these divide into a contrast. */
export const lightOf = (rgb: Rgb): number =>
  0.2126 * linear(rgb[0]) + 0.7152 * linear(rgb[1]) + 0.0722 * linear(rgb[2]) + 0.05;

function hueOf(rgb: Rgb): [number, number] {
  const [r, g, b] = [linear(rgb[0]), linear(rgb[1]), linear(rgb[2])];
  const long = Math.cbrt(0.4122 * r + 0.5363 * g + 0.0514 * b);
  const medium = Math.cbrt(0.2119 * r + 0.6807 * g + 0.1074 * b);
  const short = Math.cbrt(0.0883 * r + 0.2817 * g + 0.63 * b);
  return [1.978 * long - 2.4286 * medium + 0.4506 * short, 0.0259 * long + 0.7828 * medium - 0.8087 * short];
}

export function standsOut(a: Rgb, b: Rgb): boolean {
  const ratio = lightOf(a) / lightOf(b);
  if (Math.max(ratio, 1 / ratio) >= LEAST_CONTRAST) return true;
  const [first, second] = [hueOf(a), hueOf(b)];
  return Math.hypot(first[0] - second[0], first[1] - second[1]) >= FAR_HUES;
}

/** The least and the most that each channel, and alpha, may be over some area. */
export interface Tone {
  low: Rgb;
  high: Rgb;
  alpha: readonly [least: number, most: number];
}

export const flatTone = (rgb: Rgb, alpha = 1): Tone => ({ low: rgb, high: rgb, alpha: [alpha, alpha] });
export const ANY_TONE: Tone = { low: [0, 0, 0], high: [255, 255, 255], alpha: [0, 1] };

const perChannel = (make: (channel: 0 | 1 | 2) => number): Rgb => [make(0), make(1), make(2)];

export const eitherTone = (a: Tone, b: Tone): Tone => ({
  low: perChannel((channel) => Math.min(a.low[channel], b.low[channel])),
  high: perChannel((channel) => Math.max(a.high[channel], b.high[channel])),
  alpha: [Math.min(a.alpha[0], b.alpha[0]), Math.max(a.alpha[1], b.alpha[1])],
});

export const faded = (tone: Tone, least: number, most = least): Tone => ({
  ...tone,
  alpha: [tone.alpha[0] * least, tone.alpha[1] * most],
});

/** One tone painted on an opaque one. */
export function over(top: Tone, under: Tone): Tone {
  const mix = (end: 'low' | 'high', pick: (a: number, b: number) => number) =>
    perChannel((channel) => {
      const [from, step] = [under[end][channel], top[end][channel] - under[end][channel]];
      return pick(from + step * top.alpha[0], from + step * top.alpha[1]);
    });
  return { low: mix('low', Math.min), high: mix('high', Math.max), alpha: [1, 1] };
}

/** The least and the most contrast that two opaque tones may have. */
export function contrastOf(a: Tone, b: Tone): [least: number, most: number] {
  const [darkA, lightA, darkB, lightB] = [lightOf(a.low), lightOf(a.high), lightOf(b.low), lightOf(b.high)];
  return [Math.max(1, darkA / lightB, darkB / lightA), Math.max(lightA / darkB, lightB / darkA)];
}
