// Questions about art that only drawing it can answer.
import type { Element } from 'domhandler';
import { perAxis } from '../../geometry.ts';
import { normalizeRoot, resizeSvg } from '../read-svg.ts';
import { sharp } from '../sharp.ts';
import { addStyle } from './computed-style.ts';
import { writeSvg } from './document.ts';

/** Pixels along the longer side: enough for a glance, and enough for a hairline. */
const [SMALL, LARGE] = [32, 1024];

function draw(text: string, longest: number): Promise<Buffer> {
  const { source, size } = normalizeRoot(text);
  const pixels = perAxis((axis) => Math.ceil((size[axis] * longest) / Math.max(...size)));
  return sharp(resizeSvg(source, pixels), { unlimited: true }).ensureAlpha().raw().toBuffer();
}

/** Throws if librsvg cannot read the text. */
export async function checkSyntax(text: string): Promise<void> {
  await sharp(resizeSvg(normalizeRoot(text).source, [SMALL, SMALL]), { unlimited: true }).metadata();
}

export async function isBlank(text: string): Promise<boolean> {
  const hasInk = async (longest: number) => (await draw(text, longest)).some((value, at) => value && at % 4 === 3);
  return !(await hasInk(SMALL)) && !(await hasInk(LARGE));
}

/** Whether the picture would differ without these. It would not if they lie off the page, or are clipped away or covered. */
export async function canBeSeen(root: Element, elements: Element[]): Promise<boolean> {
  const [whole, before] = [writeSvg(root), elements.map(({ attribs }) => ({ ...attribs }))];
  for (const element of elements) addStyle(element, 'display:none');
  const without = writeSvg(root);
  for (const [index, element] of elements.entries()) element.attribs = before[index] ?? {};
  const [one, other] = await Promise.all([draw(whole, LARGE), draw(without, LARGE)]);
  return !one.equals(other);
}
