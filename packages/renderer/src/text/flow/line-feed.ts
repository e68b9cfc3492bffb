import { EPSILON } from '../../geometry.ts';
import { ellipsize, type Line, makeLine, measureStop, type Stop, slackOf, splitWord, wordsOf } from '../break-lines.ts';
import { firstWhere } from '../fragments.ts';
import { isPoorHyphen } from '../lettering/hyphen-breaks.ts';
import type { Paragraph } from '../paragraphs.ts';
import type { RunMaker } from '../runs.ts';
import { makeTabLine, type Ruler, type TabLine } from './tab-line.ts';

export interface FedLine extends Line {
  /** Where the next line starts. */
  next: number;
  /** How many lines in a row end in a hyphen, down to this one. */
  hyphens?: number;
}

/** Gives the lines of a paragraph one at a time, each for a room of its own. A line may be asked for again. */
export class LineFeed {
  readonly #paragraph: Paragraph;
  readonly #maker: RunMaker;
  readonly #splits = new Map<number, Stop[]>();

  constructor(paragraph: Paragraph, maker: RunMaker) {
    this.#paragraph = paragraph;
    this.#maker = maker;
  }

  /** As much as fits, but a word at least. With `splits`, the first word may be broken anywhere. */
  take(start: number, ruler: Ruler, splits: boolean, hyphens = 0): FedLine {
    const { text } = this.#paragraph;
    const room = ruler.to - ruler.from + EPSILON / 2;
    if (room === Infinity || start === text.length)
      return { ...this.#make(start, text.length, ruler), next: text.length };
    const stops: Stop[] = [];
    const most = room + slackOf(this.#paragraph, room);
    let used = 0;
    for (const stop of this.#stopsFrom(start, room, splits)) {
      if (stops.length && used + stop.width > most) break;
      stops.push(stop);
      used += stop.advance;
    }
    const restFits = (from: number) => makeLine(this.#paragraph, from, text.length, this.#maker).width <= room;
    for (;;) {
      const { end, inWord } = stops.pop() as Stop;
      if (stops.length && isPoorHyphen(this.#paragraph, start, end, hyphens, restFits)) continue;
      let line = this.#make(start, end, ruler);
      const isTorn = line.heldFrom !== undefined && line.heldFrom > start && !line.last && text[end] !== '\t';
      if (stops.length && (line.width > room || isTorn)) continue;
      if (line.width > room && line.fixed) line = this.#make(start, end, { ...ruler, yields: true });
      return { ...line, splitsWord: inWord, next: end, hyphens: line.suffix ? hyphens + 1 : 0 };
    }
  }

  ellipsize(line: Line, ruler: Ruler): Line {
    const make = (end: number, mark: string) => this.#make(line.start, end, ruler, mark);
    return ellipsize(line, ruler.to - ruler.from, this.#maker, make);
  }

  #make(start: number, end: number, ruler: Ruler, mark?: string): TabLine {
    return this.#paragraph.hasTabs
      ? makeTabLine(this.#paragraph, start, end, this.#maker, ruler, mark)
      : makeLine(this.#paragraph, start, end, this.#maker, mark);
  }

  *#stopsFrom(start: number, room: number, splits: boolean): Generator<Stop> {
    const paragraph = this.#paragraph;
    const { breaks, text, hasTabs } = paragraph;
    const words = wordsOf(paragraph);
    let index = firstWhere(breaks, (end) => end > start);
    if (splits) {
      const parts =
        this.#splits.get(index) ??
        splitWord(paragraph, breaks[index - 1] ?? 0, breaks[index] as number, room, this.#maker);
      this.#splits.set(index++, parts);
      for (let at = firstWhere(parts, ({ end }) => end > start); at < parts.length; at++) yield parts[at] as Stop;
    }
    for (; index < words.length; index++) {
      const word = words[index] as Stop;
      const own = breaks[index - 1] ?? 0;
      let from = Math.max(start, own);
      // A tab may take next to no room.
      while (hasTabs && from < word.end && text[from] === '\t') from++;
      yield from === own ? word : measureStop(paragraph, from, word.end);
    }
  }
}
