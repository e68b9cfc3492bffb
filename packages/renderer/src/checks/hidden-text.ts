import { show } from '@deckle/core';
import type { Finding } from '../finding.ts';
import { invert, overlaps, type Rect, transformRect, unionOf } from '../geometry.ts';
import { labelOf } from '../layout/boxes.ts';
import { type Item, isMaskedOrFiltered } from '../paint/scene.ts';
import type { RunStyle } from '../style/nodes.ts';
import { contrastOf, faded, flatTone, LEAST_CONTRAST, lightOf, over, type Tone } from './contrast.ts';
import { leafBounds, paintTone } from './leaf-tones.ts';
import { describeStretches, type Mark, type Stretch, tightBoxOf } from './marks.ts';
import { isCopyOf, isSetOff, isWatermark } from './meant-faint.ts';
import { blendOf, type Surroundings, surroundingsOf } from './surroundings.ts';
import { itemsOf, type Leaf, levelsOf, type PaintedText } from './survey.ts';
import { tryInk } from './try-ink.ts';

/** A veil that lets this much through leaves text of this contrast easy to read. */
const THIN_VEIL = 0.6;
const STRONG_CONTRAST = 4;
/** Marks are tried this many at once, which bounds the pixels of a long text. */
const MARKS_AT_ONCE = 60;

/** Whether a mark's contrast is in question at all. */
function needsContrast(text: PaintedText, { item, style, allow }: Mark): boolean {
  if (!style || allow.includes('low-contrast') || (item.type === 'text' && item.shaping.typeface.color)) return false;
  const fill = paintTone(style.fill);
  // Hollow letters are their outline.
  return !isSetOff(text, fill) && !(text.visit.box.node.insets.start[0] && fill.alpha[1] < 0.5);
}

/** The least contrast that letters may have, by their colours alone. */
function leastContrast(text: PaintedText, { fill, background }: RunStyle, { backdrop }: Surroundings): number {
  const { opacity = 1, above } = text.level ?? {};
  if ((above?.opacity ?? 1) < 1 || blendOf(text) !== 'normal') return 1;
  if (levelsOf(text.level).some(({ group }) => isMaskedOrFiltered(group))) return 1;
  const behind = background ? over(faded(paintTone(background), opacity), backdrop) : backdrop;
  return contrastOf(over(faded(paintTone(fill), opacity), opacity < 1 ? backdrop : behind), behind)[0];
}

/** What geometry leaves open about a mark. */
function doubtsOf(text: PaintedText, mark: Mark, around: Surroundings): { cover: boolean; contrast: boolean } {
  const isVeiled = around.above.length > 0 && !mark.allow.includes('text-covered');
  const cover = isVeiled && around.showing < THIN_VEIL;
  if (
    !mark.style ||
    leastContrast(text, mark.style, around) >= (isVeiled ? (cover ? Infinity : STRONG_CONTRAST) : LEAST_CONTRAST)
  )
    return { cover, contrast: false };
  return { cover, contrast: needsContrast(text, mark) };
}

/** A card is printed on white. Any other root may be laid on anything, so it gets the better ground. */
function paperFor({ level, marks }: PaintedText): Tone {
  const root = levelsOf(level).at(-1)?.visit.box.node;
  const isCard = root?.kind === 'shape' && root.safe !== undefined;
  const isPale = lightOf(paintTone(marks[0]?.style?.fill ?? '#000000').low) > 0.25;
  return flatTone(!isCard && isPale ? [0, 0, 0] : [255, 255, 255]);
}

function maskOf({ level }: PaintedText, marks: Mark[]): Item[] {
  return levelsOf(level).reduce(
    (items, { group: { clip }, matrix }): Item[] =>
      clip ? [{ type: 'group', matrix, clip, items: [{ type: 'group', matrix: invert(matrix), items }] }] : items,
    marks.map(({ item, matrix }): Item => ({ type: 'group', matrix, items: [item] })),
  );
}

/** A tint or a grain over the whole picture is seldom what hides a word. */
function isSolid(leaf: Leaf): boolean {
  const { item, level } = leaf;
  const alpha = 'ink' in item ? paintTone(item.ink).alpha[1] : 1;
  return blendOf(leaf) === 'normal' && alpha * level.opacity > THIN_VEIL;
}

