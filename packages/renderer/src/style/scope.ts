import {
  DeckleError,
  didYouMean,
  type Limits,
  type Origin,
  optional,
  readAllow,
  readChoice,
  readString,
} from '@deckle/core';
import type { Code, Problem } from '../finding.ts';
import type { ChildNode, ComponentSpec, ElementNode, Props } from '../react/elements.ts';
import { type Hex, readColor } from './color.ts';
import { type FontStyle, readFont } from './font.ts';
import type { ImageRequest } from './image-request.ts';
import type { Direction, Node, Piece, RunStyle } from './nodes.ts';
import { type Lettering, readLettering } from './read-lettering.ts';

export interface Inherited {
  font: FontStyle;
  color: Hex;
  direction: Direction;
  lang: string;
  lettering?: Lettering;
  allow: readonly Code[];
}

/** What resolving one tree gathers. */
export interface Session {
  limits: Limits;
  images: ImageRequest[];
  /** Those that are not allowed. */
  problems: [Origin, Problem][];
  nodes: number;
  /** Resolves a child. Handed down, so that the readers of each kind need not import their caller. */
  resolve(child: ChildNode, parent: Scope, within: 'box' | 'grid' | 'text'): Node;
  /** Reads the content of a text. Handed down, since markup is built on the readers here. */
  readPieces(element: ElementNode, props: Props, first: SpanState): Piece[];
}

/** The surroundings in which a node's props are read. */
export interface Scope {
  session: Session;
  origin: Origin;
  inherited: Inherited;
}

/** The style of the text at some point, with what an inline element there inherits. */
export interface SpanState {
  scope: Scope;
  style: RunStyle;
}

export function inherit(props: Props, parent: Inherited): Inherited {
  return {
    font: optional(props.font, (font) => readFont(font, parent.font)) ?? parent.font,
    color: optional(props.color, (color) => readColor(color, 'color', parent.color)) ?? parent.color,
    direction: readChoice(props.direction ?? parent.direction, 'direction', ['auto', 'ltr', 'rtl']),
    lang: readString(props.lang ?? parent.lang, 'lang'),
    lettering: readLettering(props, parent.lettering),
    allow: optional(props.allow, (codes) => [...parent.allow, ...readAllow(codes, 'allow')]) ?? parent.allow,
  };
}

export function originOf(child: ChildNode, parent: Origin): Origin {
  const steps = [parent.path, ...child.owners];
  if ('text' in child) return { path: steps.filter(Boolean).join(' > '), source: parent.source };
  const { id } = child.props;
  steps.push(`${child.spec?.name ?? child.type}${id === undefined || id === null ? '' : `#${String(id)}`}`);
  return { path: steps.filter(Boolean).join(' > '), source: child.source ?? parent.source };
}

/** Names from CSS and the DOM that are not misspellings of ours. */
const ELSEWHERE: Record<string, string> = {
  background: 'fill',
  backgroundColor: 'fill',
  border: 'stroke',
  borderColor: 'stroke',
  borderWidth: 'strokeWidth',
  borderRadius: 'radius',
  textAlign: 'halign',
  align: 'halign',
  left: 'x',
  top: 'y',
  flexDirection: 'layout',
  objectFit: 'fit',
  hyphens: 'hyphenate',
};

export function checkProps({ name, accepts }: ComponentSpec, props: Props): void {
  for (const prop of Object.keys(props)) {
    if (accepts.has(prop)) continue;
    const field = /^font(Family|Size|Weight|Style)$/.exec(prop)?.[1]?.toLowerCase();
    const ours = Object.hasOwn(ELSEWHERE, prop) ? ELSEWHERE[prop] : undefined;
    const mend = field
      ? ` Did you mean "font", as in font={{ ${field}: … }}?`
      : didYouMean(ours && accepts.has(ours) ? ours : prop, accepts) || ` It takes ${[...accepts].sort().join(', ')}.`;
    throw new DeckleError('unknown-prop', `${name} has no prop "${prop}".${mend}`);
  }
}

export function specOf({ spec, type }: ElementNode): ComponentSpec {
  if (spec) return spec;
  throw new DeckleError(
    'invalid-child',
    `<${type}> is not a Deckle component. Use Container for a box, and TextMarkup or Span for styled text.`,
  );
}
