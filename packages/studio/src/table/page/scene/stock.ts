// Draws dice, counters, pawns, cubes and notes.
import type { Stock } from '../../views.ts';
import { draw, make } from '../dom.ts';

/** For each number, its places in a square of three by three. */
const PIPS = ['4', '26', '246', '0268', '02468', '023568'];
const PAWN =
  'M8 1a4.4 4.4 0 0 0-2.6 7.9c-1.6.4-1.6 2 .2 2.3C5.4 15 4 18.5 2.2 20.5.2 22.5 2 25 8 25s7.8-2.5 5.8-4.5C12 18.5 10.6 15 10.4 11.2c1.8-.3 1.8-1.9.2-2.3A4.4 4.4 0 0 0 8 1z';
/** By the most sides that it serves for: the outline of a die, and the face that is up. */
const SOLIDS: [sides: number, outline: string, top: string][] = [
  [4, 'M8-1 17.5 15.5H-1.5z', 'M8 1.5 15.3 14.2H.7z'],
  [8, 'M8-1 16 3.5v9L8 17 0 12.5v-9z', 'M8-1 16 12.5H0z'],
  [10, 'M8-1 16.5 6v4L8 17-.5 10V6z', 'M8-1 14 10.5 8 14 2 10.5z'],
  [12, 'M8-.7 13.1 1l3.2 4.3v5.4L13.1 15 8 16.7 2.9 15-.3 10.7V5.3L2.9 1z', 'M8 1.7 14 6l-2.3 7.1H4.3L2 6z'],
  [Infinity, 'M8-1 16 3.5v9L8 17 0 12.5v-9z', 'M8 1 14.7 12.5H1.3z'],
];

export function inkOn(color: string): string {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
  return red * 0.3 + green * 0.59 + blue * 0.11 > 150 ? '#22252b' : '#fffdf7';
}

const shadowOf = (d: string) => draw('path', { d, class: 'shade', transform: 'translate(.3 .9)' });

function drawDie({ sides = 6, value = 1 }: Stock): Element {
  if (sides === 6) {
    const pips = Array.from(PIPS[value - 1] ?? '', (at) =>
      draw('circle', { cx: 4 + (+at % 3) * 4, cy: 4 + Math.floor(+at / 3) * 4, r: 1.45, class: 'ink' }),
    );
    return draw('svg', { viewBox: '0 0 16 16' }, ...pips);
  }
  const [, outline = '', top = ''] = SOLIDS.find(([most]) => sides <= most) ?? [];
  return draw(
    'svg',
    { viewBox: '0 0 16 16' },
    shadowOf(outline),
    draw('path', { d: outline, class: 'body' }),
    draw('path', { d: outline, class: 'shade slight' }),
    draw('path', { d: top, class: 'body' }),
    draw('text', { x: 8, y: sides <= 4 ? 12.6 : 10.8, 'font-size': value > 9 ? 5.6 : 7, class: 'ink' }, String(value)),
  );
}

const drawPawn = () =>
  draw(
    'svg',
    { viewBox: '0 0 16 26' },
    draw('ellipse', { cx: 9, cy: 23.6, rx: 8, ry: 3, class: 'shade' }),
    draw('path', { d: PAWN, class: 'body' }),
    draw('path', { d: PAWN, fill: 'url(#roundness)' }),
  );

function drawCounter({ value = 0, text }: Stock): Node[] {
  const step = (sign: string, by: number) => {
    const element = make('span', 'step', sign);
    element.dataset.by = String(by);
    return element;
  };
  const number = make('b', String(value).length > 3 ? 'long' : '', String(value).replace('-', '−'));
  return [step('−', -1), make('span', 'reading', number, make('small', '', text ?? '')), step('+', 1)];
}

export function drawStock(stock: Stock): Node[] {
  const { kind, text = '' } = stock;
  if (kind === 'die') return [drawDie(stock)];
  if (kind === 'pawn') return [drawPawn()];
  if (kind === 'counter') return drawCounter(stock);
  return kind === 'note' ? [make('p', text.length > 200 ? 'longer' : text.length > 70 ? 'long' : '', text)] : [];
}

export function nameOfStock({ kind, value, text, sides }: Stock): string {
  if (kind === 'die') return `${sides === 6 ? 'Die' : `D${sides}`}: ${value}`;
  if (kind === 'counter') return `${text || 'Counter'}: ${value}`;
  if (kind === 'note') return `Note: ${text}`;
  return kind === 'pawn' ? 'Pawn' : 'Cube';
}
