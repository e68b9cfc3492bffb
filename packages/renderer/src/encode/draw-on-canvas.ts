import { DeckleError } from '@deckle/core';
import type { CanvasGradient, CanvasPattern, Image, ImageData, Path2D } from 'skia-canvas';
import { type Matrix, multiply, type Pair, type Rect, stretchOf, transformRect } from '../geometry.ts';
import { adaptContext } from '../paint/draw/draw-context.ts';
import {
  type DrawItem,
  type GroupItem,
  type ImageItem,
  type Ink,
  type Item,
  isLayer,
  isMaskedOrFiltered,
  type PatternInk,
  type Shape,
  UNSEEN,
} from '../paint/scene.ts';
import { itemBounds } from '../paint/scene-queries.ts';
import { plainPath, sharedPath } from '../path-data.ts';
import { type Context, createCanvas } from '../skia.ts';
import { plainColor } from '../style/color.ts';
import { applyShaping, forgetShaping, outlineRun } from '../text/measure-run.ts';
import { layerBounds } from './layer-bounds.ts';

/** How one format draws pictures. They are all loaded before drawing starts. */
export interface Surface {
  size: Pair;
  drawImage(ctx: Context, item: ImageItem, matrix: Matrix): void;
  tileOf(ink: PatternInk, matrix: Matrix): Image | ImageData;
  isPdf?: boolean;
  boundsLayers?: boolean;
  /** A picture to draw in place of a group's shadow. */
  shadowOf?(group: GroupItem): ImageItem | undefined;
}

const pathOf = (d: string, { isPdf }: Surface): Path2D => sharedPath(isPdf && d.includes('A') ? plainPath(d) : d);

/** `setTransform` is slow, and most matrices only move and scale. */
function place(ctx: Context, matrix: Matrix): void {
  if (matrix[1] || matrix[2]) {
    ctx.setTransform(...matrix);
    return;
  }
  ctx.resetTransform();
  ctx.translate(matrix[4], matrix[5]);
  ctx.scale(matrix[0], matrix[3]);
}

const ruleOf = ({ evenOdd }: Shape) => (evenOdd ? 'evenodd' : 'nonzero');

function styleOf(ctx: Context, ink: Ink, matrix: Matrix, surface: Surface): string | CanvasGradient | CanvasPattern {
  if (typeof ink === 'string') return plainColor(ink);
  if (ink.type === 'pattern') {
    const { rect, repeat } = ink;
    const tile = surface.tileOf(ink, matrix);
    // A pattern takes its sampling from the context at the time that it is made.
    ctx.imageSmoothingQuality = 'low';
    const pattern = ctx.createPattern(
      tile,
      repeat[0] ? (repeat[1] ? 'repeat' : 'repeat-x') : repeat[1] ? 'repeat-y' : 'no-repeat',
    ) as CanvasPattern;
    pattern.setTransform(rect.width / tile.width, 0, 0, rect.height / tile.height, rect.x, rect.y);
    return pattern;
  }
  const gradient =
    ink.type === 'linear'
      ? ctx.createLinearGradient(...ink.from, ...ink.to)
      : ink.type === 'radial'
        ? ctx.createRadialGradient(...ink.center, 0, ...ink.center, ink.radius)
        : ctx.createConicGradient(((ink.angle - 90) * Math.PI) / 180, ...ink.center);
  for (const { at, color } of ink.stops) gradient.addColorStop(at, plainColor(color));
  return gradient;
}

/** Draws on a canvas of its own, which then goes onto `ctx` as one. It stays vector in a PDF. */
function inLayer(ctx: Context, { size }: Surface, draw: (layer: Context) => void): void {
  const canvas = createCanvas(...size);
  try {
    draw(canvas.getContext('2d'));
    ctx.resetTransform();
    ctx.drawCanvas(canvas, 0, 0);
  } finally {
    canvas.dispose();
  }
}

/** Keeps the next layer to a rectangle of pixels. Else it would be as large as the whole sheet. */
function boundLayer(ctx: Context, { x, y, width, height }: Rect): void {
  ctx.resetTransform();
  ctx.beginPath();
  ctx.rect(Math.floor(x) - 2, Math.floor(y) - 2, Math.ceil(width) + 5, Math.ceil(height) + 5);
  ctx.clip();
}

/** Skia writes a layer as a form of its own only if it is not wholly opaque. `copyDraft` makes this 1 again. */
export const ALMOST_OPAQUE = 0.998;

function filterOf({ blur, recolor = [] }: GroupItem, matrix: Matrix): string {
  const [across, down] = stretchOf(matrix);
  if (blur) return `blur(${(blur * Math.sqrt(across * down)).toFixed(4)}px)`;
  return recolor
    .map(({ name, amount }) => `${name}(${amount.toFixed(5)}${name === 'hue-rotate' ? 'deg' : ''})`)
    .join(' ');
}

