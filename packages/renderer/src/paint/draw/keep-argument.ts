import { hashBytes } from '@deckle/core';
import type { Canvas, Image } from 'skia-canvas';
import { createCanvas, skia } from '../../skia.ts';

/** What a recording keeps of a value that was handed to a canvas. */
export interface Kept {
  /** To play back. */
  copy: unknown;
  /** To hash. Undefined where the value cannot be told from another. */
  fact: unknown;
  /** The copy is the value itself, which its owner may change. */
  mayChange?: boolean;
}

/** SVG art has detail below its own pixels. */
const LEAST_SIDE = 1024;
const images = new WeakMap<Image, { src: unknown; hash: string }>();

const hashPixels = (canvas: Canvas) => hashBytes(canvas.toBufferSync('raw'));

function hashImage(image: Image): string {
  const known = images.get(image);
  // One from a buffer has no `src`, and may have been given another.
  if (known?.src && known.src === image.src) return known.hash;
  const scale = Math.ceil(LEAST_SIDE / Math.max(image.width, image.height, 1));
  const canvas = createCanvas(image.width * scale || 1, image.height * scale || 1);
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  const hash = `${image.width} ${image.height} ${hashPixels(canvas)}`;
  canvas.dispose();
  images.set(image, { src: image.src, hash });
  return hash;
}

export function keepArgument(value: unknown): Kept {
  if (typeof value !== 'function' && (typeof value !== 'object' || !value))
    return { copy: value, fact: `${typeof value} ${String(value)}` };
  const { Canvas, DOMMatrix, DOMPoint, Image, ImageData, Path2D } = skia();
  if (value instanceof Path2D) return { copy: new Path2D(value), fact: value.d };
  if (value instanceof Image) return { copy: value, fact: hashImage(value), mayChange: true };
  if (value instanceof Canvas) return { copy: value, fact: [value.width, hashPixels(value)], mayChange: true };
  if (value instanceof ImageData) {
    const { data, width, colorType, colorSpace } = value;
    return { copy: value, fact: [width, colorType, colorSpace, hashBytes(Buffer.from(data))], mayChange: true };
  }
  if (value instanceof DOMMatrix) return { copy: DOMMatrix.fromMatrix(value), fact: [...value.toFloat64Array()] };
  if (value instanceof DOMPoint) return keepArgument({ x: value.x, y: value.y });
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype)
    return { copy: value, fact: undefined, mayChange: true };
  const parts = Object.entries(value).map(([key, part]) => ({ key, ...keepArgument(part) }));
  return {
    copy: Array.isArray(value)
      ? parts.map(({ copy }) => copy)
      : Object.fromEntries(parts.map(({ key, copy }) => [key, copy])),
    fact: parts.every(({ fact }) => fact !== undefined) ? parts.map(({ key, fact }) => [key, fact]) : undefined,
    mayChange: parts.some(({ mayChange }) => mayChange),
  };
}
