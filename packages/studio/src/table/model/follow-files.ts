// A game in play takes in the files as they are now.
import type { GamePlan } from '@deckle/game';
import { Draft, type Outcome } from './draft.ts';
import { layOut } from './lay-out.ts';
import { checkCount, copiesOf, hasOneStack, stackOfZone } from './lay-table.ts';
import { matchCards } from './match-cards.ts';
import { withRenamed } from './position.ts';
import type { Card, Layout, Piece, Stack, Table } from './table.ts';
import { counted } from './words.ts';

/** A stack whose zone has gone, or is now of another kind, lies loose. What was private is turned face down. */
function followZones(draft: Draft, layout: Layout): void {
  const { table } = draft;
  const zones = new Map(layout.zones.map((zone) => [zone.id, zone]));
  for (const stack of table.stacks.values()) {
    const [was, now] = [table.zoneOf(stack), zones.get(stack.zone ?? '')];
    if (!was || JSON.stringify(was) === JSON.stringify(now)) continue;
    const isAlike = now && hasOneStack(now) === hasOneStack(was) && (now.seen === 'owner') === (was.seen === 'owner');
    if (isAlike) {
      const spread = hasOneStack(now) ? stackOfZone(now).spread : stack.spread;
      draft.set({ ...stack, x: stack.x + now.x - was.x, y: stack.y + now.y - was.y, spread });
      continue;
    }
    draft.remove(stack.id);
    const hide = (piece: Piece) => ({ ...piece, handle: draft.next(), up: false });
    draft.lay(was.seen === 'owner' ? stack.pieces.map(hide) : stack.pieces, stack, { turn: stack.turn });
  }
  for (const zone of layout.zones) if (hasOneStack(zone) && !draft.stack(zone.id)) draft.set(stackOfZone(zone));
}

/** Undefined if nothing differs. `renamed` gives the new id of each card whose id has changed. */
export function followFiles(
  table: Table,
  game: GamePlan,
  cards: Card[],
): (Outcome & { renamed: Map<string, string> }) | undefined {
  checkCount(cards);
  const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
  const stored = table.layout as Layout;
  const layout = isSame(game.zones, stored.plans) ? stored : layOut(game, stored.seats, stored.measures).layout;
  const before = [...table.cards.values()];
  if (layout === stored && isSame(cards, before)) return undefined;

  const draft = new Draft(table);
  followZones(draft, layout);
  const matches = matchCards(before, cards);
  const kept = new Set<string>();
  let gone = 0;
  for (const id of draft.ids()) {
    const stack = draft.stack(id) as Stack;
    const pieces = stack.pieces.flatMap((piece) => {
      if (piece.stock) return piece;
      const card = matches.get(piece.card ?? '');
      if (!card || (piece.copy ?? 0) >= card.copies) return [];
      kept.add(`${piece.copy} ${card.id}`);
      return card.id === piece.card ? piece : { ...piece, card: card.id };
    });
    gone += stack.pieces.length - pieces.length;
    if (stack.pieces.some((piece, index) => piece !== pieces[index])) draft.set({ ...stack, pieces });
  }
  const fresh = copiesOf(cards).filter(({ card, copy }) => !kept.has(`${copy} ${card}`));
  if (fresh.length) {
    const { x, y } = layout.inlet;
    const pieces = fresh.map((copy) => ({ handle: draft.next(), up: true, ...copy }));
    const waiting = draft
      .ids()
      .map((id) => draft.stack(id) as Stack)
      .find((one) => one.x === x && one.y === y && !one.zone && !one.pieces[0]?.stock);
    if (waiting) draft.set({ ...waiting, pieces: [...waiting.pieces, ...pieces] });
    else draft.lay(pieces, layout.inlet);
  }

  // It names no card, since a guest may never have seen it.
  const changed = before.filter(({ id, cells }) => matches.has(id) && !isSame(cells, matches.get(id)?.cells)).length;
  const news = [
    changed && `${counted(changed, 'row')} changed`,
    gone && `${counted(gone, 'card')} left the table`,
    fresh.length && `${counted(fresh.length, 'new card')} arrived`,
  ]
    .filter(Boolean)
    .join(', ');
  const outcome = draft.finish(news && news[0]?.toUpperCase() + news.slice(1), undefined, { layout, cards });
  const renamed = new Map([...matches].flatMap(([id, card]) => (id === card.id ? [] : [[id, card.id]])));
  if (table.progress && renamed.size) outcome.step.progress = withRenamed(table.progress, renamed);
  // To undo would bring back pieces that are gone, or lose new ones.
  if (outcome.step.stacks.length || renamed.size) outcome.step.history = 'clear';
  return { ...outcome, renamed };
}