/** A group with a mask or a filter. In a PDF there is no filter by now, and the mask is one picture for `writeMasked`. */
function drawEffect(ctx: Context, group: GroupItem, matrix: Matrix, surface: Surface): void {
  const { items, mask } = group;
  if (mask && !mask.length) return;
  ctx.save();
  if (surface.isPdf) ctx.globalAlpha = ALMOST_OPAQUE;
  else {
    boundLayer(ctx, transformRect(itemBounds(mask ?? [{ ...group, matrix: undefined }]), matrix));
    if (!mask) ctx.filter = filterOf(group, matrix);
  }
  inLayer(ctx, surface, (layer) => {
    // Twice, since Skia does away with a layer that has only one thing in it.
    if (mask && surface.isPdf) drawItems(layer, [...mask, ...mask], matrix, surface);
    drawItems(layer, items, matrix, surface);
    if (!mask || surface.isPdf) return;
    layer.globalCompositeOperation = 'destination-in';
    inLayer(layer, surface, (stencil) => drawItems(stencil, mask, matrix, surface));
  });
  ctx.restore();
}

function drawGroup(ctx: Context, group: GroupItem, outer: Matrix, surface: Surface): void {
  const matrix = group.matrix ? multiply(outer, group.matrix) : outer;
  if (isMaskedOrFiltered(group)) {
    drawEffect(ctx, group, matrix, surface);
    return;
  }
  const { clip, shadow, opacity = 1, blend = 'normal' } = group;
  const shadowImage = shadow && surface.shadowOf?.(group);
  const drawInside = (target: Context) => {
    if (shadowImage) drawItems(target, [shadowImage], matrix, surface);
    if (clip) {
      target.save();
      place(target, matrix);
      target.clip(pathOf(clip.d, surface), ruleOf(clip));
    }
    drawItems(target, group.items, matrix, surface);
    if (!clip) return;
    target.restore();
    forgetShaping(target);
  };
  if (!isLayer(shadowImage ? { ...group, shadow: undefined } : group)) {
    drawInside(ctx);
    return;
  }

  ctx.save();
  const bounds = surface.boundsLayers && layerBounds(group, outer);
  if (bounds) boundLayer(ctx, bounds);
  ctx.globalAlpha = opacity;
  ctx.globalCompositeOperation = blend === 'normal' ? 'source-over' : blend;
  if (!shadow || shadowImage) inLayer(ctx, surface, drawInside);
  else if (opacity < 1 || blend !== 'normal') {
    // The shadow belongs to the group, so it fades and blends together with it.
    inLayer(ctx, surface, (layer) => drawGroup(layer, { ...group, opacity: 1, blend: 'normal' }, outer, surface));
  } else {
    // A canvas takes its shadow in pixels, whatever its transform.
    const [a, b, c, d] = matrix;
    ctx.shadowColor = plainColor(shadow.color);
    ctx.shadowBlur = shadow.blur * Math.max(...stretchOf(matrix));
    ctx.shadowOffsetX = a * shadow.x + c * shadow.y;
    ctx.shadowOffsetY = b * shadow.x + d * shadow.y;
    inLayer(ctx, surface, drawInside);
  }
  ctx.restore();
}

/** In a layer, so that nothing which the function leaves on its context reaches the rest of the card. */
function drawCustom(ctx: Context, { paint, rect }: DrawItem, matrix: Matrix, surface: Surface): void {
  inLayer(ctx, surface, (layer) => {
    const result: unknown = paint(adaptContext(layer, matrix), { ...rect });
    if (!(result instanceof Promise)) return;
    result.catch(() => {});
    throw new DeckleError(
      'invalid-prop',
      "Draw's paint returned a promise, so its drawing would be lost. Load what it needs first, with use().",
    );
  });
}

/** Plays items onto a canvas. `matrix` runs from their coordinates to the canvas's. */
export function drawItems(ctx: Context, items: Item[], matrix: Matrix, surface: Surface): void {
  let isSet = false;
  for (const item of items) {
    if (item.type === 'group') {
      drawGroup(ctx, item, matrix, surface);
      isSet = false;
      continue;
    }
    if (!isSet) place(ctx, matrix);
    // These two set a transform of their own.
    isSet = item.type !== 'image' && item.type !== 'draw';
    if (item.type === 'image') surface.drawImage(ctx, item, matrix);
    else if (item.type === 'draw') drawCustom(ctx, item, matrix, surface);
    else if (item.type === 'text' && surface.isPdf && typeof item.ink !== 'string') {
      // As a path, since some readers flood the page with the paint of real text.
      const d = outlineRun(item.text, item.shaping, item.size, item.x, item.y);
      drawItems(
        ctx,
        [
          { ...item, ink: UNSEEN },
          { type: 'fill', d, ink: item.ink },
        ],
        matrix,
        surface,
      );
    } else if (item.type === 'stroke') {
      const { width, dash = [], dashOffset = 0, cap = 'butt', join = 'miter', miterLimit = 10 } = item.pen;
      ctx.strokeStyle = styleOf(ctx, item.ink, matrix, surface);
      Object.assign(ctx, { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit, lineDashOffset: dashOffset });
      ctx.setLineDash(dash);
      ctx.stroke(pathOf(item.d, surface));
    } else {
      ctx.fillStyle = styleOf(ctx, item.ink, matrix, surface);
      if (item.type === 'fill') ctx.fill(pathOf(item.d, surface), ruleOf(item));
      else applyShaping(ctx, item.shaping, item.size).fillText(item.text, item.x, item.y);
    }
  }
}
