import { isCollection, isNode, isPair, isScalar, type Node, type Pair, type YAMLMap } from 'yaml';
import type { CellValue } from './edits.ts';
import { type Cells, lineEndOf, type Splice } from './layout.ts';
import { commaGapAt } from './records.ts';
import { fitsBlock, spellBlock, spellScalar } from './spell-yaml.ts';

export const startOf = (node: unknown) => (node as Node).range?.[0] ?? 0;
export const nameOf = ({ key }: Pair) => String(isScalar(key) ? (key.source ?? key.value) : key);

/** Places in YAML text, and the changes to one of its objects. */
export class YamlText {
  readonly text: string;
  readonly lineEnd: string;

  constructor(text: string) {
    this.text = text;
    this.lineEnd = lineEndOf(text);
  }

  /** Where a node's own text ends, before any comment or line break. */
  endOf(node: unknown): number {
    if (isPair(node)) return this.endOf(node.value ?? node.key);
    if (isCollection(node) && !node.flow) return this.endOf(node.items.at(-1));
    const [start = 0, end = 0] = (node as Node).range ?? [];
    return start + this.text.slice(start, end).replace(/(?:(?:\r\n?|\n) *)+$/, '').length;
  }

  startOfLine(at: number): number {
    let start = at;
    while (start && !/[\r\n]/.test(this.text[start - 1] ?? '')) start--;
    return start;
  }

  endOfLine(at: number, withBreak = false): number {
    const pattern = /\r\n?|\n|$/g;
    pattern.lastIndex = at;
    const found = pattern.exec(this.text);
    return withBreak ? pattern.lastIndex : (found?.index ?? at);
  }

  /** The spaces that put a key in line with those of `map`. */
  indentOf(map: YAMLMap): string {
    const start =
      map.srcToken?.type === 'block-map' ? map.srcToken.indent : startOf(map) - this.startOfLine(startOf(map));
    return ' '.repeat(start);
  }

  pairOf(header: string, value: CellValue, indent: string | undefined, like?: unknown): string {
    const inFlow = indent === undefined;
    const spelled =
      !inFlow && fitsBlock(value) && value.includes('\n')
        ? spellBlock(value, false, '', `${indent}  `, this.lineEnd)
        : spellScalar(value, isScalar(like) ? like.type : undefined, inFlow);
    return `${spellScalar(header, undefined, true)}: ${spelled}`;
  }

  replace(map: YAMLMap, pair: Pair, value: CellValue): Splice {
    const { text, lineEnd } = this;
    const old = pair.value;
    const end = this.endOf(pair);
    const type = isScalar(old) ? old.type : undefined;
    const spelled = spellScalar(value, type, Boolean(map.flow));
    if (!isNode(old)) return { start: end, end, text: `: ${spelled}` };
    const start = startOf(old);
    // A list below its key may be no further in than the key is.
    if (isCollection(old) && !old.flow) return { start: this.endOf(pair.key), end, text: `: ${spelled}` };
    if (type === 'BLOCK_LITERAL' || type === 'BLOCK_FOLDED') {
      const [, rest = '', indent] = /^\S+([^\r\n]*)(?:\s*[\r\n]( +))?/.exec(text.slice(start, end)) ?? [];
      if (!fitsBlock(value)) return { start, end, text: spelled + rest };
      return {
        start,
        end,
        text: spellBlock(value, type === 'BLOCK_FOLDED', rest, indent ?? `${this.indentOf(map)}  `, lineEnd),
      };
    }
    if (start < end) return { start, end, text: spelled };
    return { start, end, text: (text[start - 1] === ' ' ? '' : ' ') + spelled + (text[end] === '#' ? ' ' : '') };
  }

  append(map: YAMLMap, cells: Cells): Splice {
    const indent = map.flow ? undefined : this.indentOf(map);
    const last = map.items.at(-1);
    const gap = map.flow ? commaGapAt(this.text, startOf(last?.key ?? map), this.lineEnd) : this.lineEnd + indent;
    const at = !last ? startOf(map) + 1 : map.flow ? this.endOf(last) : this.endOfLine(this.endOf(last));
    const pairs = [...cells].map(
      ([{ header }, value], place) => (last || place ? gap : '') + this.pairOf(header, value, indent),
    );
    return { start: at, end: at, text: pairs.join('') };
  }
}
