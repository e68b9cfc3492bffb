import type { Node, Piece, RunStyle, TextNode } from '../style/nodes.ts';
import type { List } from '../style/text-flow.ts';
import { embeddingLevels } from './bidi.ts';
import { type Run, RunMaker } from './runs.ts';
import { breakOpportunities, clusterEnds } from './segment.ts';

/** The text between two forced breaks, ready to be set at any width. */
export interface Paragraph {
  text: string;
  runs: Run[];
  /** Where each grapheme ends. */
  clusters: number[];
  /** Where a line may end. */
  breaks: number[];
  rtl: boolean;
  /** Gives an empty line its height. */
  style: RunStyle;
  /** False after `<br>`, which gets no paragraph gap. */
  opens: boolean;
  /** The list that it lies in, and where its marker ends if it starts an item. */
  list?: List;
  markerEnd?: number;
  /** It has tabs, and there are stops for them. */
  hasTabs?: boolean;
}

export interface ShapedText {
  paragraphs: Paragraph[];
  maker: RunMaker;
}

export type TextContent = Pick<TextNode, 'pieces' | 'direction' | 'vertical' | 'flow'>;

const FORCED_BREAK = /(\r\n|[\n\r\v\f\u0085\u2028\u2029])/;

interface Draft {
  pieces: Piece[];
  style: RunStyle;
  opens: boolean;
}

function splitAtForcedBreaks(pieces: Piece[]): Draft[] {
  const drafts: Draft[] = pieces[0] ? [{ pieces: [], style: pieces[0].style, opens: true }] : [];
  let previous = '';
  for (const piece of pieces) {
    for (const [index, text] of piece.text.split(FORCED_BREAK).entries()) {
      if (!text) continue;
      if (index % 2 === 0) drafts.at(-1)?.pieces.push({ ...piece, text });
      else if (previous + text !== '\r\n') drafts.push({ pieces: [], style: piece.style, opens: text !== '\u2028' });
      previous = text;
    }
  }
  // A line end closes the last line, as in a file. It does not start another.
  return drafts.length > 1 && !drafts.at(-1)?.pieces.length ? drafts.slice(0, -1) : drafts;
}

/** A line never ends inside a grapheme, or between two characters that are both `noWrap`. */
function allowedBreaks(text: string, runs: Run[], clusters: number[]): number[] {
  const breaks = breakOpportunities(text);
  if (clusters.length === text.length && !runs.some(({ style }) => style.noWrap)) return breaks;
  const allowed = new Set(clusters);
  for (const [index, { style, start, end }] of runs.entries()) {
    const last = runs[index + 1]?.style.noWrap ? end : end - 1;
    for (let at = start + 1; style.noWrap && at <= last; at++) allowed.delete(at);
  }
  return breaks.filter((at) => allowed.has(at));
}

/** A tab goes to the next line with what follows it, which so keeps its stop. */
function breaksBeforeTabs(text: string, breaks: number[]): number[] {
  const moved = breaks.map((at) => {
    let before = at;
    while (at < text.length && text[before - 1] === '\t') before--;
    return before;
  });
  return [...new Set(moved)].filter(Boolean);
}

/** `sizeOf` gives the room that an inline element takes along and across the line. */
export function shapeText(content: TextContent, sizeOf: (inline: Node) => [along: number, across: number]): ShapedText {
  const maker = new RunMaker(content, sizeOf);
  let previous: Paragraph | undefined;
  const paragraphs = splitAtForcedBreaks(content.pieces).map(({ pieces, style, opens }) => {
    const text = pieces.map((piece) => piece.text).join('');
    const { rtl, levels } = embeddingLevels(text, opens ? content.direction : previous?.rtl ? 'rtl' : 'ltr');
    const clusters = text ? clusterEnds(text) : [];
    const runs = maker.split(text, pieces, clusters, levels);
    const breaks = allowedBreaks(text, runs, clusters);
    previous = { text, runs, clusters, breaks, rtl, style, opens };
    const [first] = pieces;
    if (first?.list) Object.assign(previous, { list: first.list, markerEnd: first.isMarker ? first.text.length : 0 });
    if ((content.flow?.tabs.length || content.flow?.hangingIndent) && text.includes('\t'))
      Object.assign(previous, { hasTabs: true, breaks: breaksBeforeTabs(text, breaks) });
    return previous;
  });
  return { paragraphs, maker };
}
