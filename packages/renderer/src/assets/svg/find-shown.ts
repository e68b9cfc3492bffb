import { Element, isTag } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { computeStyle, isLeftOut, isVisible, keyword, type Style } from './computed-style.ts';
import { childrenOf, elementsIn, idsIn, indexById, linkOf, setLink } from './document.ts';

/** An element that has a part in the picture. */
export interface Shown {
  element: Element;
  style: Style;
  /** It is part of a clipping path. */
  clips: boolean;
}

const names = (list: string) => new Set(list.split(' '));
export const SHAPES = names('path rect circle ellipse line polyline polygon');
export const SERVERS = names('linearGradient radialGradient pattern');
/** Drawn only where something refers to them. */
const RESOURCES = new Set([...SERVERS, ...names('clipPath mask marker filter')]);
const GROUPS = new Set([...RESOURCES, ...names('svg g a switch symbol text tspan')]);
const NEVER_DRAWN = names('defs symbol title desc metadata script');
const REFERENCES = ['fill', 'stroke', 'clip-path', 'mask', 'filter', 'marker-start', 'marker-mid', 'marker-end'];
/** Uses of uses multiply. */
const MOST_COPIED = 100_000;

export const hasFixedStroke = (style: Style): boolean => keyword(style, 'vector-effect') === 'non-scaling-stroke';

/** Illustrator and draw.io keep content behind conditions that librsvg does not meet. The language is English everywhere. */
function meetsConditions({ attribs: { requiredExtensions, requiredFeatures, systemLanguage } }: Element): boolean {
  if (requiredExtensions !== undefined || requiredFeatures?.includes('#Extensibility')) return false;
  return systemLanguage === undefined || /(?:^|,)\s*en\b/i.test(systemLanguage);
}

function drawnChildren(element: Element): Element[] {
  const children = childrenOf(element).filter(
    (child) =>
      !child.name.includes(':') && !NEVER_DRAWN.has(child.name) && !RESOURCES.has(child.name) && meetsConditions(child),
  );
  return element.name === 'switch' ? children.slice(0, 1) : children;
}

/** librsvg would ask the machine for its language. Tells whether it changed anything. */
export function settleLanguages(root: Element): boolean {
  const conditional = elementsIn(root).filter(({ attribs }) => attribs.systemLanguage !== undefined);
  for (const element of conditional) {
    if (!meetsConditions(element)) element.attribs.requiredExtensions = 'language';
    delete element.attribs.systemLanguage;
  }
  return conditional.length > 0;
}

/**
 * Follows the tree, whose styles are inline, as a renderer does. Text and non-scaling strokes are rewritten according to
 * what they inherit, so each `<use>` of those gets a copy of its own.
 */
export function findShown(root: Element): Shown[] {
  const byId = indexById(root);
  const shown: Shown[] = [];
  const [resources, entered, copies] = [new Set<Element>(), new Set<Element>(), [] as Element[]];
  const [usedAs, personal] = [new Map<Element, Set<string>>(), new Map<Element, boolean>()];
  let copied = 0;

  const targetOf = (element: Element) => (linkOf(element)[0] === '#' ? byId.get(linkOf(element).slice(1)) : undefined);
  const styleInPlace = (element: Element): Style =>
    computeStyle(element, element.parent && isTag(element.parent) ? styleInPlace(element.parent) : {});

  function needsCopy(target: Element | undefined): boolean {
    if (!target) return false;
    if (personal.has(target)) return personal.get(target) as boolean;
    personal.set(target, false);
    const isPersonal = (element: Element) =>
      element.name === 'text' ||
      hasFixedStroke(computeStyle(element, {})) ||
      (element.name === 'use' && needsCopy(targetOf(element)));
    return personal.set(target, elementsIn(target).some(isPersonal)).get(target) as boolean;
  }

  function copyFor(use: Element, target: Element): Element {
    const copy = target.cloneNode(true);
    for (const { attribs } of elementsIn(copy)) {
      if (++copied > MOST_COPIED) throw new Error('its <use> elements repeat too much');
      delete attribs.id;
    }
    copy.attribs.id = `deckle-copy-${copies.push(copy)}`;
    setLink(use, `#${copy.attribs.id}`);
    return copy;
  }

  function visitUse(use: Element, style: Style, clips: boolean): void {
    const target = targetOf(use);
    if (!target || entered.has(target) || RESOURCES.has(target.name)) return;
    const way = `${clips} ${style.visibility} ${REFERENCES.map((name) => style[name])}`;
    const isShared = !needsCopy(target);
    if (isShared && usedAs.get(target)?.has(way)) return;
    usedAs.set(target, (usedAs.get(target) ?? new Set<string>()).add(way));
    entered.add(target);
    visit(isShared ? target : copyFor(use, target), style, clips);
    entered.delete(target);
  }

  function visitResource(resource: Element | undefined): void {
    if (!resource || !RESOURCES.has(resource.name) || resources.has(resource)) return;
    resources.add(resource);
    const style = styleInPlace(resource);
    visitInside({ element: resource, style, clips: resource.name === 'clipPath' });
    visitResource(targetOf(resource));
  }

  function visitInside(entry: Shown): void {
    const { element, style, clips } = entry;
    shown.push(entry);
    for (const name of REFERENCES) for (const id of idsIn(style[name])) visitResource(byId.get(id));
    if (element.name === 'use' || element.name === 'feImage') visitUse(element, style, clips);
    else if (GROUPS.has(element.name)) for (const child of drawnChildren(element)) visit(child, style, clips);
  }

  function visit(element: Element, outer: Style, clips: boolean): void {
    const style = computeStyle(element, outer);
    // `display` does not apply to a symbol.
    if (element.name !== 'symbol' && isLeftOut(style, clips)) return;
    if (isVisible(style) || GROUPS.has(element.name) || element.name === 'use') visitInside({ element, style, clips });
  }

  visit(root, {}, false);
  if (copies.length) {
    const defs = new Element('defs', {});
    for (const copy of copies) DomUtils.appendChild(defs, copy);
    DomUtils.appendChild(root, defs);
  }
  return shown;
}
