// Under rules, the card that last came into play is shown at a size that can be read.
import type { Patch } from '../../protocol.ts';
import type { MoveView } from '../../views.ts';
import { byId, fill } from '../dom.ts';
import { isPrivate, isRuled, piecesOf, stackOf } from '../state.ts';
import { pictureOf } from './picture.ts';

/** In millimetres. A smaller piece is a token, with nothing to read. */
const SMALLEST = 40;

let latest = '';

/** The piece of a move, or else the latest. */
export function showSpotlight({ piece: handle = '', buried }: Partial<MoveView> = {}): void {
  const piece = buried ?? [handle, latest].flatMap((piece) => piecesOf({ piece })).find(({ card }) => card);
  const shown = isRuled() && piece?.picture ? piece : undefined;
  fill(byId('spotlight'), shown?.picture ?? '', () => (shown ? [pictureOf(shown, true)] : []));
}

export function followSpotlight({ arrivals = [] }: Patch): void {
  const isCard = ([piece]: (typeof arrivals)[number]) => {
    const [stack, [view]] = [stackOf({ piece }), piecesOf({ piece })];
    return stack && !isPrivate(stack) && view?.card && view.height >= SMALLEST;
  };
  // Only a card that was out of sight arrives, so one that is cleared away does not count.
  latest = arrivals.findLast(isCard)?.[0] ?? latest;
  showSpotlight();
}
