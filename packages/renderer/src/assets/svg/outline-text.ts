// librsvg knows only the system's fonts, so text becomes paths before it gets there.
import { hashBytes } from '@deckle/core';
import { Element } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { boundsOf, multiply, type Pair, type Rect, rectPath, rotation, translation } from '../../geometry.ts';
import { parsePath } from '../../path-data.ts';
import { WORDS_ATTRIBUTE } from '../../stand-ins/stand-in-art.ts';
import { GENERIC_FAMILIES } from '../../text/fonts/bundled-fonts.ts';
import { findFamily } from '../../text/fonts/registry.ts';
import { systemFamilies } from '../../text/fonts/system-fonts.ts';
import { outlineRun } from '../../text/measure-run.ts';
import { addStyle, hasStroke, keyword } from './computed-style.ts';
import { empty, idsIn } from './document.ts';
import type { Shown } from './find-shown.ts';
import { type Letter, readLetters, type Span, spansOf } from './read-letters.ts';
import { chunksOf, fitterOf, type SetRun, setLetters } from './set-letters.ts';
import { fontOf } from './text-font.ts';

export interface Outlined {
  element: Element;
  hasInk: boolean;
  /** The system's families that it is set in. */
  fonts: string[];
  missingFonts: string[];
  missingGlyphs: string[];
  unsupported: string[];
}

/** The top of each line, in ems below the baseline. */
const LINES = Object.entries({ underline: 0.1, overline: -0.85, 'line-through': -0.3 });
const LINE_WEIGHT = 0.055;

function placed(d: string, { x, y, rotate, stretch }: SetRun): string {
  return d && parsePath(d).transform(multiply(translation(x, y), rotation(rotate), [stretch, 0, 0, 1, 0, 0])).d;
}

const glyphsOf = (set: SetRun) => placed(outlineRun(set.text, set.run, set.run.size, 0, 0), set);

function linesOf(set: SetRun): string {
  const { run, span, width } = set;
  const decoration = spansOf(span).map(({ style }) => `${style['text-decoration']} ${style['text-decoration-line']}`);
  const lines = LINES.filter(([name]) => decoration.join().includes(name)).map(([, top]) =>
    rectPath({ x: 0, y: top * run.size, width, height: LINE_WEIGHT * run.size }),
  );
  return placed(lines.join(''), set);
}

/** Two lines without area, as wide and high as the text. With them in each path, a gradient spans them all as one. */
function extentOf(runs: SetRun[]): string {
  const { x, y, width, height } = boundsOf(
    runs.flatMap(({ run, x, y, width, stretch }): Pair[] => [
      [x, y - run.metrics.ascent * run.size],
      [x + width * stretch, y + run.metrics.descent * run.size],
    ]),
  );
  return `M${x} ${y}h${width}zM${x} ${y}v${height}z`;
}

/** Each element becomes a group, and keeps its paint. A clipping path may hold no groups. */
function replaceByPaths({ element, clips }: Shown, runs: SetRun[]): void {
  const inked = runs.filter(({ span }) => span.hasInk);
  // Outlines differ between systems, so a snapshot goes by what they spell.
  const words = {
    [WORDS_ATTRIBUTE]: hashBytes(JSON.stringify(inked.map(({ text, run }) => [text, run.face.alias]))).slice(0, 12),
  };
  empty(element);
  addStyle(element, 'fill-rule:nonzero;clip-rule:nonzero;marker:none');
  if (clips) {
    element.name = 'path';
    Object.assign(element.attribs, { d: inked.map(glyphsOf).join(''), ...words });
    return;
  }
  const groups = new Map<Span, Element>();
  function groupOf(span: Span): Element {
    if (!span.outer) return element;
    if (groups.has(span)) return groups.get(span) as Element;
    const { id: _, transform: __, ...paint } = span.element.attribs;
    const group = new Element('g', paint);
    DomUtils.appendChild(groupOf(span.outer), group);
    groups.set(span, group);
    return group;
  }
  // Fonts differ in which way their contours run, so a line in the same path could cut the letters.
  for (const pathOf of [linesOf, glyphsOf]) {
    const paths = new Map<Span, string>();
    for (const run of inked) paths.set(run.span, (paths.get(run.span) ?? '') + pathOf(run));
    for (const [span, d] of paths) {
      const isSpanned = idsIn(span.style.fill).length > 0 && !hasStroke(span.style);
      if (d)
        DomUtils.appendChild(groupOf(span), new Element('path', { d: isSpanned ? d + extentOf(runs) : d, ...words }));
    }
  }
}

const isInstalled = (name: string) =>
  GENERIC_FAMILIES.has(name.toLowerCase()) ? systemFamilies().size > 0 : systemFamilies().has(name.toLowerCase());
const isVertical = ({ span }: Letter) => /^(?:tb|vertical|sideways)/.test(keyword(span.style, 'writing-mode'));

/** librsvg takes only the first number of a list, and ignores these. */
function isBeyondLibrsvg({ element, style }: Span): boolean {
  const isList = ['x', 'y', 'dx', 'dy'].some((name) => /\S[\s,]+\S/.test(element.attribs[name] ?? ''));
  const ignored = ['rotate', 'textLength', 'text-transform', 'word-spacing', 'alignment-baseline'];
  return isList || ignored.some((name) => !/^(?:none|normal|auto|baseline|0\w*|)$/.test(keyword(style, name)));
}

/** Replaces a `<text>` with its outlines. One that is vertical, or wholly in the system's fonts, is left to librsvg. */
export function outlineText(shown: Shown, root: Element, view: Rect): Outlined {
  const letters = readLetters(shown, root, view);
  const inked = [...new Set(letters.filter(({ text, span }) => span.hasInk && text !== ' ').map(({ span }) => span))];
  const fonts = inked.map(({ style }) => fontOf(style));
  const families = fonts.map(({ font }) => font.families[0] ?? 'sans-serif');
  const found: Outlined = {
    element: shown.element,
    hasInk: inked.length > 0,
    fonts: [],
    missingFonts: fonts.flatMap(({ missing }) => missing ?? []),
    missingGlyphs: [],
    unsupported: [],
  };
  if (inked.length && letters.some(isVertical)) {
    if (!families.every(isInstalled)) found.unsupported.push('vertical text in a font that is not installed');
    return { ...found, fonts: families };
  }
  const isSystem = inked.length > 0 && families.every((name) => findFamily(name)?.faces[0]?.system);
  if (isSystem && !inked.flatMap(spansOf).some(isBeyondLibrsvg)) return { ...found, fonts: families };

  const { runs, missingGlyphs } = setLetters(inked.length ? letters : []);
  const faces = runs.filter(({ span }) => span.hasInk).map(({ run }) => run.face);
  // A glyph in colours has no outline. librsvg can draw those of the system, though not beside the deck's own fonts.
  const colored = faces.filter(({ color }) => color);
  if (colored.length && colored.every(({ system }) => system) && families.every(isInstalled))
    return { ...found, fonts: families };
  if (colored.length) found.unsupported.push('text with colour emoji');
  const fitters = chunksOf(letters).flatMap((chunk) => [...new Set(chunk.map(fitterOf))].filter(Boolean));
  if (new Set(fitters).size < fitters.length) found.unsupported.push('a textLength over several lines');
  replaceByPaths(shown, runs);
  return { ...found, missingGlyphs, fonts: faces.filter(({ system }) => system).map(({ alias }) => alias) };
}
