import type { Piece, RunStyle } from '../style/nodes.ts';
import type { List } from '../style/text-flow.ts';
import { bulletAt, type Numbering, numberIn } from './list-markers.ts';

interface Level {
  list: List;
  numbering?: Numbering;
  next: number;
  /** Of a list in markdown: how far its markers are indented, and the first as it was typed. */
  typed?: { indent: number; first: string };
  /** Made for an `<li>` that has no list round it. */
  isImplied?: boolean;
  inItem?: boolean;
}

const ENDS_LINE = /[\n\r\v\f\u0085\u2028\u2029]$/;
const BLANKS = ' \t\r\n';

/** Gathers a text's pieces. An item of a list starts a paragraph with its marker, and each of its pieces names the list. */
export class PieceWriter {
  readonly pieces: Piece[] = [];
  readonly #levels: Level[] = [];
  /** What was just passed. The space that follows it only lays the markup out. */
  #after: 'tag' | 'marker' | undefined;

  get atLineStart(): boolean {
    const last = this.pieces.at(-1);
    return !last || ENDS_LINE.test(last.text);
  }

  add(piece: Piece): void {
    if (!this.#after && !this.#levels.length) {
      this.pieces.push(piece);
      return;
    }
    let { text } = piece;
    if (this.#after) {
      const top = this.#levels.at(-1);
      if (!/[^ \t\r\n]/.test(text) && (top || !/[\r\n]/.test(text))) return;
      if (top?.isImplied && !top.inItem) this.#levels.pop();
      text = text.replace(this.#levels.length ? /^[ \t\r\n]+/ : /^[ \t]*(?:\r\n?|[\n\u2028])?/, '');
      if (this.#after === 'tag') this.#startParagraph(piece.style);
      this.#after = undefined;
    }
    if (text) this.pieces.push({ ...piece, text, list: this.#levels.at(-1)?.list });
  }

  /** `<ul>`, or `<ol>` with its numbering. Gives the function that closes it. */
  openList(numbering?: Numbering, start = 1): () => void {
    const top = this.#levels.at(-1);
    if (top?.isImplied && !top.inItem) this.#levels.pop();
    const depth = this.#levels.length;
    this.#push(numbering, start);
    this.#after = 'tag';
    return () => this.#closeTo(depth);
  }

  /** `<li>`. Gives the function that closes it. */
  openItem(style: RunStyle, value?: number): () => void {
    while (this.#levels.at(-1)?.typed) this.#levels.pop();
    const level = this.#levels.at(-1) ?? Object.assign(this.#push(undefined, 1), { isImplied: true });
    const depth = this.#levels.length;
    this.#startParagraph(style);
    this.#addMarker(level, style, value);
    level.inItem = true;
    this.#after = 'marker';
    return () => {
      level.inItem = false;
      this.#closeTo(depth);
    };
  }

  /** The start of a line of markdown: the space before its first word, and its marker if it has one. */
  startLine(space: string, marker: string | undefined, style: RunStyle, mostDepth: number): void {
    const indent = space.replaceAll('\t', '    ').length;
    const number = marker?.endsWith('.') ? Number.parseInt(marker, 10) : undefined;
    const goesOn = ({ typed, list }: Level) =>
      !typed ||
      typed.indent < indent ||
      (marker && typed.indent === indent && list.numbered === (number !== undefined));
    while (this.#levels.length && !goesOn(this.#levels.at(-1) as Level)) this.#levels.pop();
    let level = this.#levels.at(-1);
    if (!marker) {
      if (space && !level?.typed) this.add({ text: space, style });
      return;
    }
    if (this.#after) this.#startParagraph(style);
    this.#after = undefined;
    // One space more is a slip, as is the room that "9." leaves to line up with "10.".
    if (
      !level?.typed ||
      (indent > level.typed.indent + 1 && this.#levels.length < mostDepth) ||
      level.list.numbered === (number === undefined)
    )
      level = Object.assign(this.#push(number === undefined ? undefined : '1', number ?? 1), {
        typed: { indent, first: marker },
      });
    // A table of die rolls keeps its numbers. Only "1. 1. 1." is counted.
    this.#addMarker(level, style, marker === level.typed?.first ? undefined : number);
  }

  #push(numbering: Numbering | undefined, next: number): Level {
    const level = { list: { parent: this.#levels.at(-1)?.list, numbered: Boolean(numbering) }, numbering, next };
    this.#levels.push(level);
    return level;
  }

  #closeTo(depth: number): void {
    this.#levels.splice(depth);
    this.#trimEnd();
    this.#after = 'tag';
  }

  #addMarker(level: Level, style: RunStyle, value = level.next): void {
    level.next = value + 1;
    const depth = this.#levels.filter(({ numbering }) => !numbering).length - 1;
    const marker = level.numbering ? numberIn(level.numbering, value) : bulletAt(depth);
    this.pieces.push({ text: `${marker} `, style, list: level.list, isMarker: true });
  }

  /** Drops the space at the end, and in a list the line ends too. */
  #trimEnd(): void {
    for (let last = this.pieces.at(-1); last && !last.isMarker; last = this.pieces.at(-1)) {
      let end = last.text.length;
      while (end && (last.list ? BLANKS : ' \t').includes(last.text[end - 1] as string)) end--;
      last.text = last.text.slice(0, end);
      if (end) return;
      this.pieces.pop();
    }
  }

  #startParagraph(style: RunStyle): void {
    this.#trimEnd();
    if (!this.atLineStart) this.pieces.push({ text: '\n', style });
  }
}
