import {
  DeckleError,
  invalid,
  optional,
  readBoolean,
  readChoice,
  readFields,
  readNumber,
  readString,
} from '@deckle/core';
import type { Props } from '../react/elements.ts';
import { isShare, type Measure, mm, readLength, readMeasure } from './length.ts';

export interface List {
  parent?: List;
  numbered: boolean;
}

const TAB_ALIGNMENTS = ['left', 'center', 'right', 'decimal'] as const;

export interface Tab {
  /** From the side where the writing starts. */
  at: Measure;
  align: (typeof TAB_ALIGNMENTS)[number];
  leader: string;
}

/** All that makes a text's lines differ in where they start and end. A plain text has none. */
export interface TextFlow {
  contour: boolean;
  around: string[];
  aroundGap: number;
  indent: number;
  hangingIndent: number;
  tabs: Tab[];
  /** In lines. 1 is an ordinary letter. */
  dropCap: number;
}

const MOST_DROP = 20;

/** `false` and the like are left out, so that a badge that only some cards have can be `cost && 'badge'`. */
function readIds(value: unknown): string[] {
  return [value].flat().flatMap((id) => {
    if (id === undefined || id === null || id === false || id === '') return [];
    if (typeof id === 'string' || Number.isFinite(id)) return String(id);
    throw invalid('around', value, "a node's id, or a list of ids");
  });
}

function readTabs(value: unknown, em: number): Tab[] {
  if (!Array.isArray(value)) throw invalid('tabs', value, 'a list of stops, such as [{ at: "20mm" }]');
  const tabs = value.map((stop, index): Tab => {
    const name = `tabs[${index}]`;
    const { at, align, leader } = readFields(stop, name, ['at', 'align', 'leader']);
    const text = readString(leader ?? '', `${name}.leader`);
    if (/[\p{Cc}\u2028\u2029]/u.test(text)) throw invalid(`${name}.leader`, text, 'printable, such as "." or "_"');
    return {
      at: readMeasure(at, `${name}.at`, { em }),
      align: readChoice(align ?? 'left', `${name}.align`, TAB_ALIGNMENTS),
      leader: text.trim() && text,
    };
  });
  const far = tabs.findIndex(({ at }) => isShare(at) && at.share > 1);
  if (far >= 0) throw invalid(`tabs[${far}].at`, value[far].at, 'at most 100%');
  return tabs;
}

export function readTextFlow(props: Props, em: number, hasList: boolean): TextFlow | undefined {
  const flow: TextFlow = {
    contour: readBoolean(props.contour ?? false, 'contour'),
    around: optional(props.around, readIds) ?? [],
    aroundGap: optional(props.aroundGap, (value) => readLength(value, 'aroundGap', { em })) ?? mm(1),
    indent: optional(props.indent, (value) => readLength(value, 'indent', { em })) ?? 0,
    hangingIndent: optional(props.hangingIndent, (value) => readLength(value, 'hangingIndent', { em })) ?? 0,
    tabs: optional(props.tabs, (value) => readTabs(value, em)) ?? [],
    dropCap: readNumber(props.dropCap ?? 0, 'dropCap', { min: 0, max: MOST_DROP, whole: true }) || 1,
  };
  if (flow.dropCap > 1 && props.writingMode === 'vertical-rl')
    throw new DeckleError('invalid-prop', 'Vertical writing has no dropCap. Remove one of the two props.');
  const isUsed = hasList || isShaped(flow) || flow.indent || flow.hangingIndent || flow.tabs.length || flow.dropCap > 1;
  return isUsed ? flow : undefined;
}

/** Whether the lines depend on the outlines of other nodes. */
export const isShaped = (flow: TextFlow | undefined): boolean => Boolean(flow && (flow.contour || flow.around.length));
