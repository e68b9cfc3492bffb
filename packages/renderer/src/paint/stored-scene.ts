import type { Picture } from '../assets/picture.ts';
import type { Face, Typeface } from '../text/fonts/face.ts';
import { faceWithAlias } from '../text/fonts/registry.ts';
import type { PackedScene } from './packed-scene.ts';

type Stored =
  { picture: Pick<Picture, 'hash' | 'crop' | 'size'> & Partial<Picture> } | { typeface: Typeface } | { paint: number };

/** A packed scene as plain data, for a later build or another process. */
export interface StoredScene extends Pick<PackedScene, 'width' | 'height' | 'data'> {
  hash: string;
  held: Stored[];
}

const isOwnFont = ({ alias }: Typeface) => alias.startsWith('deckle-');

function storeHeld(value: unknown, functions: unknown[]): Stored | undefined {
  if (typeof value === 'function') return functions.includes(value) ? { paint: functions.indexOf(value) } : undefined;
  if (typeof value !== 'object' || !value) return undefined;
  if ('read' in value) {
    const { hash, crop, size, whole, plain, sliced } = value as Picture;
    return { picture: { hash, crop, size, ...(sliced && { whole, plain, sliced }) } };
  }
  const typeface = value as Typeface;
  return typeface.alias && (!isOwnFont(typeface) || faceWithAlias(typeface.alias)) ? { typeface } : undefined;
}

/** Its `Draw` functions are stored as their places in `functions`. Undefined if it holds what cannot be found again. */
export function storeScene(scene: PackedScene, functions: unknown[]): StoredScene | undefined {
  const { width, height, hash } = scene;
  const held = scene.held.map((value) => storeHeld(value, functions));
  if (!hash || !held.every((one) => one !== undefined)) return undefined;
  return { width, height, hash, data: scene.data, held };
}

/** Undefined if a picture or a font of the scene is not at hand. */
export function restoreScene(stored: StoredScene, pictures: Picture[], functions: unknown[]): PackedScene | undefined {
  const faces: (Face | undefined)[] = [];
  const held = stored.held.map((one) => {
    if ('paint' in one) return functions[one.paint];
    if ('picture' in one) {
      const found = pictures.find(({ hash }) => hash === (one.picture.sliced ?? one.picture).hash);
      return found && { ...found, ...one.picture };
    }
    if (isOwnFont(one.typeface)) faces.push(faceWithAlias(one.typeface.alias));
    return one.typeface;
  });
  if (held.includes(undefined) || faces.includes(undefined)) return undefined;
  const loadFonts = () => {
    for (const face of faces) face?.load?.();
  };
  return { ...stored, id: stored.hash, held, loadFonts };
}
