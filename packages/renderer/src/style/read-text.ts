import { DeckleError, invalid, optional, readBoolean, readChoice, readKeyword, readNumber } from '@deckle/core';
import { evenEdges } from '../geometry.ts';
import type { ElementNode, Props } from '../react/elements.ts';
import { readFontSize } from './font.ts';
import { readLength, SMALLEST_PRINT } from './length.ts';
import type { BaseNode, TextNode } from './nodes.ts';
import { readStroke } from './read-box.ts';
import { readCurve } from './read-curve.ts';
import { HALIGN, VALIGN } from './read-paint.ts';
import { applySpan, plainSpan } from './read-span.ts';
import type { Scope } from './scope.ts';
import { readTextFlow } from './text-flow.ts';

function readFitGroup(value: unknown): string | undefined {
  if (typeof value !== 'string') throw invalid('fitGroup', value, 'a name, such as "rules"');
  return value || undefined;
}

export function readText(base: BaseNode, element: ElementNode, props: Props, scope: Scope): TextNode {
  // React would turn it into the word "NaN", which would then be printed.
  if ([props.children].flat(Infinity).some(Number.isNaN))
    throw new DeckleError('invalid-child', 'The text holds NaN. Check the sum, or the cell, that it comes from.');
  const em = scope.inherited.font.size;
  const { fill, letterSpacing, lineHeight } = props;
  const state = applySpan({ fill, letterSpacing, lineHeight }, plainSpan(scope));
  const pieces = scope.session.readPieces(element, props, state);
  const outline = readStroke(props, scope, 0);
  const vertical =
    readChoice(props.writingMode ?? 'horizontal', 'writingMode', ['horizontal', 'vertical-rl']) !== 'horizontal';
  const fitGroup = optional(props.fitGroup, readFitGroup);
  const shrinks = readChoice(props.fit ?? (fitGroup ? 'shrink' : 'none'), 'fit', ['none', 'shrink']) === 'shrink';
  const minSize = readFontSize(props.minFontSize ?? Math.min(SMALLEST_PRINT, em / 2), 'minFontSize', em);
  const flow = readTextFlow(
    props,
    em,
    pieces.some(({ list }) => list),
  );
  const yields = shrinks || Boolean(flow?.contour);
  return {
    ...base,
    kind: 'text',
    pieces,
    style: state.style,
    children: pieces.flatMap(({ inline }) => inline ?? []),
    direction: scope.inherited.direction,
    vertical,
    align: [
      optional(props.halign, (value) => readKeyword(value, 'halign', { ...HALIGN, justify: undefined })),
      optional(props.valign, (value) => readKeyword(value, 'valign', VALIGN)),
    ],
    justify: props.halign === 'justify',
    balance: readBoolean(props.balance ?? false, 'balance'),
    paragraphGap: readLength(props.paragraphGap ?? 0, 'paragraphGap', { em }),
    flow,
    maxLines: optional(props.maxLines, (value) => readNumber(value, 'maxLines', { min: 1, whole: true })),
    truncate: readBoolean(props.truncate ?? false, 'truncate'),
    shrinks,
    fitGroup: shrinks ? fitGroup : undefined,
    minScale: shrinks ? Math.min(1, minSize / em) : 1,
    outline,
    curve: readCurve(props, em),
    insets: evenEdges(outline?.width ?? 0),
    elastic: [yields || !vertical, yields || vertical],
  };
}
