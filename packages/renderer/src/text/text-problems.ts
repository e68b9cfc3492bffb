import { show } from '@deckle/core';
import type { Problem } from '../finding.ts';
import { EPSILON, type Pair, rounded } from '../geometry.ts';
import { pt, toUnits } from '../style/length.ts';
import type { TextNode } from '../style/nodes.ts';
import { lineText } from './break-lines.ts';
import type { ShapedText } from './paragraphs.ts';
import type { Setting } from './set-text.ts';

export type { Problem };

/** The words from a point to the end. Of a long passage, its start and its end. */
function wordsFrom({ paragraphs }: ShapedText, line: Setting['lines'][number], at: number): string {
  const rest = paragraphs.slice(paragraphs.indexOf(line.paragraph) + 1).map(({ text }) => text);
  const words = [line.paragraph.text.slice(at), ...rest].join(' ').replaceAll('\u00AD', '').trim();
  return JSON.stringify(words.length > 200 ? `${words.slice(0, 120)} … ${words.slice(-60)}` : words);
}

/** The part of a line's height that its letters leave empty. */
export const leadingOf = ({ style: { lineHeight, font } }: TextNode): number =>
  Math.max(0, toUnits(lineHeight, font.size) - font.size);

/** `room` runs along the lines, then across them. */
export function overflowProblems(text: ShapedText, setting: Setting, node: TextNode, room: Pair): Problem[] {
  const { lines, scale } = setting;
  const size = rounded((node.style.font.size * scale) / pt(1));
  const mend = node.shrinks
    ? `It is already at its minFontSize, ${size}pt: shorten it, or give it more room.`
    : 'Shorten it, give it more room, or set fit="shrink".';
  const [long, deep] = node.vertical ? ['tall', 'wide'] : ['wide', 'tall'];
  const messages: string[] = [];

  const last = lines.at(-1);
  if (setting.cut && last && !node.truncate)
    messages.push(
      `The text needs more than maxLines={${node.maxLines}}, and loses ${wordsFrom(text, last, last.end)}. ${mend} If the ellipsis is meant, set truncate.`,
    );

  const slack = node.align[1] === 0.5 && lines.length === 1 && !node.shrinks ? leadingOf(node) : 0;
  const below = lines.find((line) => line.end > line.start && line.bottom * scale > room[1] + slack + EPSILON);
  if (below) {
    const excess = rounded(setting.height * scale - room[1]);
    messages.push(
      `The text is ${excess} units too ${deep} for its box of ${rounded(room[1])}; ${wordsFrom(text, below, below.start)} does not fit. ${mend}`,
    );
  }
  const beyond = lines.find((line) => line.width * scale > room[0] + EPSILON);
  if (beyond) {
    const excess = rounded(setting.width * scale - room[0]);
    messages.push(
      `The text is ${excess} units too ${long} for its box of ${rounded(room[0])}; ${show(lineText(beyond))} does not fit. ${mend}`,
    );
  }
  return messages.length ? [{ code: 'text-overflow', message: messages.join(' ') }] : [];
}
