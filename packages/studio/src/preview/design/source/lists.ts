// Adds to and takes from what stands between braces: properties, members of a type, and imported names.
import type { Node } from '@babel/types';
import type { Draft } from './draft.ts';
import { endOf, type SourceFile, startOf } from './source-file.ts';

/** Adds an item at `index`, on a line of its own if its neighbours have theirs. `list` begins with its brace. */
export function addItem(
  draft: Draft,
  file: SourceFile,
  list: Node,
  items: readonly Node[],
  item: string,
  index = items.length,
): void {
  const code = draft.edit(file);
  const [next, last] = [items[index], items.at(-1)];
  if (!last)
    return void code.appendLeft(startOf(list) + 1, file.text[startOf(list) + 1] === '}' ? ` ${item} ` : ` ${item}`);
  const near = startOf(next ?? last);
  const gap = file.beginsLine(near) ? file.newline + file.indentAt(near) : ' ';
  if (next) return void code.appendLeft(near, `${item},${gap}`);
  // A type's member holds its own separator.
  const isMember = last.type.startsWith('TS');
  const rest = file.restOfLine(endOf(last));
  const [comma = ''] = isMember ? [] : (/^\s*,/.exec(rest) ?? []);
  const mark = isMember ? (/[;,]$/.exec(file.codeOf(last))?.[0] ?? '') : comma.trim();
  if (!mark && (!isMember || gap === ' ')) code.appendLeft(endOf(last), isMember ? ';' : ',');
  // A comment stays on the line that it is about.
  const passed = gap !== ' ' && /^\s*\/\//.test(rest.slice(comma.length)) ? rest : comma;
  code.appendLeft(endOf(last) + passed.length, gap + item + mark);
}

/** Takes a range away, with its line if it has one to itself, and else with the spaces before it. */
export function removeRange(draft: Draft, file: SourceFile, start: number, end: number): void {
  const [after] = /^[ \t]*\r?\n/.exec(file.text.slice(end)) ?? [];
  const code = draft.edit(file);
  if (!file.beginsLine(start))
    code.remove(start - (/[ \t]*$/.exec(file.text.slice(file.lineStart(start), start))?.[0].length ?? 0), end);
  else if (after) code.remove(file.lineStart(start), end + after.length);
  else code.remove(start, end + (/^[ \t]*/.exec(file.restOfLine(end))?.[0].length ?? 0));
}

export function removeItem(draft: Draft, file: SourceFile, items: readonly Node[], item: Node): void {
  const [comma] = /^(?:\s|\/\*.*?\*\/)*,/s.exec(file.text.slice(endOf(item))) ?? [];
  const previous = items[items.indexOf(item) - 1];
  if (!comma && previous && /^\s*,\s*$/.test(file.text.slice(endOf(previous), startOf(item))))
    draft.edit(file).remove(endOf(previous), endOf(item));
  else removeRange(draft, file, startOf(item), endOf(item) + (comma?.length ?? 0));
}
