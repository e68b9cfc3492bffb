import { Element } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { perAxis, type Rect } from '../../geometry.ts';
import { frameOf, hasFrame } from '../read-svg.ts';
import { sharp } from '../sharp.ts';
import { computeStyle } from './computed-style.ts';
import { readDeclarations, splitCss, writeDeclarations } from './css.ts';
import { writeSvg } from './document.ts';
import { tryColor } from './plain-values.ts';

/** Beyond any art, in user units; and the parts of a unit that are measured. */
const [FAR, PRECISION] = [50_000, 64];

/** librsvg tells the size of the ink but not its place. That shows in how far the ink reaches from a distant dot. */
async function measure(root: Element, dotAt?: number): Promise<[number, number]> {
  const dot = new Element('path', { d: `M${dotAt} ${dotAt}h1v1z`, style: 'fill:black;stroke:none;visibility:visible' });
  if (dotAt) DomUtils.appendChild(root, dot);
  const bytes = Buffer.from(writeSvg(root));
  DomUtils.removeElement(dot);
  const { width, height } = await sharp(bytes, { unlimited: true, density: dotAt ? 72 * PRECISION : 72 }).metadata();
  return dotAt ? [width / PRECISION, height / PRECISION] : [width, height];
}

/** The bounds of the shapes and strokes of a root that has no size. */
export async function measureInk(root: Element): Promise<Rect> {
  const [fromStart, fromEnd] = [await measure(root, -FAR), await measure(root, FAR)];
  const [x, y] = perAxis((axis) => FAR + 1 - fromEnd[axis]);
  return { x, y, width: fromStart[0] - FAR - x, height: fromStart[1] - FAR - y };
}

/** A file that gives no size at all is as large as what it draws. Tells whether it changed anything. */
export async function giveViewBox(root: Element): Promise<boolean> {
  if (hasFrame(root.attribs)) return false;
  const [size, fromStart, fromEnd] = [await measure(root), await measure(root, -FAR), await measure(root, FAR)];
  const [[x, width], [y, height]] = perAxis((axis) => {
    const [start, end] = [FAR + 1 - fromEnd[axis], fromStart[axis] - FAR];
    // The dot changes nothing where a style gives the size.
    const isInPlace = fromStart[axis] === fromEnd[axis] && fromStart[axis] < FAR / 2;
    return isInPlace || (Math.abs(start) < 0.05 && end < size[axis] + 0.5) ? [0, size[axis]] : [start, end - start];
  });
  root.attribs.viewBox = `${x} ${y} ${width} ${height}`;
  return true;
}

/** librsvg ignores the root's CSS background, so a rectangle takes its place. Tells whether it changed anything. */
export function paintBackground(root: Element): boolean {
  const declarations = readDeclarations(root.attribs.style);
  const isColor = ({ name, value }: (typeof declarations)[number]) =>
    name === 'background-color' || (name === 'background' && !/(?:url|gradient)\(/.test(value));
  const words = splitCss(declarations.findLast(isColor)?.value ?? '', ' ').filter((word) => word !== 'none');
  const { color = 'black' } = computeStyle(root, {});
  const fill = words.map((word) => tryColor(/^currentcolor$/i.test(word) ? color : word)).findLast(Boolean);
  if (!fill || /^#.{6}00$/.test(fill)) return false;
  root.attribs.style = writeDeclarations(declarations.filter((declaration) => !isColor(declaration)));
  const { x, y, width, height } = frameOf(root.attribs).view;
  const d = `M${x - width} ${y - height}h${width * 3}v${height * 3}h${-width * 3}z`;
  const paint = `fill:${fill.slice(0, 7)};fill-opacity:${Number.parseInt(fill.slice(7) || 'ff', 16) / 255}`;
  DomUtils.prependChild(root, new Element('path', { d, style: `${paint};stroke:none;marker:none` }));
  return true;
}
