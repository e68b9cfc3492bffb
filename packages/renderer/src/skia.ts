import { lazy, lazyModule } from '@deckle/core';
import type * as Skia from 'skia-canvas';

export type Context = Skia.CanvasRenderingContext2D;

export const skia = lazyModule<typeof Skia>('skia-canvas');

/** Always on the CPU: a GPU's pixels differ from machine to machine. */
export function createCanvas(width: number, height: number): Skia.Canvas {
  return new (skia().Canvas)(width, height, { gpu: false });
}

/** A context for asking Skia questions. Nothing is drawn on it. */
export const scratchContext = lazy(() => createCanvas(1, 1).getContext('2d'));
