import { didYouMean, invalid } from '@deckle/core';
import { type Hex, readColor } from './color.ts';
import { COLOR_FILTERS, type ColorFilter } from './color-filter.ts';
import { readLength } from './length.ts';
import type { Filter } from './nodes.ts';
import type { Scope } from './scope.ts';

const NAMES = ['blur', 'drop-shadow', 'opacity', ...COLOR_FILTERS];
const EXPECTED = 'CSS filter functions, such as "grayscale(1) blur(4)"';
/** A colour inside has brackets of its own. */
const CALL = /\s*([a-z-]+)\(((?:[^()]|\([^()]*\))*)\)\s*/giy;
const WORD = /(?:[^\s()]|\([^()]*\))+/g;
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/i;
const DEGREES = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));
/** More than all of these is all of them, as in CSS. */
const UP_TO_ONE = ['grayscale', 'invert', 'opacity', 'sepia'];
/** Each is a layer, and layers nest. */
const MOST_FUNCTIONS = 32;
/** A wider blur leaves nothing of a card, and takes seconds. */
const WIDEST_BLUR = 500;

function readUnits(word: string, name: string, em: number, negative = false): number {
  const [, digits, unit] = NUMBER.exec(word) ?? [];
  return readLength(unit === '' ? Number(digits) : word, name, { em, negative });
}

function readDeviation(word: string, name: string, em: number): number {
  const deviation = readUnits(word, name, em);
  if (deviation > WIDEST_BLUR) throw invalid(name, word, `at most ${WIDEST_BLUR} units`);
  return deviation;
}

function readAmount(name: string, given: string): number {
  const [, digits, unit = ''] = NUMBER.exec(given) ?? [];
  if (name === 'hue-rotate') {
    const degrees = given ? Number(digits) * (DEGREES.get(unit.toLowerCase()) ?? Number.NaN) : 0;
    if (Number.isFinite(degrees)) return degrees % 360;
    throw invalid(`filter's ${name}`, given, 'an angle, such as 90deg');
  }
  const amount = given ? Number(digits) / (unit === '%' ? 100 : unit ? Number.NaN : 1) : 1;
  if (!(amount >= 0 && amount < Infinity))
    throw invalid(`filter's ${name}`, given, 'a number or a percentage, zero or more');
  return UP_TO_ONE.includes(name) ? Math.min(1, amount) : amount;
}

function readDropShadow(given: string, em: number, current: Hex): Filter {
  const name = "filter's drop-shadow";
  const words: string[] = given.match(WORD) ?? [];
  const [lengths, colors] = [words.filter((word) => NUMBER.test(word)), words.filter((word) => !NUMBER.test(word))];
  const [x, y, deviation = '0'] = lengths;
  if (!x || !y || lengths.length > 3 || colors.length > 1 || given.replace(WORD, '').includes(','))
    throw invalid(name, given, 'x, y, and perhaps a blur and a colour, such as "0 4 6 black"');
  return {
    shadow: {
      x: readUnits(x, `${name}'s x`, em, true),
      y: readUnits(y, `${name}'s y`, em, true),
      // CSS gives the deviation here, which is half of a shadow's blur.
      blur: 2 * readDeviation(deviation, `${name}'s blur`, em),
      color: readColor(colors[0] ?? 'currentColor', `${name}'s colour`, current),
    },
  };
}

/** The steps of a `filter`, in order. Those that change nothing are left out. */
export function readFilter(value: unknown, { inherited: { font, color } }: Scope): Filter[] {
  if (typeof value !== 'string') throw invalid('filter', value, EXPECTED);
  if (/^\s*(none\s*)?$/i.test(value)) return [];
  const calls = [...value.matchAll(CALL)];
  const read = calls.map(([whole]) => whole).join('').length;
  if (read < value.length) throw invalid('filter', value, EXPECTED, ` It goes wrong at character ${read + 1}.`);
  if (calls.length > MOST_FUNCTIONS) throw invalid('filter', value, `at most ${MOST_FUNCTIONS} functions`);
  return calls.flatMap(([, spelt = '', inside = '']): Filter | [] => {
    const [name, given] = [spelt.toLowerCase(), inside.trim()];
    if (!NAMES.includes(name)) {
      const mend = didYouMean(name, NAMES) || ` It knows ${NAMES.join(', ')}.`;
      throw invalid('filter', value, EXPECTED, ` There is no function "${spelt}".${mend}`);
    }
    if (name === 'drop-shadow') return readDropShadow(given, font.size, color);
    if (name === 'blur') {
      const blur = readDeviation(given || '0', "filter's blur", font.size);
      return blur ? { blur } : [];
    }
    const amount = readAmount(name, given);
    if (amount === (['grayscale', 'hue-rotate', 'invert', 'sepia'].includes(name) ? 0 : 1)) return [];
    return name === 'opacity' ? { opacity: amount } : { recolor: { name: name as ColorFilter['name'], amount } };
  });
}
