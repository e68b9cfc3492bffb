import { clamp, type Pair } from '../geometry.ts';
import { pt } from '../style/length.ts';
import type { Node, Piece, RunStyle } from '../style/nodes.ts';
import { type Face, type FaceMetrics, type HanLanguage, hanLanguageOfTag, type Typeface } from './fonts/face.ts';
import { type FontStack, fontStack, INVISIBLE } from './fonts/font-stack.ts';
import { measurerFor, sharedTypeface } from './measure-run.ts';

/** A stretch of a paragraph that Skia can set in one call: one style, face and direction. */
export interface Run {
  start: number;
  end: number;
  style: RunStyle;
  face: Face;
  /** Of the style's first font, so that a fallback never changes the height of a line. */
  metrics: FaceMetrics;
  typeface: Typeface;
  size: number;
  /** Letter spacing, in ems. */
  spacing: number;
  level: number;
  rtl: boolean;
  /** Small capitals that are made from capitals. */
  capitals: boolean;
  /** In vertical writing, each character stands upright. */
  upright: boolean;
  /** In ems. */
  measure(text: string): number;
  inline?: { node: Node; size: Pair };
}

export const NOT_ASCII = /[^ -~]/;
const SMALL_CAPITALS = 0.76;
const CURSIVE = /[\p{Script=Arabic}\p{Script=Syriac}\p{Script=Devanagari}\p{Script=Bengali}]/u;
const UPRIGHT =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Bopomofo}\p{Extended_Pictographic}\u25A0-\u26FF\u3000-\u30FF\u3190-\u33FF\uFE10-\uFE4F\uFF01-\uFF60]/u;
/** Drawn as spaces, or not at all, whatever the font has. */
const BLANK = /^[\t\p{Default_Ignorable_Code_Point}]+$/u;

/** Splits one text into runs, and notes what its fonts lack. */
export class RunMaker {
  readonly missingFamilies = new Set<string>();
  readonly missingGlyphs = new Set<string>();
  readonly #stacks = new Map<RunStyle, FontStack>();
  readonly #vertical: boolean;
  readonly #guessedHan: HanLanguage | undefined;
  readonly #sizeOf: (inline: Node) => Pair;

  constructor({ pieces, vertical }: { pieces: Piece[]; vertical: boolean }, sizeOf: (inline: Node) => Pair) {
    const uses = (script: RegExp) => pieces.some(({ text }) => script.test(text));
    this.#guessedHan = uses(/[\u3041-\u30FA]/) ? 'ja' : uses(/[\uAC00-\uD7A3]/) ? 'ko' : undefined;
    this.#vertical = vertical;
    this.#sizeOf = sizeOf;
  }

