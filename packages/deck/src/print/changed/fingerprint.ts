// How a printed side is known again: by what it paints or, once something else does the painting, by what it is made from.
import { hashBytes } from '@deckle/core';
import type { PackedScene } from '@deckle/renderer';
import { cacheKey } from '../../build/cache-key.ts';
import type { Plan } from '../../build/plan-deck.ts';
import type { DrawnCard } from '../../draw/drafter.ts';
import type { DrawnSide } from '../../draw/drawn-side.ts';
import { squaringBleed } from '../paint-faces.ts';

export interface Fingerprint {
  /** Of its scene. No dpi or print option changes it, but a release may. */
  look: string;
  /** Of its elements, pictures and fonts, which no release changes. Absent where they are out of sight. */
  source?: string;
  /** Of the release and the system that gave `look`. */
  painter: string;
}

/** One design, as it lies in the box. */
export interface Design {
  title: string;
  row: number;
  copies: number;
  front: Fingerprint;
  back?: Fingerprint;
}

/** Enough to tell any two letters apart. */
const PIXELS_DPI = 150;

const shortHash = (value: unknown) => hashBytes(JSON.stringify(value)).slice(0, 16);

/** The pictures and fonts of a scene, by their contents. */
function assetsOf({ held }: PackedScene): unknown[] {
  const assets = held as ({ hash?: string; alias?: string } | undefined)[];
  return [...new Set(assets.flatMap((asset) => asset?.hash ?? asset?.alias ?? []))];
}

async function fingerprintOf(side: DrawnSide, elements: string | undefined): Promise<Fingerprint> {
  const { calls, isLive, installedFonts } = side.record;
  // The scene that plain sheets need anyway.
  const scene = await side.packAt(squaringBleed(side));
  const painted = scene.hash ?? hashBytes(await side.encode('raw', PIXELS_DPI, 0));
  const answers = [...new Set(calls.map(({ answer }) => answer))].sort();
  return {
    look: shortHash([painted, side.die.d]),
    source: elements && !isLive ? shortHash([elements, assetsOf(scene), answers]) : undefined,
    painter: shortHash(cacheKey([], [installedFonts])).slice(0, 6),
  };
}

export const printsBacks = ({ deck }: Plan): boolean => deck.print?.duplex !== false;

export async function designOf(plan: Plan, { title, row, copies, front, back, elements }: DrawnCard): Promise<Design> {
  return {
    title,
    row,
    copies,
    front: await fingerprintOf(front, elements('front')),
    back: back && printsBacks(plan) ? await fingerprintOf(back, elements('back')) : undefined,
  };
}

/** Under one painter the scene alone decides, so a source that missed something can hide no change there. */
export function isSameSide(a: Fingerprint | undefined, b: Fingerprint | undefined): boolean {
  if (!a || !b) return a === b;
  return a.look === b.look || (a.painter !== b.painter && a.source !== undefined && a.source === b.source);
}
