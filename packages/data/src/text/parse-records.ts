import { DeckleError, isRecord, messageOf, show } from '@deckle/core';
import type { Sheet } from '../cells.ts';
import { chooseTab, withinTab } from '../choose-tab.ts';
import type { Reading } from '../options.ts';
import { type Spellings, shapeRecords } from '../shape-records.ts';
import { lineAfter } from './decode-text.ts';

export function parseJson(text: string, reading: Reading): Sheet {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    const line = lineAfter(text.slice(0, findJsonFault(text, messageOf(cause))));
    const reason = messageOf(cause).replace(/, (?:\.\.\.)?".*| in JSON at.*/s, '');
    const mend = 'JSON takes double quotes, no comments, and no comma after the last item.';
    const message = `${reading.label}: line ${line} is not valid JSON (${reason}). ${mend}`;
    throw new DeckleError('data', message, undefined, { cause });
  }
  return chooseList(data, reading);
}

/** V8 gives a position for some faults, and for the others quotes ten characters on each side. */
function findJsonFault(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, cut, excerpt] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message) ?? [];
  if (excerpt === undefined) return text.length;
  return cut ? text.indexOf(excerpt) + 10 : Math.max(0, excerpt.indexOf(/token '(.)'/s.exec(message)?.[1] ?? ''));
}

export async function parseYaml(text: string, reading: Reading): Promise<Sheet> {
  const { parseDocument, visit } = await import('yaml');
  const source = text.replace(/\r\n?/g, '\n');
  let data: unknown;
  let spelled: unknown;
  try {
    const document = parseDocument(source, { merge: true, logLevel: 'error' });
    // An unknown tag is only a warning to the parser, but drops the `!` word from a cell.
    const problem = document.errors[0] ?? document.warnings[0];
    if (problem) throw problem;
    const respell = (test: (written: string, value: unknown) => boolean) => {
      visit(document, {
        Scalar(_, node) {
          if (node.source && test(node.source, node.value)) node.value = node.source;
        },
      });
      // A shared anchor may be used by every row, but anchors within anchors multiply past this.
      return document.toJS({ maxAliasCount: Math.max(100, source.length) });
    };
    data = respell((written, value) => typeof value === 'number' && /^(?:\+|-?0\d)/.test(written));
    spelled = respell((_, value) => typeof value === 'number' || typeof value === 'boolean');
  } catch (cause) {
    const mend = 'Check the indentation, and put quotes around text that holds punctuation.';
    const message = `${reading.label} is not valid YAML (${messageOf(cause).replace(/:?\n.*/s, '')}). ${mend}`;
    throw new DeckleError('data', message, undefined, { cause });
  }
  return chooseList(data, reading, spelled);
}

/** The rows are the whole document, or one of an object's lists, which then count as tabs. */
function chooseList(data: unknown, reading: Reading, spelled?: unknown): Sheet {
  if (Array.isArray(data)) {
    if ((reading.sheet ?? 1) === 1) return shapeRecords(data, reading, pairSpellings(data, spelled));
    const problem = `${reading.label} is one list and has no tabs, but sheet is ${show(reading.sheet)}.`;
    throw new DeckleError('data', `${problem} Leave the option out.`);
  }
  const tabs = Object.entries(isRecord(data) ? data : {}).flatMap(([name, rows]) =>
    Array.isArray(rows) && (!rows.length || rows.some(isRecord)) ? [{ name, rows }] : [],
  );
  if (!tabs.length)
    throw new DeckleError(
      'data',
      `${reading.label} must hold a list with an object for each row, but holds ${show(data)}.`,
    );
  if (tabs.length > 1 && reading.sheet === undefined) {
    const names = tabs.map((tab) => show(tab.name)).join(', ');
    throw new DeckleError('data', `${reading.label} holds several lists: ${names}. Choose one with the sheet option.`);
  }
  const tab = chooseTab(tabs, reading);
  return shapeRecords(
    tab.rows,
    withinTab(reading, tab),
    pairSpellings(tab.rows, isRecord(spelled) && spelled[tab.name]),
  );
}

function pairSpellings(rows: unknown[], spelled: unknown): Spellings | undefined {
  if (!Array.isArray(spelled)) return undefined;
  const spellings: Spellings = new WeakMap();
  rows.forEach((row, place) => {
    if (!isRecord(row)) return;
    const texts = Object.entries(spelled[place]).filter(
      (entry): entry is [string, string] => typeof entry[1] === 'string',
    );
    spellings.set(row, new Map(texts));
  });
  return spellings;
}
