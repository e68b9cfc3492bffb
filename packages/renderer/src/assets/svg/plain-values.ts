// Rewrites the values that librsvg does not know, or gets wrong. It paints black for a colour that is new to it.
import { type Element, isTag } from 'domhandler';
import { plainColor, readColor } from '../../style/color.ts';
import { PIXELS_PER_UNIT, readDeclarations, splitCss, writeDeclarations } from './css.ts';
import { elementsIn } from './document.ts';

const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,\s*((?:[^()]|\([^()]*\))*))?\)/g;
const NEW_COLOR = /(?<![\w-])((?:ok)?l(?:ab|ch)|color|color-mix|light-dark)\(((?:[^()]|\([^()]*\))*)\)/g;
const LENGTH = /^(?:[cdfr]?[xy]|[xy][12]|r|width|height|font(?:-size)?|stroke-(?:width|dash\w+)|\w+-spacing)$/;
const PHYSICAL = /(?<![\w.])(\d*\.?\d+(?:e[+-]?\d+)?)(pt|pc|in|cm|mm|rem)\b/g;
const NOT_STYLE = /^(?:d|points|id|class|style|href)$|:/;

/** A colour as sRGB in hexadecimal, if it is one. */
export function tryColor(value: string): string | undefined {
  try {
    return plainColor(readColor(value, 'A colour'));
  } catch {
    return undefined;
  }
}

const plainColors = (value: string): string =>
  value
    .replace(/\s*(?:icc-color|device-cmyk)\([^)]*\)/g, (whole, at) => (at ? '' : whole))
    .replace(NEW_COLOR, (color, name, inside) =>
      name === 'light-dark' ? plainColors(splitCss(inside, ',')[0] ?? '') : (tryColor(color) ?? color),
    );

/** Whether it changed anything. `elements` have their styles inline. */
export function makeValuesPlain(root: Element): boolean {
  const elements = elementsIn(root);
  const variables = new Map<Element, Map<string, string>>();
  const valuesOf = new Map<string, Set<string>>();
  for (const element of elements.filter(({ attribs }) => attribs.style?.includes('--'))) {
    const own = readDeclarations(element.attribs.style).filter(({ name }) => name.startsWith('--'));
    variables.set(element, new Map(own.map(({ name, value }) => [name, value])));
    for (const { name, value } of own) valuesOf.set(name, (valuesOf.get(name) ?? new Set<string>()).add(value));
  }
  const setByUse = new Set([...variables].flatMap(([{ name }, own]) => (name === 'use' ? [...own.keys()] : [])));

  function lookUp(element: Element, name: string, fallback?: string): string | undefined {
    const [first, second] = valuesOf.get(name) ?? [];
    // One that a <use> sets has a value for each place where the element is shown, so it is left for the warning.
    if (setByUse.has(name) && second !== undefined) return undefined;
    for (let at: Element['parent'] = element; at && isTag(at); at = at.parent) {
      const value = variables.get(at)?.get(name);
      if (value !== undefined) return value;
    }
    return second === undefined ? (first ?? fallback) : fallback;
  }

  let changed = false;
  function plain(element: Element, name: string, given: string): string {
    if (name.startsWith('--')) return given;
    let value = given;
    // A variable may name another, or itself.
    for (let round = 0; round < 8 && value.length < 10_000 && value.includes('var('); round++)
      value = value.replace(VARIABLE, (whole, variable, fallback) => lookUp(element, variable, fallback) ?? whole);
    if (value.includes('(')) value = plainColors(value);
    // sharp has librsvg take an inch for 72 pixels, not 96. The root's size is read elsewhere.
    if (LENGTH.test(name) && !(element === root && (name === 'width' || name === 'height')))
      value = value.replace(PHYSICAL, (_, number, unit) => `${number * (PIXELS_PER_UNIT[unit] as number)}px`);
    changed ||= value !== given;
    return value;
  }

  for (const element of elements) {
    const { attribs } = element;
    for (const [name, value] of Object.entries(attribs))
      if (!NOT_STYLE.test(name)) attribs[name] = plain(element, name, value);
    if (!attribs.style) continue;
    const declarations = readDeclarations(attribs.style);
    attribs.style = writeDeclarations(
      declarations.map(({ name, value }) => ({ name, value: plain(element, name, value) })),
    );
  }
  return changed;
}
