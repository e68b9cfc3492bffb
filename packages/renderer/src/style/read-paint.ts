import {
  invalid,
  isRecord,
  optional,
  readBoolean,
  readChoice,
  readFields,
  readKeyword,
  readNumber,
} from '@deckle/core';
import { type Pair, perAxis } from '../geometry.ts';
import { type Hex, readColor } from './color.ts';
import type { ImageRequest, ImageSource } from './image-request.ts';
import { INFER, type Measure, readMeasure } from './length.ts';
import type { Fill, Placement, Stop } from './nodes.ts';
import type { AuthoredPaint } from './paint.ts';
import type { Scope } from './scope.ts';

export const FITS = ['contain', 'cover', 'fill', 'none'] as const;
export const HALIGN = { left: 0, center: 0.5, right: 1 };
export const VALIGN = { top: 0, middle: 0.5, bottom: 1 };

export function readPaint(value: unknown, name: string, scope: Scope): Fill {
  if (!isRecord(value) || !('paint' in value)) return readColor(value, name, scope.inherited.color);
  const { paint, input, options } = value as unknown as AuthoredPaint;
  if (paint === 'image') return readImagePaint(input, options, name, scope);
  const em = scope.inherited.font.size;
  const stops = readStops(input, `${name}'s stops`, scope.inherited.color);
  const fields = { linear: ['angle'], radial: ['center', 'radius'], conic: ['center', 'angle'] } as const;
  const { angle, center, radius } = readFields(options, `${name}'s gradient`, fields[paint]);
  return {
    type: paint,
    stops,
    angle: readNumber(angle ?? (paint === 'linear' ? 180 : 0), `${name}'s angle`),
    center: readPoint(center ?? ['50%', '50%'], `${name}'s center`, em),
    radius: optional(radius, (given) => readMeasure(given, `${name}'s radius`, { em })),
  };
}

function readPoint(value: unknown, name: string, em: number): Pair<Measure> {
  if (!Array.isArray(value) || value.length !== 2) throw invalid(name, value, 'a pair [x, y]');
  return perAxis((axis) => readMeasure(value[axis], name, { em, negative: true }));
}

function readStops(value: unknown, name: string, current: Hex): Stop[] {
  if (!Array.isArray(value) || value.length < 2) throw invalid(name, value, 'a list of two or more colours');
  const stops = value.map((stop) => {
    const { color, at } = isRecord(stop) ? readFields(stop, name, ['color', 'at']) : { color: stop, at: undefined };
    const share = typeof at === 'string' && at.endsWith('%') ? Number(at.slice(0, -1)) / 100 : at;
    const place = optional(share, (given) => readNumber(given, `${name}' at`, { min: 0, max: 1 }));
    return { color: readColor(color, `Each of ${name}`, current), at: place };
  });
  let before = 0;
  return stops.map(({ color, at }, index) => {
    if (at !== undefined && at < before) throw invalid(name, value, 'in rising order');
    const placed = stops.findIndex((stop, later) => later >= index && stop.at !== undefined);
    const next = placed < 0 ? stops.length - 1 : placed;
    before = at ?? (index === 0 ? 0 : before + ((stops[next]?.at ?? 1) - before) / (next - index + 1));
    return { color, at: before };
  });
}

export function readImageSource(value: unknown, name: string): ImageSource {
  if (value instanceof URL || value instanceof Uint8Array || (typeof value === 'string' && value.trim())) return value;
  const hint = value ? '' : ' If some rows have no picture, give the Image a fallback, or leave it out.';
  throw invalid(name, value, 'a path, a file URL, a data URI or a Buffer', hint);
}

function readImagePaint(input: unknown, options: unknown, name: string, scope: Scope): Fill {
  const given = readFields(options, `${name}'s imagePaint`, ['size', 'halign', 'valign', 'offset', 'repeat']);
  const em = scope.inherited.font.size;
  const repeat = perAxis((axis) =>
    given.repeat === 'x' || given.repeat === 'y'
      ? given.repeat === 'xy'[axis]
      : readBoolean(given.repeat ?? false, `${name}'s repeat`),
  );
  const tiles = repeat.includes(true);
  const size = given.size ?? (tiles ? 'none' : 'cover');
  const readSide = (side: unknown) => (side === INFER ? undefined : readMeasure(side, `${name}'s size`, { em }));
  const placement: Placement = {
    size: Array.isArray(size) ? perAxis((axis) => readSide(size[axis])) : readChoice(size, `${name}'s size`, FITS),
    align: [
      readKeyword(given.halign ?? (tiles ? 'left' : 'center'), `${name}'s halign`, HALIGN),
      readKeyword(given.valign ?? (tiles ? 'top' : 'middle'), `${name}'s valign`, VALIGN),
    ],
    offset: readPoint(given.offset ?? [0, 0], `${name}'s offset`, em),
  };
  const request: ImageRequest = { source: readImageSource(input, `${name}'s picture`), origin: scope.origin };
  scope.session.images.push(request);
  return { type: 'image', request, placement, repeat };
}
