import { LIMITS } from '../../protocol.ts';
import type { PieceView, Point, Stock } from '../../views.ts';
import { askColor, askNumber, askText } from '../chrome/questions.ts';
import { ask } from '../connection.ts';
import { me } from '../state.ts';
import { type Command, grouped } from './command.ts';
import { freePlace } from './places.ts';

export function stockCommands({ handle: piece }: PieceView, { kind, value = 0, sides = 6, text, color }: Stock) {
  const change = (more: { by?: number; value?: number; text?: string; color?: string }) =>
    ask({ type: 'change', piece, ...more });
  const hasValue = kind === 'die' || kind === 'counter';
  const [least, most] = kind === 'die' ? [1, sides] : [-LIMITS.value, LIMITS.value];
  return grouped([
    hasValue && { label: 'Add one', keys: ['+'], run: () => change({ by: 1 }) },
    hasValue && { label: 'Take one away', keys: ['-'], run: () => change({ by: -1 }) },
    kind === 'die' && { label: 'Turn to', keys: ['1–9'], most: sides, count: (to) => change({ value: to }) },
    kind === 'counter' && {
      label: 'Set to…',
      keys: ['Enter'],
      run: () => askNumber('Set the counter', { value, least, most }, (to) => change({ value: to })),
    },
    kind === 'counter' && { label: 'Label…', run: () => askText('Label', { text }, (to) => change({ text: to })) },
    kind === 'note' && {
      label: 'Write…',
      keys: ['Enter'],
      run: () => askText('Note', { text, isLong: true }, (to) => change({ text: to })),
    },
    { label: 'Colour…', run: () => askColor(color, (to) => change({ color: to })) },
  ]).flat();
}

/** At a place on the table, or else wherever there is room. */
export function addCommands(at?: Point): Command[] {
  const own = me()?.color ?? '#c0392b';
  const add = (stock: Stock, width = 18, height = width) =>
    ask({ type: 'add', stock, ...(at ?? freePlace({ width, height })) });
  const die = (sides: number) => add({ kind: 'die', sides, color: '#f4f1ea' });
  return [
    { label: 'Die', run: () => die(6) },
    { label: 'Die with other sides…', run: () => askNumber('Sides', { value: 20, least: 2, most: 100 }, die) },
    { label: 'Counter', run: () => add({ kind: 'counter', color: '#2f3640' }, 44, 22) },
    { label: 'Pawn', run: () => add({ kind: 'pawn', color: own }, 16, 26) },
    { label: 'Cube', run: () => add({ kind: 'cube', color: own }, 10) },
    {
      label: 'Note…',
      run: () => askText('Note', { isLong: true }, (text) => add({ kind: 'note', color: '#fbe88a', text }, 70, 50)),
    },
  ];
}
