import {
  formatOfFile,
  isNotice,
  isWarning,
  type Limits,
  type Notice,
  optional,
  pathOfFile,
  readChoice,
  readFields,
  readNumber,
  readOptions,
  type Warning,
  writeWhole,
} from '@deckle/core';
import type { Pictures } from './assets/picture.ts';
import { type EncodeOptions, encodeScene, FORMATS, type Format, onBackground } from './encode/encode-scene.ts';
import type { Finding } from './finding.ts';
import { translation } from './geometry.ts';
import type { Box } from './layout/boxes.ts';
import { type FitSize, fitSizesIn } from './layout/fit-groups.ts';
import { cutPath } from './paint/outline-path.ts';
import { paintTree } from './paint/paint-tree.ts';
import type { Scene } from './paint/scene.ts';
import { type PlacedBox, placeBoxes } from './placed-boxes.ts';
import { type Die, dieLineOf, findDie } from './press/die.ts';
import { encodeEps } from './press/on-use.ts';
import { type PressOptions, type PressSettings, readPressOptions } from './press/settings.ts';
import { type Color, readColor } from './style/color.ts';
import { type Length, readLength } from './style/length.ts';
import { detailsOf, findNode, type NodeDetails, type TreeNode, toTree } from './tree.ts';

export interface OutputOptions {
  /** Pixels to the inch. In PDF and SVG, the resolution of pictures. Default: 300. */
  dpi?: number;
  /** How far the output grows on each side. Default: 0. */
  bleed?: Length;
  /** For JPEG and WebP: from 0 to 1, or a percentage above 1. WebP is lossless at the top. Default: 0.92. */
  quality?: number;
  /** Painted behind everything. Default: none, or white for JPEG. */
  background?: Color;
  /** For EPS: its colours and plates, as in a deck. Default: SWOP, with no bleed. */
  press?: PressOptions;
}

export const OUTPUT_OPTIONS = ['dpi', 'bleed', 'quality', 'background', 'press'] as const;

const FILE_FORMATS = [...FORMATS, 'eps'] as const;

/** Checks the options of `toBuffer`. */
export function readOutputOptions(options: OutputOptions, limits: Limits): EncodeOptions & { bleed: number } {
  return readOptions(() => {
    const given = readFields(options, 'The options', OUTPUT_OPTIONS);
    const quality = optional(given.quality, (value) => readNumber(value, 'quality', { min: 0, max: 100 }));
    return {
      dpi: readNumber(given.dpi ?? 300, 'dpi', { positive: true }),
      bleed: readLength(given.bleed ?? 0, 'bleed'),
      quality: quality !== undefined && quality > 1 ? quality / 100 : quality,
      background: optional(given.background, (value) => readColor(value, 'background')),
      limits,
    };
  });
}

export interface LaidOut {
  root: Box;
  pictures: Pictures;
  limits: Limits;
  baseDir: string;
  debug: boolean;
  findings: Finding[];
  /** Without bleed or debug. */
  scene: Scene;
}

const insides = new WeakMap<Drawing, LaidOut>();

/** A laid-out element, ready to be written in any format. `render` makes one. */
export class Drawing {
  /** In units, without bleed. */
  readonly width: number;
  readonly height: number;
  readonly tree: TreeNode;
  readonly warnings: Warning[];
  /** What looks wrong, but may be meant. */
  readonly notices: Notice[];

  /** @internal */
  constructor(laidOut: LaidOut) {
    insides.set(this, laidOut);
    this.tree = toTree(laidOut.root);
    this.width = this.tree.width;
    this.height = this.tree.height;
    const found = laidOut.findings.map(({ code, message, path }) => ({ code, message, path }));
    this.warnings = found.filter(isWarning);
    this.notices = found.filter(isNotice);
  }

  /** The first node with this id. */
  find(id: string): TreeNode | undefined {
    return findNode(this.tree, String(id));
  }

  /** The bytes of a file. `raw` is RGBA, row by row, and `eps` is CMYK. */
  async toBuffer(format: Format | 'jpg' | 'eps' = 'png', options: OutputOptions = {}): Promise<Buffer> {
    const known = readOptions(() => readChoice(format === 'jpg' ? 'jpeg' : format, 'The format', FILE_FORMATS));
    const settings = readOutputOptions(options, (insides.get(this) as LaidOut).limits);
    if (known === 'eps') return toEps(this, options, settings);
    return encodeScene(sceneOf(this, settings.bleed), known, settings);
  }

  /** Writes the format that the extension names. It makes folders, and never leaves half a file. */
  async toFile(path: string | URL, options: OutputOptions = {}): Promise<void> {
    const file = pathOfFile(path);
    await writeWhole(file, await this.toBuffer(formatOfFile(file, FILE_FORMATS), options));
  }
}

function toEps(drawing: Drawing, options: OutputOptions, settings: ReturnType<typeof readOutputOptions>) {
  const press = readPressOptions({ bleed: 0, ...options.press }, (insides.get(drawing) as LaidOut).baseDir);
  const bleed = options.bleed === undefined ? press.bleed : settings.bleed;
  const die = dieOf(drawing);
  const d = dieLineOf(die, press);
  const scene = onBackground(sceneOf(drawing, bleed), settings.background);
  return encodeEps(
    { scene, bleed, dies: d ? [{ ...die, matrix: translation(bleed, bleed) }] : [] },
    { ...settings, press },
  );
}

/** Notices of what a press would print badly. */
export async function preflightOf(drawing: Drawing, press: PressSettings): Promise<Finding[]> {
  const { root, pictures } = insides.get(drawing) as LaidOut;
  return (await import('./press/preflight/preflight.ts')).preflight(root, pictures, press);
}

export const dieOf = (drawing: Drawing): Die => findDie((insides.get(drawing) as LaidOut).root);

/** What a drawing paints, with `bleed` units more on each side. */
export function sceneOf(drawing: Drawing, bleed = 0): Scene {
  const { debug, scene } = insides.get(drawing) as LaidOut;
  return bleed || debug ? repaint(drawing, bleed) : scene;
}

/** The same, but never the scene that was kept from the layout. */
export function repaint(drawing: Drawing, bleed: number): Scene {
  const { root, pictures, debug } = insides.get(drawing) as LaidOut;
  return paintTree(root, pictures, bleed, debug);
}

export const picturesOf = (drawing: Drawing): Pictures => (insides.get(drawing) as LaidOut).pictures;

/** The warnings and notices together, with their places. */
export const findingsOf = (drawing: Drawing): Finding[] => (insides.get(drawing) as LaidOut).findings;

export const fitSizesOf = (drawing: Drawing): FitSize[] => fitSizesIn((insides.get(drawing) as LaidOut).root);

export const inspectNodes = (drawing: Drawing): NodeDetails[] => detailsOf((insides.get(drawing) as LaidOut).root);

export const placedBoxesOf = (drawing: Drawing): PlacedBox =>
  placeBoxes({ box: (insides.get(drawing) as LaidOut).root, at: [0, 0] });

/** Path data for cutting out a round or many-sided piece. Undefined for one that is cut straight. */
export function cutOf(drawing: Drawing, outset: number): string | undefined {
  const { node, size } = (insides.get(drawing) as LaidOut).root;
  return node.kind === 'shape' ? cutPath(node.outline, size, outset) : undefined;
}
