import { BoundedCache, DeckleError, hashBytes } from '@deckle/core';
import type { Element } from 'domhandler';
import { largest } from '../../geometry.ts';
import { registryGeneration } from '../../text/fonts/registry.ts';
import { dataUriOf, isDataUri } from '../data-uri.ts';
import { notAnImage } from '../inspect-raster.ts';
import type { Picture } from '../picture.ts';
import { frameOf, svgPicture, svgText } from '../read-svg.ts';
import { addStyle, hasPaint } from './computed-style.ts';
import { cropToPart } from './crop-part.ts';
import { elementsIn, empty, fromRoot, linkOf, parseSvg, setLink, writeSvg } from './document.ts';
import { bitmapUri, type Place, readLink } from './embed-pictures.ts';
import { findShown, SHAPES, type Shown, settleLanguages } from './find-shown.ts';
import { findUnsupported } from './find-unsupported.ts';
import { markFixedStroke, withFixedStrokes } from './fixed-strokes.ts';
import { inlineStyles } from './inline-styles.ts';
import { isolatePart } from './isolate-part.ts';
import { giveViewBox, paintBackground } from './mend-root.ts';
import { type Outlined, outlineText } from './outline-text.ts';
import { makeValuesPlain } from './plain-values.ts';
import { canBeSeen, checkSyntax, isBlank } from './trial.ts';

const LISTS = ['unsupported', 'fonts', 'missingFonts', 'missingGlyphs'] as const;
const BLANK = 'only content that comes out blank (outside its viewBox, say, or in symbols that nothing uses)';

/** What is learnt of a file, and of the SVG files inside it. */
interface Findings extends Record<(typeof LISTS)[number], Set<string>> {
  fixedStrokes?: boolean;
  hasLinks?: boolean;
  hasText?: boolean;
}

/** Deeper than this, files most likely link to each other. */
const DEEPEST = 8;
const isPicture = ({ name }: Element) => name === 'image' || name === 'feImage';

async function pictureUri(link: string, outer: Place, findings: Findings, depth: number): Promise<string> {
  findings.hasLinks ||= !isDataUri(link);
  const { bytes, place } = await readLink(link, outer);
  const text = svgText(bytes);
  if (!text) return bitmapUri(bytes, place);
  if (depth >= DEEPEST) throw new Error('it holds SVG pictures that link to each other without end');
  return dataUriOf('svg+xml', Buffer.from(await mend(text, place, findings, depth + 1)));
}

/** Brings each picture inside. One that cannot be read is left as a plain patch, and is handed back with its error. */
async function embedPictures(elements: Element[], read: (link: string) => Promise<string>) {
  const broken: { element: Element; error: DeckleError }[] = [];
  const uris = new Map<string, Promise<string>>();
  let changed = false;
  for (const element of elements) {
    const link = linkOf(element);
    if (!link || (link[0] === '#' && element.name === 'feImage')) continue;
    try {
      const uri = await (uris.get(link) ?? uris.set(link, read(link)).get(link));
      changed ||= uri !== link;
      setLink(element, uri);
    } catch (error) {
      // Without a size of its own, there is no telling whether it would be seen.
      const hasSize = [element.attribs.width, element.attribs.height].every(
        (side = '') => Number.parseFloat(side) >= 0,
      );
      if (!(error instanceof DeckleError && element.name === 'image' && hasSize)) throw error;
      broken.push({ element, error });
      empty(element);
      element.name = 'rect';
      addStyle(element, 'fill:#c837ab;fill-opacity:1;stroke:none');
    }
  }
  return { broken, changed: changed || broken.length > 0 };
}

/** Text and pictures that are not shown are dropped, so that their fonts and links are not asked for. */
function dropHidden(root: Element, shown: Shown[]): boolean {
  const inUse = new Set(shown.map(({ element }) => element));
  const hidden = elementsIn(root).filter(
    (element) => (isPicture(element) || element.name === 'text') && !inUse.has(element),
  );
  hidden.forEach(empty);
  return hidden.length > 0;
}

/** An empty file, or one whose layers are all hidden, is blank on purpose. A sheet of symbols is not. */
function isMeantToShow(root: Element, shown: Shown[]): boolean {
  const draws = ({ element, style }: Shown) =>
    SHAPES.has(element.name) ? hasPaint(style) : element.name === 'use' || (isPicture(element) && linkOf(element));
  return shown.some(draws) || elementsIn(root).some(({ name }) => name === 'symbol' || name === 'script');
}

