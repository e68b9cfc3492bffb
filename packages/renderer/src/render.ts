import { resolve } from 'node:path';
import {
  DeckleError,
  type Limits,
  pathOfFile,
  readBoolean,
  readFields,
  readOptions,
  readString,
  resolveLimits,
} from '@deckle/core';
import type { ReactNode } from 'react';
import { drawLiveTree } from './draw-tree.ts';
import { type Drawing, OUTPUT_OPTIONS, type OutputOptions } from './drawing.ts';
import type { Finding } from './finding.ts';
import { startYoga } from './layout/yoga.ts';
import type { ChildNode } from './react/elements.ts';
import { type Mount, mount } from './react/mount.ts';
import { fontMetrics } from './text/measure-text.ts';

export interface RenderOptions {
  /** Where relative paths start. Default: the working directory. */
  baseDir?: string | URL;
  /** Turns warnings into an error. Default: `false`. */
  strict?: boolean;
  /** Turns notices into an error, and warnings too. Default: `false`. */
  pedantic?: boolean;
  /** Paints every box, with its padding and margins. Default: `false`. */
  debug?: boolean;
  /** Raises or lowers the limits on runaway input. */
  limits?: Partial<Limits>;
}

/** Keeps React's state between renders. */
export interface Root {
  render(element: ReactNode): Promise<Drawing>;
  /** Runs the clean-up of effects. The root cannot render after it. */
  unmount(): void;
}

const RENDER_OPTIONS = ['baseDir', 'strict', 'pedantic', 'debug', 'limits'] as const;

function readSettings(options: RenderOptions) {
  return readOptions(() => {
    readFields(options, 'The options', RENDER_OPTIONS);
    return {
      baseDir: resolve(readString(pathOfFile(options.baseDir ?? '.'), 'baseDir')),
      strict: readBoolean(options.strict ?? false, 'strict'),
      pedantic: readBoolean(options.pedantic ?? false, 'pedantic'),
      debug: readBoolean(options.debug ?? false, 'debug'),
      limits: resolveLimits(options.limits),
    };
  });
}

/** The error that `strict` makes of warnings. It has the code and the path of the first. */
function strictError([first, ...others]: [Finding, ...Finding[]]): DeckleError {
  const more = others.map(({ path, message }) => `\n${path}: ${message}`).join('');
  return new DeckleError(first.code, first.message + more, { path: first.path });
}

async function draw(elements: ChildNode[], settings: ReturnType<typeof readSettings>): Promise<Drawing> {
  const drawing = await drawLiveTree(elements, settings);
  const { strict, pedantic } = settings;
  const [first, ...others] = [...(strict || pedantic ? drawing.warnings : []), ...(pedantic ? drawing.notices : [])];
  if (first) throw strictError([first, ...others]);
  return drawing;
}

/** A root whose React state lives on from one render to the next. */
export function createRoot(options: RenderOptions = {}): Root {
  const settings = readSettings(options);
  const mounted = mount(settings.limits);
  let queue: Promise<unknown> = Promise.resolve();
  let unmounted = false;
  return {
    render(element) {
      // One at a time, so that each drawing is of the element that it was asked for.
      const settled = queue.then(() => {
        if (unmounted)
          throw new DeckleError('invalid-option', 'This root is unmounted. Make a new one with createRoot().');
        return mounted.settle(element);
      });
      queue = settled.catch(() => {});
      return settled.then((elements) => draw(elements, settings));
    },
    unmount() {
      unmounted = true;
      mounted.unmount();
    },
  };
}

/** Lays an element out, once its hooks, effects and Suspense have settled. */
export async function render(element: ReactNode, options: RenderOptions = {}): Promise<Drawing> {
  const root = createRoot(options);
  try {
    return await root.render(element);
  } finally {
    root.unmount();
  }
}

/** Runs an element's components, and gives what React committed. `unmount` cleans up their effects, once. */
export async function commit(element: ReactNode, limits: Limits): Promise<{ elements: ChildNode[]; unmount(): void }> {
  let mounted: Mount | undefined = mount(limits);
  function unmount(): void {
    const last = mounted;
    mounted = undefined;
    last?.unmount();
  }
  try {
    return { elements: await mounted.settle(element), unmount };
  } catch (error) {
    unmount();
    throw error;
  }
}

/** `render`, then `toFile`. It takes the options of both. */
export async function renderToFile(
  element: ReactNode,
  path: string | URL,
  options: RenderOptions & OutputOptions = {},
): Promise<Drawing> {
  readOptions(() => readFields(options, 'The options', [...RENDER_OPTIONS, ...OUTPUT_OPTIONS]));
  const { baseDir, strict, pedantic, debug, limits, ...output } = options;
  const drawing = await render(element, { baseDir, strict, pedantic, debug, limits });
  await drawing.toFile(path, output);
  return drawing;
}

/** Loads what the first card will need. */
export async function warmUp(): Promise<void> {
  const started = startYoga();
  fontMetrics();
  await started;
}
