import { DeckleError, invalid, type Limits, limitError, locate, optional, show } from '@deckle/core';
import { NO_EDGES } from '../geometry.ts';
import type { ChildNode, ElementNode, StringNode } from '../react/elements.ts';
import { BLACK } from './color.ts';
import { DEFAULT_FONT } from './font.ts';
import type { ImageRequest } from './image-request.ts';
import type { BaseNode, Node } from './nodes.ts';
import { readEffects, readFrame } from './read-box.ts';
import { readGrid } from './read-grid.ts';
import { readDraw, readImage, readLine } from './read-leaves.ts';
import { readMask, withoutMask } from './read-mask.ts';
import { readArrangement, readShape } from './read-shape.ts';
import { readText } from './read-text.ts';
import { checkProps, inherit, originOf, type Scope, type Session, specOf } from './scope.ts';

export interface ResolvedTree {
  root: Node;
  images: ImageRequest[];
  problems: Session['problems'];
}

type Within = Parameters<Session['resolve']>[2];

/** Space between tags, as `{' '}` leaves it, is not content. */
const withoutBlanks = (children: ChildNode[]) => children.filter((child) => !('text' in child) || child.text.trim());

/** Checks every prop, resolves units, and hands inherited style down. */
export function resolveTree(
  elements: ChildNode[],
  limits: Limits,
  readPieces: Session['readPieces'],
  lang = '',
): ResolvedTree {
  const session: Session = { limits, images: [], problems: [], nodes: 0, resolve, readPieces };
  const inherited = { font: DEFAULT_FONT, color: BLACK, direction: 'auto', lang, allow: [] } as const;
  const scope: Scope = { session, origin: { path: '' }, inherited };
  const [root, second] = withoutBlanks(elements).map((element) => resolve(element, scope, 'box'));
  if (!root)
    throw new DeckleError('empty-root', 'The element rendered nothing. Return a Card, a shape or a Container from it.');
  if (second)
    throw new DeckleError(
      'invalid-child',
      'A drawing has one root, and this is a second. Wrap them in a Container.',
      second.origin,
    );
  return { root, images: session.images, problems: session.problems };
}

function resolve(child: ChildNode, parent: Scope, within: Within): Node {
  const { session } = parent;
  const origin = originOf(child, parent.origin);
  try {
    if ('text' in child) throw bareText(child);
    if (++session.nodes > session.limits.nodes)
      throw limitError('nodes', session.limits, 'The tree has too many nodes');
    checkProps(specOf(child), child.props);
    return resolveElement(child, { session, origin, inherited: inherit(child.props, parent.inherited) }, within);
  } catch (error) {
    throw locate(error, origin);
  }
}

function bareText({ text }: StringNode): DeckleError {
  const mend = text === '0' ? 'If it comes from {count && …}, write {count > 0 && …}; else wrap' : 'Wrap';
  return new DeckleError(
    'invalid-child',
    `The text ${show(text)} is outside a text component. ${mend} it in <TextUniform> or <TextMarkup>.`,
  );
}

function readId(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw invalid('id', value, 'a string');
}

function resolveElement(committed: ElementNode, scope: Scope, within: Within): Node {
  const element = withoutMask(committed);
  const { name, kind, translate } = specOf(element);
  const em = scope.inherited.font.size;
  const props = translate?.(element.props, em) ?? element.props;
  const base: BaseNode = {
    name,
    id: optional(props.id, readId),
    origin: scope.origin,
    allow: scope.inherited.allow,
    frame: readFrame(props, em),
    effects: { ...readEffects(props, scope), mask: readMask(committed, props, scope) },
    insets: NO_EDGES,
    elastic: [false, false],
    children: [],
  };
  const misplaced = (problem: string) => new DeckleError('invalid-child', problem);
  if (kind === 'text') return readText(base, element, props, scope);
  if (kind === 'span') throw misplaced('A Span styles part of a text. Put it inside a TextMarkup.');
  if (kind === 'cell' && within !== 'grid')
    throw misplaced('A Cell must be a child of a Grid. Move it, or use a Container.');

  const elements = withoutBlanks(element.children);
  if (kind === 'grid') {
    const { grid, children } = readGrid(elements, props, scope);
    return readShape(base, props, scope, grid, children);
  }
  if (kind === 'box' || kind === 'cell') {
    const arrangement = readArrangement(props, em);
    const children = elements.map((child) => resolve(child, scope, 'box'));
    return readShape(base, props, scope, arrangement, children);
  }
  if (elements.length) throw misplaced(`${name} takes no children. Put it and them side by side in a Container.`);
  if (kind === 'line') return readLine(base, props, scope);
  return kind === 'draw' ? readDraw(base, props) : readImage(base, props, scope, within === 'text');
}
