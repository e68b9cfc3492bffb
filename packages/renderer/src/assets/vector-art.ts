import { BoundedCache } from '@deckle/core';
import { render as serialize } from 'dom-serializer';
import { Element } from 'domhandler';
import { DomUtils, parseDocument } from 'htmlparser2';
import { type Pair, perAxis } from '../geometry.ts';
import { createCanvas, skia } from '../skia.ts';
import { alphaOf, type Hex } from '../style/color.ts';
import { decode } from './decode.ts';
import type { Picture } from './picture.ts';
import { resizeSvg } from './read-svg.ts';

/** What Skia drops without a word, or draws wrongly in a PDF. */
const BEYOND_SKIA =
  /<(filter|mask|marker|pattern|text|image|foreignObject)[\s>]|paint-order\s*[:=]\s*["']?\s*(stroke|markers)|mix-blend-mode\s*:\s*(?!normal)|vector-effect\s*[:=]\s*["']?non-/;

/** A `<use>` of a `<symbol>` is the same as a nested `<svg>`, which Skia does know. */
function expandSymbol(use: Element, symbol: Element): void {
  const { x = '0', y = '0', width, height, 'xlink:href': _, transform = '', ...style } = use.attribs;
  const { id: __, ...own } = symbol.attribs;
  const size = { width: width ?? own.width ?? '100%', height: height ?? own.height ?? '100%' };
  const inner = new Element('svg', { ...own, ...size }, symbol.cloneNode(true).children);
  DomUtils.replaceElement(use, new Element('g', { ...style, transform: `${transform} translate(${x} ${y})` }, [inner]));
}

function rewriteForSkia(source: string): string {
  const document = parseDocument(source, { xmlMode: true, decodeEntities: false });
  const elements = DomUtils.findAll(() => true, document.children);
  const symbols = new Map(
    elements.filter(({ name }) => name === 'symbol').map((symbol) => [`#${symbol.attribs.id}`, symbol]),
  );
  for (const { attribs } of elements) {
    if (attribs.href) attribs['xlink:href'] = attribs.href;
    delete attribs.href;
  }
  for (const use of elements.filter(({ name }) => name === 'use')) {
    const symbol = symbols.get(use.attribs['xlink:href'] ?? '');
    if (symbol) expandSymbol(use, symbol);
  }
  return serialize(document, { xmlMode: true, encodeEntities: false });
}

function recolour(source: string, tint: Hex): string {
  const color = tint.slice(0, 7);
  const painted = source.replace(
    /(?<![\w-])(fill|stroke|stop-color|color)(="|\s*:\s*)(?!\s*(?:none|transparent|url))[^";}]+/g,
    `$1$2${color}`,
  );
  const inherits = /^<svg[^>]*\sfill="/.test(painted) ? '' : ` fill="${color}"`;
  return painted.replace(/^(<svg[^>]*>)([\s\S]*)<\/svg>/, `$1<g${inherits} opacity="${alphaOf(tint)}">$2</g></svg>`);
}

/** Whether two sets of RGBA pixels differ only as two rasterisers' edges do. */
export function looksAlike(a: Uint8Array, b: Uint8Array): boolean {
  let [strong, weak] = [0, 0];
  for (let at = 0; at < a.length; at += 4) {
    const [alphaA, alphaB] = [a[at + 3] as number, b[at + 3] as number];
    let most = Math.abs(alphaA - alphaB);
    for (let i = at; i < at + 3; i++)
      most = Math.max(most, Math.abs((a[i] as number) * alphaA - (b[i] as number) * alphaB) / 255);
    if (most > 128) strong++;
    if (most > 20) weak++;
  }
  return strong <= a.length / 4 / 5000 && weak <= a.length / 4 / 25;
}

const TRIAL_SIZE = 400;

async function tryVector(picture: Picture, tint: Hex | undefined): Promise<string | undefined> {
  const original = String(await picture.read());
  if (picture.sliced || picture.fixedStrokes || BEYOND_SKIA.test(original)) return undefined;
  const rewritten = rewriteForSkia(original);
  const source = tint ? recolour(rewritten, tint) : rewritten;
  const size: Pair = perAxis((axis) =>
    Math.max(1, Math.round((picture.whole[axis] * TRIAL_SIZE) / Math.max(...picture.whole))),
  );
  const canvas = createCanvas(...size);
  try {
    canvas.getContext('2d').drawImage(new (skia().Image)(resizeSvg(source, size)), 0, 0, ...size);
    const [ours, reference] = await Promise.all([canvas.toBuffer('raw'), decode(picture, size, tint)]);
    return looksAlike(ours, reference.data) ? source : undefined;
  } catch {
    return undefined;
  } finally {
    canvas.dispose();
  }
}

const tried = new BoundedCache<Promise<string | undefined>>(500);

/** An SVG picture in a form that Skia draws rightly, as a trial against librsvg shows. Undefined if there is none. */
export function vectorSource(picture: Picture, tint?: Hex): Promise<string | undefined> {
  const key = `${picture.hash} ${tint}`;
  return tried.get(key) ?? tried.set(key, tryVector(picture, tint));
}
