import {
  DeckleError,
  eachAtOnce,
  invalid,
  isRecord,
  type Limits,
  limitError,
  type Notice,
  readFields,
  readNumber,
  readOptions,
  type Warning,
} from '@deckle/core';
import { type Drawing, type RenderOptions, render } from '@deckle/renderer';
import { isValidElement, type ReactElement } from 'react';
import { sideOf } from '../draw/laid-side.ts';
import type { PrintSettings } from './options.ts';
import { keepSide } from './paint-faces.ts';
import type { KeptSide, Piece } from './pieces.ts';
import { checkPieces } from './print-job.ts';

/** A piece to print: an element, or one with a back and a count. */
export type PrintItem =
  | ReactElement
  | {
      /** Required. */
      front: ReactElement;
      /** Of the front's size. Default: none. */
      back?: ReactElement | null | false;
      /** 0 leaves the piece out. Default: 1. */
      copies?: number;
    };

export interface PrintWarning extends Warning {
  /** The first item that has this element, counted from 0. */
  item: number;
  side: 'front' | 'back';
}

export interface PrintNotice extends Notice, Pick<PrintWarning, 'item' | 'side'> {}

type Drawn = Pick<Drawing, 'warnings' | 'notices'> & { kept: KeptSide };

function readElement(value: unknown, name: string): ReactElement {
  if (isValidElement(value)) return value;
  throw invalid(name, value, 'an element', typeof value === 'function' ? ' Write <Spell />, not Spell.' : '');
}

function readItem(value: unknown, item: number, limits: Limits) {
  const name = `items[${item}]`;
  const isPair = isRecord(value) && !isValidElement(value);
  const given = isPair ? readFields(value, name, ['front', 'back', 'copies']) : { front: readElement(value, name) };
  const copies = readNumber(given.copies ?? 1, `${name}.copies`, { min: 0, whole: true });
  if (copies > limits.copies) throw limitError('copies', limits, `${name} asks for ${copies} copies`);
  const back = given.back ? readElement(given.back, `${name}.back`) : undefined;
  return { item, front: readElement(given.front, `${name}.front`), back, copies };
}

/** Lays out each element once, however many items have it. */
export async function drawItems(
  items: unknown,
  options: RenderOptions & { limits: Limits },
  settings: PrintSettings,
): Promise<{ pieces: Piece[]; warnings: PrintWarning[]; notices: PrintNotice[] }> {
  const wanted = readOptions(() => {
    if (!Array.isArray(items)) throw invalid('The items', items, 'an array');
    return Array.from(items, (value, item) => readItem(value, item, options.limits)).filter(({ copies }) => copies);
  });
  checkPieces('The items ask', wanted, options.limits);
  const uses = new Map<ReactElement, Pick<PrintWarning, 'item' | 'side'> & { drawn?: Drawn }>();
  // Fronts first: a back may render nothing, but not if it is also a front.
  for (const side of ['front', 'back'] as const)
    for (const { item, [side]: element } of wanted)
      if (element && !uses.has(element)) uses.set(element, { item, side });

  await eachAtOnce([...uses], async ([element, use]) => {
    try {
      const drawing = await render(element, options);
      use.drawn = {
        warnings: drawing.warnings,
        notices: drawing.notices,
        kept: await keepSide(sideOf(drawing, options.limits), settings),
      };
    } catch (error) {
      if (!(error instanceof DeckleError)) throw error;
      if (use.side === 'back' && error.code === 'empty-root' && !error.path) return;
      error.message += `\nThis is the ${use.side} of items[${use.item}].`;
      throw error;
    }
  });
  return {
    pieces: wanted.map(({ item, front, back, copies }) => {
      const name = typeof front.type === 'function' && front.type.name ? ` (${front.type.name})` : '';
      const kept = uses.get(front)?.drawn?.kept as KeptSide;
      return {
        label: `items[${item}]${name}`,
        title: `items[${item}]`,
        front: kept,
        back: back && uses.get(back)?.drawn?.kept,
        copies,
      };
    }),
    warnings: [...uses.values()].flatMap(
      ({ drawn, ...place }) => drawn?.warnings.map((warning) => ({ ...warning, ...place })) ?? [],
    ),
    notices: [...uses.values()].flatMap(
      ({ drawn, ...place }) => drawn?.notices.map((notice) => ({ ...notice, ...place })) ?? [],
    ),
  };
}