  stackOf(style: RunStyle): FontStack {
    let stack = this.#stacks.get(style);
    if (!stack) {
      stack = fontStack(style.font, hanLanguageOfTag(style.lang) ?? this.#guessedHan);
      for (const family of stack.missing) this.missingFamilies.add(family);
      this.#stacks.set(style, stack);
    }
    return stack;
  }

  /** A run for a hyphen or an ellipsis that layout adds. */
  extra(character: string, style: RunStyle, level: number): Run {
    const stack = this.stackOf(style);
    return this.#make(0, style, stack.pick(character) ?? stack.primary, level, false, false);
  }

  /** A run for the marks that fill a tab. */
  leader(marks: string, style: RunStyle, level: number): Run {
    const stack = this.stackOf(style);
    const [face] = Array.from(marks.trim(), (character) => this.#faceOrMissing(character, stack));
    return this.#make(0, style, face ?? stack.primary, level, false, false);
  }

  split(text: string, pieces: Piece[], clusters: number[], levels?: Uint8Array): Run[] {
    const runs: Run[] = [];
    let [start, pieceIndex, pieceEnd] = [0, -1, 0];
    const add = (part: string, { style, inline }: Piece, face: Face) => {
      const level = levels?.[start] ?? 0;
      const capitals = this.#needsCapitals(part, style, face);
      const upright = this.#vertical && UPRIGHT.test(part);
      let run = runs.at(-1);
      const same = run?.style === style && run.face === face && run.level === level;
      if (!run || !same || inline || run.inline || run.capitals !== capitals || run.upright !== upright) {
        run = this.#make(start, style, face, level, capitals, upright);
        if (inline) run.inline = { node: inline, size: this.#sizeOf(inline) };
        runs.push(run);
      }
      // Spacing would tear joined letters apart.
      if (run.spacing && CURSIVE.test(part))
        Object.assign(run, { spacing: 0, measure: measurerFor({ ...run, spacing: 0 }) });
      start += part.length;
      run.end = start;
    };

    // Most paragraphs are plain letters in their first font, and need no look at each character.
    const isPlain = ({ text: own, style }: Piece) =>
      style.font.variant === 'normal' && this.stackOf(style).hasAscii && !NOT_ASCII.test(own);
    if (!levels && pieces.every((piece) => piece.inline || isPlain(piece))) {
      for (const piece of pieces) add(piece.text, piece, this.stackOf(piece.style).primary);
      return runs;
    }

    for (const end of clusters) {
      while (start < end) {
        while (start >= pieceEnd) pieceEnd += (pieces[++pieceIndex] as Piece).text.length;
        const piece = pieces[pieceIndex] as Piece;
        const stack = this.stackOf(piece.style);
        // A grapheme takes the style of its first character, so that a mark stays on its letter.
        const inlineAt = piece.inline ? 1 : text.slice(start + 1, end).indexOf('\uFFFC') + 1;
        const cluster = text.slice(start, inlineAt ? start + inlineAt : end);
        const blank = piece.inline || BLANK.test(cluster);
        const face = blank ? (runs.at(-1)?.face ?? stack.primary) : stack.pick(cluster);
        if (face) add(cluster, piece, cluster === '\t' ? (stack.pick(' ') ?? face) : face);
        else for (const character of cluster) add(character, piece, this.#faceOrMissing(character, stack));
      }
    }
    return runs;
  }

  #faceOrMissing(character: string, stack: FontStack): Face {
    const face = INVISIBLE.test(character) ? stack.primary : stack.pick(character);
    if (!face) this.missingGlyphs.add(character);
    return face ?? stack.primary;
  }

  #needsCapitals(part: string, { font }: RunStyle, face: Face): boolean {
    if (font.variant === 'normal' || face.smallCaps) return false;
    return part !== part.toUpperCase() || (font.variant === 'all-small-caps' && part !== part.toLowerCase());
  }

  #make(start: number, style: RunStyle, face: Face, level: number, capitals: boolean, upright: boolean): Run {
    const { font } = style;
    const size = font.size * (capitals ? SMALL_CAPITALS : 1);
    const smallCaps = font.variant !== 'normal' && face.smallCaps;
    face.load?.();
    const typeface = sharedTypeface({
      alias: face.alias,
      weight: font.weight,
      italic: font.italic && !face.color,
      stretch: font.stretch,
      features: {
        ...(smallCaps && { smcp: 1 }),
        ...(smallCaps && font.variant === 'all-small-caps' && { c2sc: 1 }),
        ...(upright && { vert: 1 }),
        ...font.features,
      },
      // Fixed to the printed size: left to Skia it would follow the pixel size, and widths would not scale.
      opticalSize: face.opticalSizes && clamp(Math.round(font.size / pt(1)), ...face.opticalSizes),
      axes: font.axes,
      color: face.color,
      system: face.system,
    });
    const metrics = this.stackOf(style).primary.metrics();
    const [spacing, rtl] = [style.letterSpacing / size, level % 2 === 1];
    const measure = measurerFor({ typeface, spacing, rtl });
    return { start, end: start, style, face, metrics, typeface, size, spacing, level, rtl, capitals, upright, measure };
  }
}
