import { DeckleError, didYouMean, show } from '@deckle/core';
import { Element, isTag } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { addStyle, computeStyle, isVisible, keyword } from './computed-style.ts';
import { childrenOf, elementsIn, idsIn, indexById, linkOf } from './document.ts';
import { SHAPES } from './find-shown.ts';

const DRAWN = new Set([...SHAPES, ...'svg g a switch symbol use text image foreignObject'.split(' ')]);
const MOST_LISTED = 12;

function findPart(byId: Map<string, Element>, id: string, label: string): Element {
  const part = byId.get(id);
  if (part && DRAWN.has(part.name)) return part;
  const ids = [...byId].flatMap(([name, element]) => (DRAWN.has(element.name) ? name : [])).reverse();
  const listed = ids.slice(0, MOST_LISTED).map(show).join(', ') + (ids.length > MOST_LISTED ? ', …' : '');
  const mend =
    (!part && didYouMean(id, ids, 3)) ||
    (ids.length ? ` Its parts are ${listed}.` : ' Give the part an id in your editor.');
  const problem = part
    ? `The id ${show(id)} in ${label} is that of a <${part.name}>, which is no picture by itself.`
    : `${label} has no element with the id ${show(id)}.`;
  throw new DeckleError('image', problem + mend);
}

function ancestorsOf(element: Element): Element[] {
  const { parent } = element;
  return parent && isTag(parent) ? [parent, ...ancestorsOf(parent)] : [];
}

/** All that some elements refer to, however indirectly. */
function referredTo(elements: Element[], byId: Map<string, Element>): Set<Element> {
  const [open, found] = [[...elements], new Set<Element>()];
  for (let element = open.pop(); element; element = open.pop()) {
    const link = linkOf(element);
    const ids = [
      ...Object.values(element.attribs).flatMap((value) => idsIn(value)),
      link[0] === '#' ? link.slice(1) : '',
    ];
    for (const target of ids.flatMap((id) => byId.get(id) ?? [])) {
      if (found.has(target)) continue;
      found.add(target);
      // A pattern or a marker inherits from where it stands.
      for (const next of [...elementsIn(target), ...ancestorsOf(target)]) open.push(next);
    }
  }
  return found;
}

/** A symbol is drawn as a `<use>` would draw it at its own size, and what only holds things as a group. */
function makeDrawn(element: Element): void {
  const { name, attribs } = element;
  const [, , width, height] = attribs.viewBox?.trim().split(/[\s,]+/) ?? [];
  if (name === 'symbol' && width && height) {
    element.name = 'svg';
    element.attribs = { width, height, ...attribs };
  } else if (name === 'symbol' || !DRAWN.has(name)) element.name = 'g';
  const style = computeStyle(element, {});
  if (keyword(style, 'display') === 'none') addStyle(element, 'display:inline');
  if (!isVisible(style)) addStyle(element, 'visibility:visible');
}

/**
 * Leaves only one element to be drawn, inside its ancestors, even if a hidden layer or `<defs>` holds it. What it refers
 * to stays, unseen; the rest goes. The styles must be inline.
 */
export function isolatePart(root: Element, id: string, label: string): Element {
  const byId = indexById(root);
  const part = findPart(byId, id, label);
  const ancestors = ancestorsOf(part);
  const needed = referredTo([...elementsIn(part), ...ancestors], byId);
  const holders = new Set([...needed].flatMap(ancestorsOf));

  function prune(element: Element): boolean {
    if (needed.has(element)) return true;
    if (holders.has(element)) element.children = childrenOf(element).filter(prune);
    return holders.has(element);
  }

  for (const [index, ancestor] of ancestors.entries()) {
    const way = ancestors[index - 1] ?? part;
    const kept = childrenOf(ancestor).filter((child) => child !== way && prune(child));
    const defs = new Element('defs', {});
    for (const child of kept) DomUtils.appendChild(defs, child);
    ancestor.children = [];
    for (const child of kept.length ? [defs, way] : [way]) DomUtils.appendChild(ancestor, child);
    if (ancestor.name === 'switch') ancestor.name = 'g';
  }
  [part, ...ancestors].forEach(makeDrawn);
  return part;
}
