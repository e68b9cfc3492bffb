// What is drawn above a page's picture, as PDF's operators. An EPS defines the same words, so both print alike.
import { BoundedCache } from '@deckle/core';
import { numbersOf } from '../encode/pdf/pdf-file.ts';
import type { GroupItem, Shape } from '../paint/scene.ts';
import { plainPath } from '../path-data.ts';
import type { Vector } from './vectors.ts';

const SEGMENT = /([MLQCZ])([^MLQCZ]*)/g;
/** Anything but what Skia itself writes, which is absolute and has no arcs. */
const NOT_PLAIN = /[^MLQCZe\d .-]|\d-/;

/** Paths are written in whole hundredths of a unit, which is quicker and shorter than fractions. */
const GRAIN = 100;

function writePath(given: string): string {
  const d = NOT_PLAIN.test(given) ? plainPath(given) : given;
  let [text, x, y] = ['', 0, 0];
  const point = (across: number, down: number) => `${Math.round(across * GRAIN)} ${Math.round(down * GRAIN)} `;
  for (const { 1: verb, 2: list = '' } of d.matchAll(SEGMENT)) {
    if (verb === 'Z') {
      text += 'h\n';
      continue;
    }
    const at = list.split(' ').map(Number) as [number, number, number, number, number, number];
    if (at.length !== (verb === 'C' ? 6 : verb === 'Q' ? 4 : 2)) return writePath(plainPath(d));
    if (verb === 'Q')
      text += `${point((x + 2 * at[0]) / 3, (y + 2 * at[1]) / 3)}${point((at[2] + 2 * at[0]) / 3, (at[3] + 2 * at[1]) / 3)}${point(at[2], at[3])}c\n`;
    else if (verb === 'C') text += `${point(at[0], at[1])}${point(at[2], at[3])}${point(at[4], at[5])}c\n`;
    else text += `${point(at[0], at[1])}${verb === 'M' ? 'm' : 'l'}\n`;
    x = at[at.length - 2] as number;
    y = at[at.length - 1] as number;
  }
  // A string that was added up is a tree of its parts, which would be kept with it.
  return Buffer.from(text, 'latin1').toString('latin1');
}

const written = new BoundedCache<string>(12e6);
const pathOperators = (d: string) => written.get(d) ?? written.set(d, writePath(d), 2 * d.length + 200);

const star = ({ evenOdd }: Shape) => (evenOdd ? '*' : '');

function enter({ matrix, clip }: GroupItem): string {
  const moved = matrix ? `${numbersOf(matrix.map((value, at) => (at < 4 ? value : value * GRAIN)))} cm\n` : '';
  return moved + (clip ? `${pathOperators(clip.d) || '0 0 m h\n'}W${star(clip)} n\n` : '');
}

function paint({ path }: Vector): string {
  if (path.type === 'fill') return `${pathOperators(path.d)}f${star(path)}\n`;
  const { width, dash = [], dashOffset = 0, cap = 'butt', join = 'miter', miterLimit = 10 } = path.pen;
  const lengths = (...units: number[]) => numbersOf(units.map((length) => length * GRAIN));
  // PostScript takes no offset below zero.
  const period = 2 * dash.reduce((sum, length) => sum + length, 0);
  const offset = period && ((dashOffset % period) + period) % period;
  const ends = `${['butt', 'round', 'square'].indexOf(cap)} J ${['miter', 'round', 'bevel'].indexOf(join)} j`;
  return `${lengths(width)} w ${ends} ${numbersOf([miterLimit])} M [${lengths(...dash)}] ${lengths(offset)} d\n${pathOperators(path.d)}S\n`;
}

/** Draws vectors in units, each after the operators that set its ink. Neighbours share the clips that they have in common. */
export function drawVectors(vectors: [Vector, ink: string][]): string {
  const parts = [`q ${1 / GRAIN} 0 0 ${1 / GRAIN} 0 0 cm\n`];
  let open: GroupItem[] = [];
  for (const [vector, ink] of vectors) {
    // PDF allows 28 saved states, so only a clip opens one, and the deepest share theirs.
    const clips = vector.groups.filter(({ clip }) => clip).slice(0, 20);
    let shared = 0;
    while (shared < open.length && open[shared] === clips[shared]) shared++;
    parts.push('Q\n'.repeat(open.length - shared));
    let next = shared ? vector.groups.indexOf(clips[shared - 1] as GroupItem) + 1 : 0;
    for (const group of clips.slice(shared)) {
      const end = vector.groups.indexOf(group) + 1;
      parts.push('q\n', ...vector.groups.slice(next, end).map(enter));
      next = end;
    }
    open = clips;
    parts.push('q\n', ...vector.groups.slice(next).map(enter), `${ink}\n`, paint(vector), 'Q\n');
  }
  return `${parts.join('')}${'Q\n'.repeat(open.length + 1)}`;
}
