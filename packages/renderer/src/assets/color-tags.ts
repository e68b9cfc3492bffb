// What a file says of its colours in ways other than a profile. sharp heeds none of them.
import { pngChunks } from '@deckle/core';

/** The white point and the primaries of sRGB, as a PNG gives them. */
const SRGB_CHROMATICITIES = [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000];
/** Code points of ITU-T H.273. The primaries of sRGB, of television, or none; and the linear and HDR curves. */
const NEAR_SRGB = [0, 1, 2, 5, 6, 7];
const OTHER_CURVES = [8, 16, 18];

export interface ColorTags {
  /** The power that makes its samples linear, if that is far from sRGB's. */
  gamma?: number;
  /** They are of a wide gamut, or HDR. */
  isForeign?: boolean;
}

const fromCodePoints = (primaries = 1, curve = 13): ColorTags => ({
  isForeign: !NEAR_SRGB.includes(primaries) || OTHER_CURVES.includes(curve),
});

function pngTags(bytes: Buffer): ColorTags {
  const { cICP, sRGB, gAMA, cHRM } = Object.fromEntries(pngChunks(bytes).map(({ type, data }) => [type, data]));
  if (cICP) return fromCodePoints(cICP[0], cICP[1]);
  if (sRGB) return {};
  const gamma = 100_000 / ((gAMA?.length === 4 && gAMA.readUInt32BE(0)) || 45455);
  const isForeign =
    cHRM?.length === 32 && SRGB_CHROMATICITIES.some((usual, at) => Math.abs(cHRM.readUInt32BE(at * 4) - usual) > 5000);
  return { isForeign, gamma: Math.abs(gamma - 2.2) > 0.11 ? gamma : undefined };
}

/** For a file that has no profile. */
export function colorTags(bytes: Buffer, format: string): ColorTags {
  if (format === 'png') return pngTags(bytes);
  const box = format === 'heif' ? bytes.subarray(0, 4096).indexOf('colrnclx') : -1;
  return box < 0 ? {} : fromCodePoints(bytes[box + 9], bytes[box + 11]);
}