/** A font that is missing matters only if its text can be seen. */
async function noteTexts(root: Element, texts: Outlined[], findings: Findings): Promise<void> {
  findings.hasText ||= texts.length > 0;
  for (const kind of LISTS) {
    for (const name of new Set(texts.flatMap((text) => text[kind]))) {
      const users = texts.filter((text) => text[kind].includes(name)).map(({ element }) => element);
      if (kind === 'fonts' || kind === 'unsupported' || (await canBeSeen(root, users))) findings[kind].add(name);
    }
  }
}

/** The text of an SVG file in a form that needs no other file or font, and that librsvg draws as a browser would. */
async function mend(given: string, place: Place, findings: Findings, depth: number, id?: string): Promise<string> {
  const text = fromRoot(given);
  const root = parseSvg(text);
  const styles = inlineStyles(root);
  const changes = [styles.changed, makeValuesPlain(root), settleLanguages(root)];
  const part = id === undefined ? undefined : isolatePart(root, id, place.label);
  const shown = findShown(root);
  const unsupported = [...styles.unsupported, ...findUnsupported(root, shown)];
  const shouldShow = isMeantToShow(root, shown);

  const { view } = frameOf(root.attribs);
  const fixed = withFixedStrokes(shown);
  const pictures = [...new Set(shown.map(({ element }) => element).filter(isPicture))];
  const texts = shown.filter(({ element }) => element.name === 'text').map((entry) => outlineText(entry, root, view));
  const { broken, changed } = await embedPictures(pictures, (link) => pictureUri(link, place, findings, depth));
  changes.push(changed, dropHidden(root, shown), texts.length > 0, fixed.length > 0);
  if (part) await checkSyntax(text);
  // A stroke that keeps its width is too thin to show where the part is measured.
  const margin = largest(fixed, ({ style }) => (Number.parseFloat(style['stroke-width'] ?? '') || 1) / 2);
  if (part && !(await cropToPart(root, part, margin)))
    throw new DeckleError(
      'image',
      `The element "${id}" of ${place.label} draws nothing. Name one that has shapes in it.`,
    );
  changes.push(Boolean(part), await giveViewBox(root), !part && paintBackground(root));
  if (depth && fixed.length) unsupported.push('a non-scaling stroke in a picture inside it');
  else for (const entry of fixed) markFixedStroke(entry, view);
  findings.fixedStrokes ||= !depth && fixed.length > 0;

  // Art that needs no mending is drawn from its own text. One inside another needs its namespaces written out.
  const isChanged = changes.includes(true) || depth > 0;
  if (isChanged) await checkSyntax(text);
  // Each is hidden along with those before it, since one patch may lie exactly over another.
  const patches = broken.map(({ element }) => element);
  for (const [index, { error }] of broken.entries())
    if (await canBeSeen(root, patches.slice(0, index + 1))) throw error;
  patches.forEach(empty);
  await noteTexts(root, texts, findings);
  for (const problem of unsupported) findings.unsupported.add(problem);
  const mended = isChanged ? writeSvg(root) : text;
  const isLost = (await isBlank(mended)) && (shouldShow || texts.some(({ hasInk }) => hasInk));
  if (isLost && !depth && !findings.unsupported.size) findings.unsupported.add(BLANK);
  return mended;
}

type Art = Picture & {
  /** It depends on more than its own file: on others, or on the fonts that are registered. */
  isLive: boolean;
};

const known = new BoundedCache<Art>(32e6);

/** With an `id`, that element alone, cropped to its bounds. */
export async function readArt(text: string, place: Place, id?: string): Promise<Art> {
  const fragment = id === undefined ? '' : `#${id}`;
  const { limits } = place;
  const label = place.label + fragment;
  const key = `${hashBytes(text)} ${registryGeneration()} ${limits.pixels} ${fragment}`;
  const before = known.get(key);
  if (before) return { ...before, label };
  const findings: Findings = {
    unsupported: new Set(),
    fonts: new Set(),
    missingFonts: new Set(),
    missingGlyphs: new Set(),
  };
  try {
    const mended = await mend(text, place, findings, 0, id);
    const art = {
      ...svgPicture(mended, label),
      ...Object.fromEntries(LISTS.filter((kind) => findings[kind].size).map((kind) => [kind, [...findings[kind]]])),
      fixedStrokes: findings.fixedStrokes,
      isLive: Boolean(findings.hasLinks || findings.hasText),
    };
    return findings.hasLinks ? art : known.set(key, art, mended.length + 1000);
  } catch (error) {
    throw error instanceof DeckleError && ['image', 'limit'].includes(error.code) ? error : notAnImage(label, error);
  }
}
