import { rasterizeArea } from '../encode/rasterize.ts';
import {
  clamp,
  invert,
  type Matrix,
  multiply,
  type Rect,
  rectPath,
  stretchOf,
  transformRect,
  unionOf,
} from '../geometry.ts';
import type { Item } from '../paint/scene.ts';
import type { Hex } from '../style/color.ts';
import { type Rgb, standsOut } from './contrast.ts';
import { type Mark, type Stretch, tightBoxOf } from './marks.ts';

/** What to paint, in the root's coordinates. */
export interface Trial {
  marks: Mark[];
  /** Their glyphs in black, as far as their clips leave them. */
  mask: Item[];
  /** All that is painted later than the text. */
  above: Item[];
  /** Black as far as masks let the text through. Absent where there are none. */
  kept?: Item[];
  /** All that is painted there, with and without the glyphs. Absent where contrast is not in question. */
  card?: { inked: Item[]; blank: Item[]; paper: Hex };
}

/** Pixels to the em that show a thin stroke. */
const EM = 24;
const MOST_PIXELS = 500_000;
/** A mark is judged in slices about a letter wide, in ems. */
const SLICE = 0.6;
/** Ink is hidden if less than this share of it shows through. */
const SHOWING = 0.3;
/** In square ems. A full stop has about 0.012, and a letter ten times as much. */
const LEAST_HIDDEN = 0.008;
const LEAST_JUDGED = 0.02;
/** A letter cannot be read if this share of it is faint. */
const FAINT_SHARE = 0.45;

/** Paints each panel on its own ground, one below the other, and gives a reader of their pixels. */
async function paintPanels(panels: [ground: Hex, items: Item[]][], area: Rect, scale: number) {
  // Whole pixels, so that every panel and every card asks for a picture at one size.
  const [left, top] = [Math.floor(area.x * scale), Math.floor(area.y * scale)];
  const [width, height] = [Math.ceil(area.width * scale) + 1, Math.ceil(area.height * scale) + 1];
  const matrix: Matrix = [scale, 0, 0, scale, -left, -top];
  const d = rectPath({ x: 0, y: 0, width, height });
  const items = panels.map(
    ([ink, content], index): Item => ({
      type: 'group',
      matrix: [1, 0, 0, 1, 0, index * height],
      clip: { d },
      items: [
        { type: 'fill', d, ink },
        { type: 'group', matrix, items: content },
      ],
    }),
  );
  const whole = { x: 0, y: 0, width, height: height * panels.length };
  const { data } = await rasterizeArea(items, whole, [width, whole.height]);
  const byte = (panel: number, x: number, y: number, channel: number) =>
    data[((panel * height + y) * width + x) * 4 + channel] as number;
  return { matrix, width, height, byte };
}

function joinSlices(mark: Mark, start: number, bad: boolean[]): Stretch[] {
  const [first, last] = [bad.indexOf(true), bad.lastIndexOf(true)];
  const { x, width } = tightBoxOf(mark);
  const at = (slice: number) => clamp(start + slice * SLICE * mark.em, x, x + width);
  return first < 0 ? [] : [{ mark, from: at(first), to: at(last + 1) }];
}

/** Paints the part of a card where some marks lie, and finds those that are hidden, and those that are too faint. */
export async function tryInk({
  marks,
  mask,
  above,
  kept,
  card,
}: Trial): Promise<{ hidden: Stretch[]; faint: Stretch[] }> {
  const area = unionOf(marks.map((mark) => transformRect(tightBoxOf(mark), mark.matrix)));
  const smallest = marks.reduce((least, { em, matrix }) => Math.min(least, em * stretchOf(matrix)[1]), Infinity);
  const wanted = Math.min(4, EM / smallest, Math.sqrt(MOST_PIXELS / (area.width * area.height)));
  const scale = 2 ** (Math.round(Math.log2(wanted) * 2) / 2);
  const panels: [Hex, Item[]][] = [['#ffffff', mask]];
  const [onWhite, onBlack] = above.length
    ? [panels.push(['#ffffff', above]) - 1, panels.push(['#000000', above]) - 1]
    : [];
  const [inked, blank] = card
    ? [panels.push([card.paper, card.inked]) - 1, panels.push([card.paper, card.blank]) - 1]
    : [];
  const masked = kept && panels.push(['#ffffff', kept]) - 1;
  const { matrix, width, height, byte } = await paintPanels(panels, area, scale);

  function isHidden(x: number, y: number): boolean {
    if (masked && 255 - byte(masked, x, y, 0) < SHOWING * 255) return true;
    if (!onWhite || !onBlack) return false;
    const through = (channel: number) => Math.abs(byte(onWhite, x, y, channel) - byte(onBlack, x, y, channel));
    return Math.max(through(0), through(1), through(2)) < SHOWING * 255;
  }
  function isFaint(x: number, y: number, coverage: number): boolean {
    if (!inked || !blank) return false;
    const behind: Rgb = [byte(blank, x, y, 0), byte(blank, x, y, 1), byte(blank, x, y, 2)];
    // The colour that the pixel would have if the glyph filled it.
    const full = (channel: 0 | 1 | 2) => behind[channel] + (byte(inked, x, y, channel) - behind[channel]) / coverage;
    return !standsOut([full(0), full(1), full(2)], behind);
  }

  const found = { hidden: [] as Stretch[], faint: [] as Stretch[] };
  for (const mark of marks) {
    const box = tightBoxOf(mark);
    const toPixels = multiply(matrix, mark.matrix);
    const [a, b, c, d, e, f] = invert(toPixels);
    const pixel = Math.abs(a * d - b * c) / mark.em ** 2;
    const slices = Array.from({ length: Math.ceil(box.width / (SLICE * mark.em)) }, () => ({
      ink: 0,
      hidden: 0,
      faint: 0,
    }));
    const seen = transformRect(box, toPixels);
    for (let y = Math.max(0, Math.floor(seen.y)); y < Math.min(height, seen.y + seen.height); y++)
      for (let x = Math.max(0, Math.floor(seen.x)); x < Math.min(width, seen.x + seen.width); x++) {
        const coverage = 1 - Math.min(byte(0, x, y, 0), byte(0, x, y, 1), byte(0, x, y, 2)) / 255;
        if (coverage < 0.4) continue;
        const [along, down] = [a * (x + 0.5) + c * (y + 0.5) + e - box.x, b * (x + 0.5) + d * (y + 0.5) + f - box.y];
        const slice = down >= 0 && down <= box.height && slices[Math.floor(along / (SLICE * mark.em))];
        if (!slice) continue;
        slice.ink += pixel;
        if (isHidden(x, y)) slice.hidden += pixel;
        else if (isFaint(x, y, coverage)) slice.faint += pixel;
      }
    const hiddenNear = (index: number) => Math.max(slices[index - 1]?.hidden ?? 0, slices[index + 1]?.hidden ?? 0);
    const isLost = slices.map(({ hidden }, index) => hidden > 0 && hidden + hiddenNear(index) >= LEAST_HIDDEN);
    found.hidden.push(...joinSlices(mark, box.x, isLost));
    const least = Math.min(LEAST_JUDGED, Math.max(...slices.map(({ ink }) => ink)));
    found.faint.push(
      ...joinSlices(
        mark,
        box.x,
        slices.map(({ ink, faint }) => ink > 0 && ink >= least && faint >= ink * FAINT_SHARE),
      ),
    );
  }
  return found;
}