function describe(text: PaintedText, hidden: Stretch[], faint: Stretch[], above: Leaf[]): Finding[] {
  const { origin } = text.visit.box.node;
  const findings: Finding[] = [];
  if (hidden.length) {
    const { words, areas } = describeStretches(hidden);
    const covering = above.filter((leaf) => areas.some((area) => overlaps(leafBounds(leaf), area)));
    const blamed = covering.some(isSolid) ? covering.filter(isSolid) : covering;
    const names = [...new Set(blamed.map(({ level }) => labelOf(level.visit.box.node)))].slice(0, 2).join(' and ');
    const message = `${show(words)} is hidden, in part or whole, by ${names || 'something'} painted after it. Move one of them, or keep the text out with padding. If that is meant, set allow="text-covered".`;
    findings.push({ ...origin, code: 'text-covered', message, areas });
  }
  if (faint.length) {
    const { words, areas } = describeStretches(faint);
    const message = `${show(words)} can hardly be told from what is behind it. Change one of the colours, or give the text a stroke or a shadow.`;
    findings.push({ ...origin, code: 'low-contrast', message, areas });
  }
  return findings;
}

/** Ink that is painted over, or is lost on its ground. Geometry clears most text; pixels decide on the rest. */
export async function findHiddenText(
  text: PaintedText,
  leaves: Leaf[],
  leavesNear: (area: Rect) => Leaf[],
): Promise<Finding[]> {
  const paper = paperFor(text);
  const look = (area: Rect, among = leavesNear(area)) => surroundingsOf(text, area, among, paper);
  const isOpen = (mark: Mark, around: Surroundings) => Object.values(doubtsOf(text, mark, around)).includes(true);
  const whole = await look(unionOf(text.marks.map(({ box, matrix }) => transformRect(box, matrix))));
  const suspects = text.marks.filter((mark) => isOpen(mark, whole));
  if (!suspects.length || isWatermark(text, whole)) return [];

  const near = [...whole.under, ...whole.above];
  const copies = near.filter((leaf) => isCopyOf(text, leaf));
  const others = near.filter((leaf) => !copies.includes(leaf));
  const open: { mark: Mark; around: Surroundings; cover: boolean; contrast: boolean }[] = [];
  for (const mark of suspects) {
    const area = transformRect(tightBoxOf(mark), mark.matrix);
    const around = area.width > 0 && area.height > 0 ? await look(area, others) : undefined;
    const { cover = false, contrast = false } = around ? doubtsOf(text, mark, around) : {};
    if (around && (cover || (contrast && !copies.length)))
      open.push({ mark, around, cover, contrast: contrast && !copies.length });
  }

  const own = leaves.slice(...text.span).filter(({ level }) => level.visit === text.visit);
  const hasBackground = text.marks.some(({ style }) => style?.background);
  const backgrounds = own.filter(({ item }) => hasBackground && item.type === 'fill');
  const [hidden, faint]: [Stretch[], Stretch[]] = [[], []];
  for (let first = 0; first < open.length && hidden.length + faint.length < MARKS_AT_ONCE; first += MARKS_AT_ONCE) {
    const batch = new Map(open.slice(first, first + MARKS_AT_ONCE).map((entry) => [entry.mark, entry]));
    const entries = [...batch.values()];
    const gather = (side: 'under' | 'above') =>
      [...new Set(entries.flatMap(({ around }) => around[side]))].sort((a, b) => a.index - b.index);
    const [under, above] = [gather('under'), gather('above')];
    const card = {
      inked: itemsOf([...under, ...own, ...above]),
      blank: itemsOf([...under, ...backgrounds, ...above]),
      paper: paper.low[0] ? ('#ffffff' as const) : ('#000000' as const),
    };
    const trial = {
      marks: [...batch.keys()],
      mask: maskOf(text, [...batch.keys()]),
      // In a layer of its own, as under a mask that the text shares, a blend would have no ground to mix with.
      above: itemsOf(above, levelsOf(text.level)),
      card: entries.some(({ contrast }) => contrast) ? card : undefined,
    };
    // What cannot be painted, such as a damaged picture, fails when the card is.
    const found = await tryInk(trial).catch(() => ({ hidden: [], faint: [] }));
    hidden.push(...found.hidden.filter(({ mark }) => batch.get(mark)?.cover));
    for (const stretch of found.faint) {
      const { mark, around, contrast } = batch.get(stretch.mark) as (typeof open)[number];
      if (!contrast || hidden.some((other) => other.mark === mark)) continue;
      // Letters that stand out from their ground are faint only for what lies on them.
      (leastContrast(text, mark.style as RunStyle, around) >= LEAST_CONTRAST ? hidden : faint).push(stretch);
    }
  }
  return describe(text, hidden, faint, [...new Set(open.flatMap(({ around }) => around.above))]);
}
