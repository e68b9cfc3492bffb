import { DeckleError } from '@deckle/core';
import { isAlias, isMap, isSeq, type Node, parseDocument, visit, type YAMLSeq } from 'yaml';
import type { Sheet } from '../cells.ts';
import { type Cells, cut, type Layout, lineEndOf, type Splice, splice } from './layout.ts';
import { commaGapAt, findKey, indentAt } from './records.ts';
import { nameOf, startOf, YamlText } from './yaml-text.ts';

function anchorsIn(row: Node): (Node & { anchor: string })[] {
  const found: (Node & { anchor: string })[] = [];
  visit(row, { Value: (_, node) => void (node.anchor && found.push(node as Node & { anchor: string })) });
  return found;
}

export function layOutYaml(given: string, sheet: Sheet, tab: string | undefined): Layout {
  const lentEnd = /[\r\n]$/.test(given) ? undefined : lineEndOf(given);
  const yaml = new YamlText(given + (lentEnd ?? ''));
  const { text, lineEnd } = yaml;
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    merge: true,
    keepSourceTokens: true,
    logLevel: 'silent',
  });
  const { contents } = document;
  const list = isMap(contents) ? contents.items.find((pair) => nameOf(pair) === tab)?.value : contents;
  const refuse = (problem: string) =>
    new DeckleError('data', `${sheet.label}: ${problem} Make this change in the file itself.`);
  if (!isSeq(list)) throw refuse('its rows are an alias of another list.');
  const rows = (list as YAMLSeq<Node>).items;

  const dashes = (list.srcToken?.type === 'block-seq' ? list.srcToken.items : []).flatMap(({ start }) =>
    start.filter(({ type }) => type === 'seq-item-ind').map(({ offset }) => offset),
  );
  const spans = rows.map((row, place) =>
    list.flow
      ? { start: row.anchor ? text.lastIndexOf(`&${row.anchor}`, startOf(row)) : startOf(row), end: yaml.endOf(row) }
      : { start: yaml.startOfLine(dashes[place] ?? 0), end: yaml.endOfLine(yaml.endOf(row), true) },
  );
  const parts = cut(text, spans, startOf(list) + 1);
  const firstGap = parts.pieces[1]?.gap ?? '';
  const dashIndent = indentAt(text, dashes[0] ?? 0) ?? '';

  // Reading the rows back shows what an anchor does to other rows, but not what it does beyond their list.
  const usedOutside = new Set<string>();
  visit(document, {
    Seq: (_, node) => (node === list ? visit.SKIP : undefined),
    Alias: (_, { source }) => void usedOutside.add(source),
  });

  return {
    ...parts,
    lentEnd,
    usualGap: list.flow ? commaGapAt(text, spans[0]?.start ?? 0, lineEnd) : firstGap.trim() ? '' : firstGap,
    empty: list.flow ? '' : `${dashIndent || (tab === undefined ? '' : '  ')}[]${lineEnd}`,
    spare: (gap) => (!gap.includes('#') ? '' : list.flow ? gap.replace(/^((?:\s|#.*)*),/, '$1') : gap),
    change({ number, text: own }, cells, isCopy) {
      const row = rows[number - 1] as Node;
      const splices: Splice[] = [];
      for (const { anchor, range } of anchorsIn(row)) {
        if (!isCopy && usedOutside.has(anchor)) throw refuse(`row ${number} is used outside its list, as *${anchor}.`);
        // A second anchor of the name would take over the aliases below it.
        const start = text.lastIndexOf(`&${anchor}`, range?.[0]);
        const end = start + anchor.length + 1;
        if (isCopy) splices.push({ start, end: text[end] === ' ' ? end + 1 : end, text: '' });
      }
      if (isAlias(row) && cells.size) {
        const pairs = [...cells].map(([{ header }, value]) => yaml.pairOf(header, value, undefined));
        splices.push({
          start: startOf(row),
          end: yaml.endOf(row),
          text: `{ <<: *${row.source}, ${pairs.join(', ')} }`,
        });
      } else if (isMap(row)) {
        const names = row.items.map(nameOf);
        const absent: Cells = new Map();
        for (const [column, value] of cells) {
          const pair = row.items[findKey(names, column, sheet)];
          if (pair) splices.push(yaml.replace(row, pair, value));
          else absent.set(column, value);
        }
        splices.push(yaml.append(row, absent));
      }
      return splice(own, splices, spans[number - 1]?.start);
    },
    create(cells, model) {
      const like = model && rows[model.number - 1];
      const map = isMap(like) ? like : undefined;
      const filled = [...cells].filter(([, value]) => value !== null);
      const indent =
        list.flow || map?.flow || !filled.length ? undefined : map ? yaml.indentOf(map) : `${dashIndent}  `;
      const pairs = filled.map(([{ header }, value]) => yaml.pairOf(header, value, indent, map?.get(header, true)));
      if (indent !== undefined)
        return `${`${dashIndent}-`.padEnd(indent.length)}${pairs.join(lineEnd + indent)}${lineEnd}`;
      const pad = pairs.length && (!map || text[startOf(map) + 1] === ' ') ? ' ' : '';
      const flow = `{${pad}${pairs.join(', ')}${pad}}`;
      return list.flow ? flow : `${dashIndent}- ${flow}${lineEnd}`;
    },
  };
}
