import { compile } from 'css-select';
import { parse, type Selector } from 'css-what';
import type { AnyNode, Element } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { largest, sum } from '../../geometry.ts';
import { type Declaration, readBlock, readDeclarations, splitCss, writeDeclarations } from './css.ts';
import { elementsIn } from './document.ts';

interface Rule {
  selector: string;
  declarations: Declaration[];
  /** librsvg would pass over it. */
  isModern: boolean;
  /** It holds only at some sizes of a screen. */
  isBySize: boolean;
}

export interface Inlined {
  /** librsvg would have read the styles otherwise, as they were. */
  changed: boolean;
  unsupported: string[];
}

/** Art is shown as a browser shows it on a light screen. */
const APPLIES =
  /^@(layer|supports(?!\s+not)|media(\s*(only|all|screen|and|\(\s*prefers-color-scheme\s*:\s*light\s*\)))*\s*(,|$))/i;
const BY_SIZE = /^@media(?!\s+print).*(width|height|aspect-ratio|orientation)/i;

function rulesIn(sheet: string, outer?: Omit<Rule, 'declarations'>): Rule[] {
  return readBlock(sheet).flatMap(({ head, body }): Rule[] => {
    const isBySize = Boolean(outer?.isBySize) || BY_SIZE.test(head);
    const isAtRule = head.startsWith('@');
    if (body === undefined || (isAtRule && !APPLIES.test(head) && !BY_SIZE.test(head))) return [];
    const parent = outer?.selector ?? '';
    const nest = (own: string) => (own.includes('&') ? own : `& ${own}`).replaceAll('&', `:is(${parent})`);
    const selector = isAtRule ? parent : parent ? splitCss(head, ',').map(nest).join() : head;
    const rule = { selector, isBySize, isModern: Boolean(outer) || isAtRule || /:(is|where|has)\(/.test(head) };
    return [{ ...rule, declarations: readDeclarations(body) }, ...(body.includes('{') ? rulesIn(body, rule) : [])];
  });
}

function specificity(selector: Selector[]): number {
  return sum(selector, (part) => {
    if (part.type === 'attribute') return part.name === 'id' && part.ignoreCase === 'quirks' ? 1e6 : 1e3;
    if (part.type !== 'pseudo') return part.type === 'tag' ? 1 : 0;
    return part.name === 'where' ? 0 : Array.isArray(part.data) ? largest(part.data, specificity) : 1e3;
  });
}

/** A class that the element must have. Illustrator writes hundreds of rules, and each element need meet only its own. */
function classOf(selector: Selector[]): string {
  const last = selector.at(-1);
  return last?.type === 'attribute' && last.name === 'class' && last.action === 'element' ? last.value : '';
}

function matchersOf(rule: Rule, order: number) {
  try {
    return parse(rule.selector).map((selector) => ({
      ...rule,
      order,
      weight: specificity(selector),
      className: classOf(selector),
      matches: compile<AnyNode, Element>([selector], { xmlMode: true }),
    }));
  } catch {
    // CSS drops a rule whose selector is not understood.
    return [];
  }
}

const isLocalImport = ({ head }: { head: string }) => /^@import\b/i.test(head) && !/\/\/|data:/.test(head);

/** Moves the style sheets into each element's `style`, the winning declaration last. The tree can then be reshaped freely. */
export function inlineStyles(root: Element): Inlined {
  const elements = elementsIn(root);
  const styles = elements.filter(({ name }) => name === 'style');
  const sheets = styles.filter(({ attribs }) => !attribs.type || attribs.type === 'text/css').map(DomUtils.textContent);
  const byClass = new Map<string, ReturnType<typeof matchersOf>>();
  for (const matcher of sheets.flatMap((sheet) => rulesIn(sheet)).flatMap(matchersOf))
    byClass.set(matcher.className, [...(byClass.get(matcher.className) ?? []), matcher]);
  const unsupported = new Set(sheets.flatMap(readBlock).some(isLocalImport) ? ['a style sheet in another file'] : []);
  let changed = false;

  // All are matched before any is changed, since a selector may look at `style`.
  const cascades = elements.map((element) => {
    const matched = [...new Set(['', ...(element.attribs.class?.split(/\s+/) ?? [])])]
      .flatMap((name) => byClass.get(name) ?? [])
      .filter(({ matches, declarations }) => declarations.length && matches(element))
      .sort((a, b) => a.weight - b.weight || a.order - b.order);
    if (matched.some(({ isBySize }) => isBySize)) unsupported.add('styles that depend on the size of the screen');
    const rules = matched.filter(({ isBySize }) => !isBySize);
    changed ||= rules.some(({ isModern }) => isModern);
    return [...rules.flatMap(({ declarations }) => declarations), ...readDeclarations(element.attribs.style)];
  });
  for (const [index, { attribs }] of elements.entries()) {
    const declarations = (cascades[index] ?? [])
      .toSorted((a, b) => Number(a.important) - Number(b.important))
      .map(({ name, value }) => {
        const plain = name.startsWith('--') ? name : name.toLowerCase();
        changed ||= plain !== name;
        return { name: plain, value };
      });
    if (declarations.length) attribs.style = writeDeclarations(declarations);
  }
  for (const style of styles) DomUtils.removeElement(style);
  return { changed, unsupported: [...unsupported] };
}
