import { Element } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { evenEdges, grow, type Pair, perAxis, type Rect } from '../../geometry.ts';
import { frameOf, normalizeRoot, resizeSvg } from '../read-svg.ts';
import { sharp } from '../sharp.ts';
import { addStyle } from './computed-style.ts';
import { writeSvg } from './document.ts';
import { measureInk } from './mend-root.ts';

/** The page is measured at about this size, whatever its units, and its pixels are searched at this many a side. */
const [MEASURED, SEARCHED] = [1024, 1000];
const FRAME = ['x', 'y', 'width', 'height', 'viewBox', 'preserveAspectRatio', 'overflow'];

const viewBoxOf = ({ x, y, width, height }: Rect) => `${x} ${y} ${width} ${height}`;

/** The bounds of the pixels that are not clear in an area, and the size of a pixel. */
async function searchInk(root: Element, area: Rect): Promise<{ ink: Rect; step: number } | undefined> {
  const step = Math.max(area.width, area.height) / SEARCHED;
  const size = perAxis((axis) => Math.ceil((axis ? area.height : area.width) / step));
  root.attribs.viewBox = viewBoxOf({ ...area, width: size[0] * step, height: size[1] * step });
  const source = resizeSvg(normalizeRoot(writeSvg(root)).source, size);
  const alpha = await sharp(source, { unlimited: true }).ensureAlpha().extractChannel(3).raw().toBuffer();
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let y = 0, at = 0; y < size[1]; y++)
    for (let x = 0; x < size[0]; x++, at++) {
      if (!alpha[at]) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  const [width, height] = [(right - left) * step, (bottom - top) * step];
  return right ? { ink: { x: area.x + left * step, y: area.y + top * step, width, height }, step } : undefined;
}

/** The measured bounds are too large under a clip or a turn, and too small with a filter or a marker. A side that pixels confirm stays exact. */
async function correct(root: Element, measured: Rect, spreads: boolean): Promise<Rect | undefined> {
  const longest = Math.max(measured.width, measured.height);
  const rough = await searchInk(root, grow(measured, evenEdges(spreads ? longest * 2 : 0)));
  const isCoarse = rough && Math.max(rough.ink.width, rough.ink.height) < (rough.step * SEARCHED) / 2;
  const found = isCoarse ? await searchInk(root, grow(rough.ink, evenEdges(rough.step * 2))) : rough;
  if (!found) return undefined;
  const [[x, width], [y, height]] = perAxis((axis): Pair => {
    const ends = (rect: Rect): Pair => (axis ? [rect.y, rect.y + rect.height] : [rect.x, rect.x + rect.width]);
    const [exact, seen] = [ends(measured), ends(found.ink)];
    const [start, end] = perAxis(
      (side) => (Math.abs(exact[side] - seen[side]) <= found.step * 1.5 ? exact : seen)[side],
    );
    return [start, end - start];
  });
  return { x, y, width, height };
}

/**
 * Makes the root as large as the one part that it draws, at the scale that it had. False if that part draws nothing.
 * `margin` is in units.
 */
export async function cropToPart(root: Element, part: Element, margin: number): Promise<boolean> {
  const { size, view } = frameOf(root.attribs);
  const zoom = 2 ** Math.ceil(Math.log2(MEASURED / Math.max(view.width, view.height)));
  // The old root goes inside the new one, since percentages refer to it.
  const entries = Object.entries(root.attribs);
  const [x, y, width, height] = [view.x, view.y, view.width, view.height].map((length) => `${length * zoom}`);
  const page = new Element('svg', {
    ...Object.fromEntries(entries.filter(([name]) => !FRAME.includes(name) && !name.startsWith('xmlns'))),
    ...({ x, y, width, height } as Record<string, string>),
    viewBox: viewBoxOf(view),
    overflow: 'visible',
  });
  if (page.attribs.style) page.attribs.style = page.attribs.style.replace(/(?<=^|;)\s*(width|height)\s*:[^;]*/g, '');
  addStyle(page, 'overflow:visible');
  for (const child of [...root.children]) DomUtils.appendChild(page, child);
  DomUtils.appendChild(root, page);
  root.attribs = Object.fromEntries(entries.filter(([name]) => name.startsWith('xmlns')));

  const hasViewport = part !== root && part.name === 'svg' && part.attribs.viewBox;
  const bounds = hasViewport ? await measureViewport(root, part) : await measureInk(root);
  if (!(bounds.width > 0 && bounds.height > 0)) return false;
  const ink = hasViewport ? bounds : await correct(root, bounds, /filter\s*[:=]|<marker[\s>]/.test(writeSvg(root)));
  if (!ink) return false;
  const crop = grow(ink, evenEdges(hasViewport ? 0 : (margin * zoom * view.width) / size[0]));
  Object.assign(root.attribs, {
    viewBox: viewBoxOf(crop),
    preserveAspectRatio: 'none',
    width: `${(crop.width / zoom) * (size[0] / view.width)}`,
    height: `${(crop.height / zoom) * (size[1] / view.height)}`,
  });
  return true;
}

/** A symbol is as large as its view box, so that a set of them keeps its margins. */
async function measureViewport(root: Element, part: Element): Promise<Rect> {
  const { children } = part;
  const [x = '0', y = '0', width = '0', height = '0'] = part.attribs.viewBox?.trim().split(/[\s,]+/) ?? [];
  part.children = [new Element('rect', { x, y, width, height, style: 'fill:black;stroke:none' })];
  const bounds = await measureInk(root);
  part.children = children;
  return bounds;
}
