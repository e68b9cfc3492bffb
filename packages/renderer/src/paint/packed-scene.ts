import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Scene } from './scene.ts';
import { hashScene } from './scene-queries.ts';

/** A scene in a small part of its memory, for keeping a whole deck's worth. */
export interface PackedScene {
  width: number;
  height: number;
  /** That of `hashScene`. */
  hash: string | undefined;
  /** The same for two scenes only if they look the same. */
  id: string;
  /** Deflated JSON, in base64: a small Buffer would hold on to a large one. */
  data: string;
  /** What JSON cannot carry, and what many scenes share. */
  held: unknown[];
  /** Gives Skia the fonts, for a scene that was not laid out in this process. */
  loadFonts?(): void;
}

const SHARED = ['picture', 'typeface'];
let unhashed = 0;

function isData(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || !value) return typeof value !== 'function';
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

export function packScene(scene: Scene): PackedScene {
  const places = new Map<unknown, number>();
  const json = JSON.stringify(scene.items, function (this: Record<string, unknown>, key) {
    const value = this[key];
    if (isData(value) && !SHARED.includes(key)) return value;
    if (!places.has(value)) places.set(value, places.size);
    return { held: places.get(value) };
  });
  const hash = hashScene(scene);
  return {
    width: scene.width,
    height: scene.height,
    hash,
    id: hash ?? `#${unhashed++}`,
    data: deflateRawSync(json, { level: 1 }).toString('base64'),
    held: [...places.keys()],
  };
}

/** Puts the held values back. It is several times quicker than a reviver. */
function fillIn(parent: Record<string, unknown>, held: unknown[]): void {
  for (const key of Object.keys(parent)) {
    const value = parent[key] as Record<string, unknown> | null;
    if (typeof value !== 'object' || !value) continue;
    if (typeof value.held === 'number') parent[key] = held[value.held];
    else fillIn(value, held);
  }
}

export function unpackScene({ width, height, data, held, loadFonts }: PackedScene): Scene {
  loadFonts?.();
  const json = inflateRawSync(Buffer.from(data, 'base64')).toString();
  const items = JSON.parse(json);
  if (held.length) fillIn(items, held);
  return { width, height, items };
}
