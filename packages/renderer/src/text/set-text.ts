import { EPSILON, largest, type Pair } from '../geometry.ts';
import { toUnits } from '../style/length.ts';
import type { RunStyle, TextNode } from '../style/nodes.ts';
import { balanceLines } from './balance-lines.ts';
import { breakLines, ellipsize, type Line } from './break-lines.ts';
import type { Area } from './flow/area.ts';
import type { FaceMetrics } from './fonts/face.ts';
import type { ShapedText } from './paragraphs.ts';
import type { Run } from './runs.ts';

export interface StackedLine extends Line {
  top: number;
  baseline: number;
  bottom: number;
  /** Its contour had no room left for it. */
  spilt?: boolean;
}

/** Lines at the text's own size. Widths run along the lines, and heights across them, in either writing mode. */
export interface Stack {
  lines: StackedLine[];
  width: number;
  height: number;
  /** `maxLines` left some text out. */
  cut: boolean;
  /** What the lines keep to. They are then in their places, and `height` is from the top of the box. */
  area?: Area;
}

export interface Setting extends Stack {
  /** What everything is multiplied by to fit. */
  scale: number;
}

/** Stacks a text that is to be multiplied by `scale`. It may stop early once it is taller than `giveUpAt`. */
export type Stacker = (scale: number, giveUpAt?: number, balances?: boolean) => Stack;

export const isSpilt = ({ lines }: Stack): boolean => Boolean(lines.at(-1)?.spilt);

/** The room that a line takes, with its indents. */
export const lengthOf = ({ width, inset }: Line): number => (inset ? width + inset[0] + inset[1] : width);

/** Where the lines lie across their direction, from 0 at the side of the first. */
export const depthAlign = ({ vertical, align }: TextNode): number => (vertical ? 1 - (align[0] ?? 1) : (align[1] ?? 0));

/** How far the first line is from its side of a box this deep. */
export const offsetIn = ({ height, scale, area }: Setting, node: TextNode, depth: number): number =>
  area ? 0 : (depth - height * scale) * depthAlign(node);

export type TextRules = Pick<
  TextNode,
  'style' | 'paragraphGap' | 'maxLines' | 'minScale' | 'maxScale' | 'shrinks' | 'vertical' | 'balance'
>;

/** How far the middle of an inline element is above the baseline: that of the capitals, or of a vertical line. */
export function inlineMiddle({ metrics, style }: Run, vertical: boolean): number {
  return style.rise + (style.font.size * (vertical ? metrics.ascent - metrics.descent : metrics.capHeight)) / 2;
}

/** The room above and below the baseline, with the leading split evenly. */
export function styleExtent({ font, lineHeight, rise }: RunStyle, { ascent, descent, capHeight }: FaceMetrics): Pair {
  const height = toUnits(lineHeight, font.size);
  const above = (height + (ascent - descent) * font.size) / 2;
  if (!rise) return [above, height - above];
  // Raised text grows its line only by what its letters need, so that "2nd" leaves a paragraph even.
  return [rise + capHeight * 1.1 * font.size, 0.2 * font.size - rise];
}

export function runExtent(run: Run, vertical: boolean): Pair {
  if (!run.inline) return styleExtent(run.style, run.metrics);
  const [half, middle] = [run.inline.size[1] / 2, inlineMiddle(run, vertical)];
  return [half + middle, half - middle];
}

type Breaker = (...given: Parameters<typeof breakLines>) => Iterable<Line>;

/** Stops early once it is taller than `giveUpAt`. */
function stackLines(
  { paragraphs, maker }: ShapedText,
  rules: TextRules,
  width: number,
  giveUpAt = Infinity,
  breaker: Breaker = breakLines,
) {
  const extentOf = (style: RunStyle) => styleExtent(style, maker.stackOf(style).primary.metrics());
  const lines: StackedLine[] = [];
  const add = (line: Line, top: number) => {
    const own = line.fragments.map(({ run }) => runExtent(run, rules.vertical));
    const extents = [extentOf(rules.style), ...(own.length ? own : [extentOf(line.paragraph.style)])];
    const baseline = top + largest(extents, ([above]) => above, -Infinity);
    lines.push({ ...line, top, baseline, bottom: baseline + largest(extents, ([, below]) => below, -Infinity) });
  };
  const result = (cut: boolean) => ({
    lines,
    cut,
    width: largest(lines, (line) => line.width),
    height: lines.at(-1)?.bottom ?? 0,
  });

  for (const paragraph of paragraphs) {
    for (const line of breaker(paragraph, width, maker)) {
      const before = lines.at(-1);
      if (before && lines.length === rules.maxLines) {
        if (line.end === line.start) continue;
        lines.pop();
        add(ellipsize(before, width, maker), before.top);
        return result(true);
      }
      const gap = before && line.start === 0 && paragraph.opens ? rules.paragraphGap : 0;
      add(line, (before?.bottom ?? 0) + gap);
      if ((before?.bottom ?? 0) > giveUpAt) return result(false);
    }
  }
  return result(false);
}

/** Shrinking tries sizes a twentieth of a unit apart. */
const SIZE_STEP = 0.05;

function fitText(stack: Stacker, rules: TextRules, width: number, height: number): Setting {
  const at = (scale: number, giveUpAt?: number) => ({ ...stack(scale, giveUpAt), scale });
  if (!rules.shrinks) return at(1);
  const { size } = rules.style.font;
  const { maxScale = 1 } = rules;
  const steps = Math.ceil((size * (maxScale - rules.minScale)) / SIZE_STEP);
  const attempt = (step: number, wholeWords: boolean) => {
    const scale = Math.max(rules.minScale, maxScale - (step * SIZE_STEP) / size);
    const setting = at(scale, (height + EPSILON) / scale);
    const inside = setting.width * scale <= width + EPSILON / 2 && setting.height * scale <= height + EPSILON / 2;
    const broken = wholeWords && setting.lines.some((line) => line.splitsWord);
    return inside && !setting.cut && !isSpilt(setting) && !broken ? setting : undefined;
  };
  // A word is split only if it is too long even at the smallest size.
  for (const wholeWords of [true, false]) {
    const full = attempt(0, wholeWords);
    if (full) return full;
    let best = attempt(steps, wholeWords);
    if (!best) continue;
    for (let [fails, fits] = [0, steps]; fits - fails > 1; ) {
      const middle = (fails + fits) >> 1;
      const setting = attempt(middle, wholeWords);
      if (setting) [best, fits] = [setting, middle];
      else fails = middle;
    }
    return best;
  }
  return at(rules.minScale);
}

/** Breaks a text into lines for the given room, at the largest scale that fits if it may shrink. */
export function setText(
  text: ShapedText,
  rules: TextRules,
  width: number,
  height: number,
  stack: Stacker = (scale, giveUpAt, balances) =>
    stackLines(text, rules, width / scale, giveUpAt, balances ? balanceLines : breakLines),
): Setting {
  const setting = fitText(stack, rules, width, height);
  if (!rules.balance || setting.cut || width === Infinity) return setting;
  const balanced = stack(setting.scale, Infinity, true);
  // Tall icons that land on more lines than before would make the text taller.
  const isNoWorse = balanced.height <= setting.height + EPSILON && isSpilt(balanced) === isSpilt(setting);
  return isNoWorse ? { ...balanced, scale: setting.scale } : setting;
}
