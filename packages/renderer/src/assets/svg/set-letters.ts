import { type Pair, sum } from '../../geometry.ts';
import { BLACK } from '../../style/color.ts';
import type { Piece } from '../../style/nodes.ts';
import { embeddingLevels, visualOrder } from '../../text/bidi.ts';
import type { FaceMetrics } from '../../text/fonts/face.ts';
import { type Run, RunMaker } from '../../text/runs.ts';
import { clusterEnds } from '../../text/segment.ts';
import { fontSizeOf, keyword, type Style } from './computed-style.ts';
import { readSvgLength } from './css.ts';
import { type Letter, type Span, spansOf } from './read-letters.ts';
import { fontOf } from './text-font.ts';

/** A run of letters, with the start of its baseline. */
export interface SetRun {
  run: Run;
  text: string;
  span: Span;
  x: number;
  y: number;
  width: number;
  /** Degrees about that point. */
  rotate: number;
  /** How much wider than usual its glyphs are. */
  stretch: number;
}

const lengthIn = (style: Style, name: string) => readSvgLength(style[name], fontSizeOf(style), fontSizeOf(style));

/** The element whose `textLength` a letter is fitted to. */
export const fitterOf = ({ span }: Letter): Span | undefined =>
  spansOf(span).find(({ style }) => (lengthIn(style, 'textLength') ?? 0) > 0);

const scalesGlyphs = (fitter: Span) => fitter.style.lengthAdjust === 'spacingAndGlyphs';

/** Cuts a list before each item that passes a test. */
function cutBefore<T>(items: T[], starts: (item: T, before: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const [index, item] of items.entries()) {
    if (!index || starts(item, items[index - 1] as T)) groups.push([item]);
    else groups.at(-1)?.push(item);
  }
  return groups;
}

/** Letters are shaped together unless something comes between them. */
function standsApart(letter: Letter, before: Letter): boolean {
  const fitter = fitterOf(letter);
  const isSpaced = before.text === ' ' && lengthIn(before.span.style, 'word-spacing');
  const isMoved = letter.dx || letter.dy || letter.rotate || before.rotate || (fitter && !scalesGlyphs(fitter));
  return letter.span !== before.span || Boolean((isSpaced || isMoved) && !/\p{M}/u.test(letter.text));
}

/** How far below `y` the alphabetic baseline lies. */
function baselineDrop(span: Span, { ascent, descent, xHeight }: FaceMetrics): number {
  const own = keyword(span.style, 'alignment-baseline').replace(/^(?:auto|baseline)$/, '');
  const drops: [RegExp, number][] = [
    [/middle/, xHeight / 2],
    [/central/, (ascent - descent) / 2],
    [/hanging/, ascent * 0.8],
    [/mathematical/, ascent / 2],
    [/before-edge|text-top/, ascent],
    [/after-edge|text-bottom|ideographic/, -descent],
  ];
  const drop = drops.find(([name]) => name.test(own || keyword(span.style, 'dominant-baseline')))?.[1] ?? 0;
  const rise = sum(spansOf(span), ({ style, outer }) => {
    const [shift, em] = [keyword(style, 'baseline-shift'), fontSizeOf(outer?.style ?? style)];
    return shift === 'super' ? em * 0.4 : shift === 'sub' ? em * -0.2 : (lengthIn(style, 'baseline-shift') ?? 0);
  });
  return drop * fontSizeOf(span.style) - rise;
}

function pieceOf(letters: Letter[]): Piece {
  const { style } = (letters[0] as Letter).span;
  const { font } = fontOf(style);
  return {
    text: letters.map(({ text }) => text).join(''),
    style: {
      font: { ...font, size: font.size || 1e-6 },
      fill: BLACK,
      lang: style['xml:lang'] ?? style.lang ?? '',
      letterSpacing: lengthIn(style, 'letter-spacing') ?? 0,
      rise: 0,
      lineHeight: { share: 1 },
    },
  };
}

/** Sets a chunk: letters that share one anchor. `pen` is where the last one ended, and is moved on. */
function setChunk(letters: Letter[], pen: Pair, missingGlyphs: Set<string>): SetRun[] {
  const groups = cutBefore(letters, standsApart);
  const pieces = groups.map(pieceOf);
  const groupOf = new Map(pieces.map(({ style }, index) => [style, groups[index] as Letter[]]));
  const text = pieces.map((piece) => piece.text).join('');
  const first = letters[0] as Letter;
  const { rtl, levels } = embeddingLevels(text, keyword(first.span.style, 'direction') === 'rtl' ? 'rtl' : 'ltr');
  const maker = new RunMaker({ pieces, vertical: false }, () => [0, 0]);
  const parts = maker.split(text, pieces, clusterEnds(text), levels).map((run, index, runs) => {
    const letter = groupOf.get(run.style)?.[0] as Letter;
    const plain = text.slice(run.start, run.end);
    const own = run.capitals ? plain.toUpperCase() : plain;
    const { dx = 0, dy = 0 } = runs[index - 1]?.style === run.style ? {} : letter;
    const gap = plain.endsWith(' ') ? (lengthIn(letter.span.style, 'word-spacing') ?? 0) : 0;
    return { run, letter, text: own, dx, dy, gap, width: run.measure(own) * run.size, stretch: 1 };
  });
  for (const glyph of maker.missingGlyphs)
    if (letters.some(({ text, span }) => span.hasInk && text === glyph)) missingGlyphs.add(glyph);

  for (const fitted of cutBefore(parts, (part, before) => fitterOf(part.letter) !== fitterOf(before.letter))) {
    const fitter = fitted[0] && fitterOf(fitted[0].letter);
    if (!fitter) continue;
    const [wanted, natural] = [lengthIn(fitter.style, 'textLength') as number, sum(fitted, ({ width }) => width)];
    if (scalesGlyphs(fitter)) for (const part of fitted) part.stretch = natural ? wanted / natural : 1;
    else for (const part of fitted.slice(0, -1)) part.gap += (wanted - natural) / (fitted.length - 1);
  }

  const start = (first.x ?? pen[0]) + (first.dx ?? 0);
  if (parts[0]) parts[0].dx = 0;
  const total = sum(parts, ({ dx, width, stretch, gap }) => dx + width * stretch + gap);
  const anchor = keyword(first.span.style, 'text-anchor');
  let x = start - total * (anchor === 'middle' ? 0.5 : (anchor === 'end') !== rtl ? 1 : 0);
  pen[0] = start + (rtl ? -total : total);
  pen[1] = first.y ?? pen[1];
  const lowered = parts.map((part) => {
    pen[1] += part.dy;
    return { ...part, y: pen[1] + baselineDrop(part.letter.span, part.run.metrics) };
  });
  return visualOrder(lowered, ({ run }) => run.level).map(({ letter, dx, gap, ...part }) => {
    x += dx + part.width * part.stretch + gap;
    return { ...part, span: letter.span, x: x - part.width * part.stretch - gap, rotate: letter.rotate ?? 0 };
  });
}

export const chunksOf = (letters: Letter[]): Letter[][] =>
  cutBefore(letters, ({ x, y }) => x !== undefined || y !== undefined);

/** Lays out the letters of one `<text>`, in the fonts that any other text would get. */
export function setLetters(letters: Letter[]): { runs: SetRun[]; missingGlyphs: string[] } {
  const [pen, missingGlyphs]: [Pair, Set<string>] = [[0, 0], new Set()];
  const runs = chunksOf(letters).flatMap((chunk) => setChunk(chunk, pen, missingGlyphs));
  return { runs, missingGlyphs: [...missingGlyphs] };
}
