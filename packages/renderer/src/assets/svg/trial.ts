// Questions about art that only drawing it can answer.
import { BoundedCache, hashBytes } from '@deckle/core';
import type { Element } from 'domhandler';
import { perAxis } from '../../geometry.ts';
import { normalizeRoot, resizeSvg } from '../read-svg.ts';
import { sharp } from '../sharp.ts';
import { addStyle } from './computed-style.ts';
import { writeSvg } from './document.ts';

/** Pixels along the longer side: enough for a glance, and enough for a hairline. */
const [SMALL, LARGE] = [32, 1024];

/** Art with links is read anew for each card, and mostly comes to the same text. */
const answers = new BoundedCache<Promise<string | undefined>>(2000);

function once(question: string, text: string, ask: () => Promise<string | undefined>) {
  const key = `${question} ${hashBytes(text)}`;
  return answers.get(key) ?? answers.set(key, ask());
}

/** A hash of the pixels, or undefined if all are clear. */
function draw(text: string, longest: number): Promise<string | undefined> {
  return once(`${longest}`, text, async () => {
    const { source, size } = normalizeRoot(text);
    const pixels = perAxis((axis) => Math.ceil((size[axis] * longest) / Math.max(...size)));
    const data = await sharp(resizeSvg(source, pixels), { unlimited: true }).ensureAlpha().raw().toBuffer();
    return data.equals(Buffer.alloc(data.length)) ? undefined : hashBytes(data);
  });
}

/** Throws if librsvg cannot read the text. */
export async function checkSyntax(text: string): Promise<void> {
  await once('syntax', text, async () => {
    const source = resizeSvg(normalizeRoot(text).source, [SMALL, SMALL]);
    return (await sharp(source, { unlimited: true }).metadata()).format;
  });
}

export const isBlank = async (text: string): Promise<boolean> =>
  !(await draw(text, SMALL)) && !(await draw(text, LARGE));

/** Whether the picture would differ without these. It would not if they lie off the page, or are clipped away or covered. */
export async function canBeSeen(root: Element, elements: Element[]): Promise<boolean> {
  const [whole, before] = [writeSvg(root), elements.map(({ attribs }) => ({ ...attribs }))];
  for (const element of elements) addStyle(element, 'display:none');
  const without = writeSvg(root);
  for (const [index, element] of elements.entries()) element.attribs = before[index] ?? {};
  const [one, other] = await Promise.all([draw(whole, LARGE), draw(without, LARGE)]);
  return one !== other;
}
