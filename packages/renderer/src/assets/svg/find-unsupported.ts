import type { Element } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import { hasStroke, isVisible, keyword, type Style } from './computed-style.ts';
import { childrenOf, elementsIn, idsIn, indexById, linkOf } from './document.ts';
import { hasFixedStroke, SERVERS, type Shown } from './find-shown.ts';

/** The properties whose values decide what is drawn. */
const DRAWN =
  /^(?:(?:fill|stroke|stop|flood|font|marker|clip)(?:-[a-z]+)?|color|opacity|display|visibility|filter|mask|transform|[cr]?[xy]|[xy][12]|r|width|height)$/;

const anyValue = (pattern: RegExp) => (style: Style) =>
  Object.entries(style).some(([name, value]) => DRAWN.test(name) && pattern.test(value ?? ''));
const isSet = (style: Style, name: string) => !['', 'none', 'initial', 'unset'].includes(keyword(style, name));
const hasText = (element: Element) => /\S/.test(DomUtils.textContent(element));

/** Whether the origin is elsewhere than at 0 0, and matters. */
function turnsAboutOrigin(style: Style): boolean {
  const origin = keyword(style, 'transform-origin').split(/\s+/);
  const isAtCorner = origin.length > 1 && origin.every((part) => /^(?:left|top|[0.]+[a-z%]*)$/.test(part));
  const moves =
    /^(?:\s|none|translate\w?\([^)]*\)|rotate\(0\w*\)|scale\(1(?:[\s,]+1)?\)|matrix\(1[\s,]+0[\s,]+0[\s,]+1[\s,][^)]*\))*$/;
  return isSet(style, 'transform-origin') && !isAtCorner && !moves.test(keyword(style, 'transform'));
}

const BY_STYLE: [string, (style: Style) => boolean][] = [
  ['transform-box', (style) => /^(?:fill|stroke)/.test(keyword(style, 'transform-box'))],
  ['transform-origin', turnsAboutOrigin],
  [
    'a CSS transform in 3D or in percent',
    (style) =>
      /3d\(|rotate[xyz]\(|translatez\((?!0)|[1-9][\d.]*%/.test(
        keyword(style, 'transform').replace(/translate3d\((?:0\w*,?\s*){3}\)/, ''),
      ),
  ],
  [
    'the CSS property rotate, scale, translate or offset-path',
    (style) => /(?:^|;)(?:rotate|scale|translate|offset-path):(?!none)/.test(style.style ?? ''),
  ],
  [
    'a CSS shape as a clipping path',
    (style) =>
      isSet(style, 'clip-path') &&
      /(?:circle|ellipse|inset|polygon|path|rect|xywh)\(/.test(keyword(style, 'clip-path')),
  ],
  ['a CSS mask image', (style) => isSet(style, 'mask-image') || /gradient\(/.test(keyword(style, 'mask'))],
  [
    'dashes measured by pathLength',
    (style) => isSet(style, 'pathLength') && isSet(style, 'stroke-dasharray') && hasStroke(style),
  ],
  ['a CSS variable with no single value', anyValue(/var\(\s*--/)],
  ['a colour that Deckle does not know', anyValue(/(?<![\w-])(?:(?:ok)?l(?:ab|ch)|color|color-mix|device-cmyk)\(/)],
  ['a paint, mask or filter in another file', anyValue(/^\s*url\(\s*["']?[^"'#)\s][^)]*\)\s*$/)],
];

const hasPageLength = anyValue(/(?<![\w-])(?:calc|min|max|clamp)\(|^\s*[\d.]+v(?:w|h|min|max)\s*$/);

const isLasting = ({ name, attribs: { fill, begin = '0' } }: Element) =>
  /^[\d.]/.test(begin) && (name === 'set' || (name.startsWith('animate') && fill === 'freeze'));

function problemOf({ element, style }: Shown, byId: Map<string, Element>): string | undefined {
  const { name, attribs } = element;
  if (name === 'textPath' && hasText(element)) return 'text on a path';
  if (name === 'flowRoot' && elementsIn(element).some((part) => part.name === 'flowPara' && hasText(part)))
    return 'flowed text';
  if (name === 'foreignObject') return 'HTML content, such as an angular gradient from Figma';
  if (name === 'use' && isVisible(style) && /^[^#]/.test(linkOf(element))) return 'a <use> of another file';
  if (name === 'path' && style.d !== attribs.d && !attribs.d) return 'a path whose shape is given in CSS';
  if ((name === 'text' || name === 'tspan') && isSet(style, 'text-shadow')) return 'text-shadow';
  if (name === 'text' && hasFixedStroke(style) && hasStroke(style)) return 'text with a non-scaling stroke';
  // It may be what brings a hidden child into sight.
  if ([element, ...childrenOf(element)].flatMap(childrenOf).some(isLasting))
    return 'an animation that ends otherwise than it starts';
  const server = [style.fill, style.stroke]
    .flatMap((paint) => (paint?.trim().endsWith(')') ? idsIn(paint) : []))
    .map((id) => byId.get(id)?.name)
    .find((kind) => kind && !SERVERS.has(kind));
  return server && `a paint of the kind <${server}>`;
}

/** What is shown, but will not be drawn rightly. */
export function findUnsupported(root: Element, shown: Shown[]): string[] {
  const byId = indexById(root);
  const found = shown.flatMap((entry) => {
    const { element, style } = entry;
    const isRoot = element === root;
    const backdrop = `${style.background} ${style['background-image']}`;
    return [
      problemOf(entry, byId),
      ...BY_STYLE.map(([problem, test]) => test(style) && problem),
      // The root's own size is for a page to decide, and is not used.
      !isRoot && hasPageLength(style) && 'a length in calc() or in units of the screen',
      isRoot && /(?:url|gradient)\(/.test(backdrop) && 'a CSS picture or gradient as its background',
    ];
  });
  return [...new Set(found.filter((problem) => typeof problem === 'string'))];
}
