// A `Draw` function runs once for its box, against a context that notes each call. Every picture plays the notes back.
import { hashBytes } from '@deckle/core';
import { IDENTITY, type Rect } from '../../geometry.ts';
import { type Context, createCanvas } from '../../skia.ts';
import type { DrawPaint } from '../../style/callbacks.ts';
import { isCmyk } from '../../style/cmyk.ts';
import { type Hex, readColor } from '../../style/color.ts';
import { installedFontsState } from '../../text/fonts/fingerprint.ts';
import { adaptContext } from './draw-context.ts';
import { keepArgument } from './keep-argument.ts';

/** A call, or the setting of a field, on the context (0) or on a gradient or pattern that it made. */
interface Step {
  target: number;
  name: string;
  args: unknown[];
  isCall: boolean;
  /** The number by which later steps know its result. */
  makes?: number;
}

interface Recording {
  /** Absent where they cannot be played back, so that the function itself must run. */
  steps?: Step[];
  /** Absent where the result depends on more than the steps. */
  hash?: string;
}

/** These read the canvas, whose pixels differ from one output to the next. */
const READS_CANVAS = new Set<unknown>(['canvas', 'getImageData']);
const ONLY_ASKS = /^(?:get|is|measureText|outlineText|createImageData|createProjection)/;
const MAKES_PAINT = /^create(?:\w+Gradient|Pattern|Texture)$/;

class Made {
  readonly target: number;
  constructor(target: number) {
    this.target = target;
  }
}

function record(paint: DrawPaint, rect: Rect): Recording {
  const canvas = createCanvas(Math.ceil(rect.width) || 1, Math.ceil(rect.height) || 1);
  const real = adaptContext(canvas.getContext('2d'), IDENTITY);
  const steps: Step[] = [];
  const facts: unknown[] = [];
  const watched: { real: object; proxy: object }[] = [];
  let [isPlayable, isKnown] = [true, true];

  function note(target: number, name: string, given: unknown[], isCall: boolean): Step {
    const args = given.map((value) => {
      const made = watched.findIndex(({ proxy }) => proxy === value);
      const { copy, fact, mayChange } =
        made < 0 ? keepArgument(value) : { copy: new Made(made), fact: ['made', made], mayChange: false };
      if (mayChange) isPlayable = false;
      if (fact === undefined) isKnown = false;
      facts.push(fact);
      return copy;
    });
    facts.push(target, name);
    // The font's name does not tell one file from another. Its aliases do, but for the system's fonts.
    if (/^(?:fill|stroke)Text$/.test(name))
      facts.push(real.font, installedFontsState(), real.outlineText(String(given[0]))?.d);
    return steps[steps.push({ target, name, args, isCall }) - 1] as Step;
  }
  const unwrap = (value: unknown) => watched.find(({ proxy }) => proxy === value)?.real ?? value;

  function watch<T extends object>(object: T): T {
    const target = watched.length;
    const proxy = new Proxy(object, {
      get(_, name) {
        if (READS_CANVAS.has(name)) [isPlayable, isKnown] = [false, false];
        // Outlines differ a little between systems, which a snapshot must be able to make up for.
        if (name === 'outlineText') isPlayable = false;
        const value: unknown = Reflect.get(object, name);
        if (typeof value !== 'function' || typeof name !== 'string' || name === 'constructor')
          return watched.find((one) => one.real === value)?.proxy ?? value;
        return (...given: unknown[]) => {
          const result: unknown = value.apply(object, given.map(unwrap));
          if (ONLY_ASKS.test(name)) return result;
          const step = note(target, name, given, true);
          if (!MAKES_PAINT.test(name) || !result) return result;
          step.makes = watched.length;
          return watch(result);
        };
      },
      set(_, name, value) {
        note(target, String(name), [value], false);
        return Reflect.set(object, name, unwrap(value));
      },
    });
    watched.push({ real: object, proxy });
    return proxy;
  }

  try {
    const result: unknown = paint(watch(real), { ...rect });
    if (!(result instanceof Promise))
      return { steps: isPlayable ? steps : undefined, hash: isKnown ? hashBytes(JSON.stringify(facts)) : undefined };
    result.catch(() => {});
  } catch {
    // It runs again when the card is painted, and fails there.
  } finally {
    canvas.dispose();
  }
  return {};
}

function play(ctx: Context, steps: Step[]): void {
  const targets: unknown[] = [ctx];
  for (const { target, name, args, isCall, makes } of steps) {
    const object = targets[target] as Record<string, unknown>;
    const given = args.map((value) => (value instanceof Made ? targets[value.target] : value));
    if (!isCall) object[name] = given[0];
    else {
      const result = (object[name] as (...given: unknown[]) => unknown)(...given);
      if (makes) targets[makes] = result;
    }
  }
}

const recordings = new WeakMap<DrawPaint, (rect: Rect) => Recording>();

/** A function that paints as `paint` does, and runs it at most once for each size of box where it can. */
export function recordPaint(paint: DrawPaint): DrawPaint {
  if (recordings.has(paint)) return paint;
  const bySize = new Map<string, Recording>();
  function recordingAt(rect: Rect): Recording {
    const size = `${rect.width} ${rect.height}`;
    if (!bySize.has(size)) bySize.set(size, record(paint, rect));
    return bySize.get(size) as Recording;
  }
  const recorded: DrawPaint = (ctx, rect) => {
    const { steps } = recordingAt(rect);
    return steps ? play(ctx, steps) : paint(ctx, rect);
  };
  recordings.set(recorded, recordingAt);
  return recorded;
}

/** The same for two functions from `recordPaint` only if they paint the same. Undefined where that cannot be known. */
export const hashPaint = (paint: DrawPaint, rect: Rect): string | undefined => recordings.get(paint)?.(rect).hash;

const stepsOf = (paint: DrawPaint, rect: Rect): Step[] => recordings.get(paint)?.(rect).steps ?? [];
const setsColor = ({ name }: Step) => /^(?:fillStyle|strokeStyle|shadowColor|addColorStop)$/.test(name);

/** The `cmyk()` colours of a function from `recordPaint`. None if it cannot be played back. */
export const colorsOfPaint = (paint: DrawPaint, rect: Rect): Hex[] =>
  stepsOf(paint, rect).flatMap((step) =>
    setsColor(step) ? step.args.filter(isCmyk).map((color) => readColor(color, 'A colour in Draw')) : [],
  );

/** Plays such a function back with each of its colours changed. */
export function repaintIn(paint: DrawPaint, rect: Rect, change: (color: Hex) => Hex): DrawPaint {
  const changed = (value: unknown) => {
    try {
      return typeof value === 'string' ? change(readColor(value, 'A colour')) : value;
    } catch {
      // A canvas ignores what is no colour.
      return value;
    }
  };
  const steps = stepsOf(paint, rect).map((step) =>
    setsColor(step) ? { ...step, args: step.args.map(changed) } : step,
  );
  return (ctx) => play(ctx, steps);
}

/**
 * Lets checks paint with a function without using up a run of it, which may draw on a seeded random source. The first
 * output after `end` plays back what the checks saw, if they looked. Every later one runs the function.
 */
export function rehearse(paint: DrawPaint): { paint: DrawPaint; end(): void } {
  const recorded = recordPaint(paint);
  let [isRehearsal, isOwed] = [true, false];
  return {
    paint(ctx, rect) {
      if (isRehearsal) isOwed = true;
      // Its mirror images are painted in the same turn.
      else if (isOwed) queueMicrotask(() => (isOwed = false));
      return (isOwed ? recorded : paint)(ctx, rect);
    },
    end() {
      isRehearsal = false;
    },
  };
}
