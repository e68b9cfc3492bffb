// What can be done with what is pointed at or selected.
import { LIMITS, type Pick } from '../../protocol.ts';
import type { PieceView, StackView, ZoneView } from '../../views.ts';
import { openLook, openPeek, openSearch } from '../chrome/looks.ts';
import { writeNote } from '../chrome/notes.ts';
import { ask } from '../connection.ts';
import { overlap } from '../geometry.ts';
import { boxOf } from '../scene/poses.ts';
import {
  isAnothers,
  isPrivate,
  isRuled,
  isSeated,
  myHand,
  nameOfZone,
  piecesOf,
  stackOf,
  stacks,
  surround,
  zoneOf,
} from '../state.ts';
import { type Command, grouped } from './command.ts';
import { destinations, freePlace, playZone } from './places.ts';
import { movesOn } from './rule-commands.ts';
import { drawCommands, stackCommands } from './stack-commands.ts';
import { stockCommands } from './stock-commands.ts';

const TURNS: [label: string, by: number, key?: string][] = [
  ['A little to the left', -15, 'Q'],
  ['A little to the right', 15, 'E'],
  ['A quarter, to the right', 90, 'T'],
  ['A quarter, to the left', -90],
  ['Upside down', 180],
];

function sendTo(picks: Pick[], zone: ZoneView | undefined, down?: boolean) {
  if (zone && stacks.has(zone.id)) return ask({ type: 'put', picks, onto: zone.id, down });
  const { x, y } = freePlace(piecesOf(picks[0] as Pick).at(-1) ?? { width: 0, height: 0 }, zone);
  return ask({ type: 'move', moves: picks.map((pick, index) => ({ pick, x: x + index * 22, y })), down });
}

function sendMenus(picks: Pick[], from: StackView, what = ''): Command[] {
  const zones = destinations().filter(({ id }) => id !== from.zone);
  const to = (down: boolean, all: (ZoneView | undefined)[]) =>
    all.map((zone) => ({ label: zone ? nameOfZone(zone) : 'The table', run: () => sendTo(picks, zone, down) }));
  const under = (zone: ZoneView) => ({
    label: nameOfZone(zone),
    run: () => ask({ type: 'put', picks, onto: zone.id, index: 0 }),
  });
  return [
    { label: `Move ${what}to`, more: to(false, [...zones, undefined]) },
    {
      label: 'Move face down to',
      more: isPrivate(from) ? to(true, [...zones.filter(({ seen }) => seen === 'everyone'), undefined]) : [],
    },
    { label: 'Put under', more: what ? [] : zones.filter(({ shape }) => shape === 'pile').map(under) },
  ];
}

/** A pile's top card goes to its bottom, and a lone card under the stack that it lies on. */
function underCommand(stack: StackView, top: PieceView): Command | undefined {
  if (stack.spread) return undefined;
  const mayCover = (other: StackView) =>
    other.z < stack.z && other.count && !other.locked && !other.pieces[0]?.stock && overlap(boxOf(other), boxOf(stack));
  const onto = stack.count > 1 ? stack : [...stacks.values()].filter(mayCover).sort((a, b) => b.z - a.z)[0];
  const run = () => onto && ask({ type: 'put', picks: [{ piece: top.handle }], onto: onto.id, index: 0 });
  return onto && { label: onto === stack ? 'Top card to the bottom' : 'Slide underneath', keys: ['U'], run };
}

function lookCommands(piece: PieceView, mayPeek: boolean): Command[] {
  const { card, name = '', handle } = piece;
  return grouped([
    mayPeek && !card && { label: 'Peek', keys: ['P'], run: () => openPeek({ piece: handle }) },
    card && { label: 'Look closely', keys: ['V'], run: () => openLook(piece) },
    card && { label: 'Write a note on it…', keys: ['N'], run: () => writeNote(card, name) },
  ]).flat();
}

function placeCommands(picks: Pick[]): Command[] {
  const more = TURNS.map(([label, by, key]) => ({
    label,
    keys: key ? [key] : [],
    run: () => ask({ type: 'turn', picks, by }),
  }));
  return [
    { label: 'Turn', more },
    { label: 'Lock', keys: ['L'], run: () => ask({ type: 'lock', picks, locked: true }) },
  ];
}

const playCommands = (picks: Pick[]): Command[] => [
  { label: 'Play', keys: ['Enter'], run: () => sendTo(picks, playZone()) },
  { label: 'Play face down', keys: ['F', 'Shift+Enter'], run: () => sendTo(picks, playZone(), true) },
];

function commandsUnderRules(pick: Pick, stack: StackView, piece: PieceView): Command[][] {
  const isOverseer = Boolean(surround.rules?.replay && surround.host);
  const maySearch = isSeated() && !stack.spread && stack.count > 1 && !isAnothers(stack) && (piece.card || isOverseer);
  return grouped(movesOn(pick), [
    ...lookCommands(piece, isOverseer && isSeated()),
    maySearch && { label: 'Search…', keys: ['/'], run: () => openSearch(stack.id) },
  ]);
}

function commandsOfOne(pick: Pick, stack: StackView, piece: PieceView): Command[][] {
  const [picks, top, hand] = [[pick], [{ piece: piece.handle }], myHand()];
  if (isRuled() && !piece.stock) return commandsUnderRules(pick, stack, piece);
  if (!isSeated()) return grouped(lookCommands(piece, false));
  if (stack.locked) {
    const unlock = { label: 'Unlock', keys: ['L'], run: () => ask({ type: 'lock', picks, locked: false }) };
    return grouped([unlock], piece.stock ? stockCommands(piece, piece.stock) : lookCommands(piece, true));
  }
  if (piece.stock)
    return grouped(
      [
        piece.stock.kind === 'die' && {
          label: 'Roll',
          keys: ['R', 'Enter'],
          run: () => ask({ type: 'shuffle', picks }),
        },
      ],
      stockCommands(piece, piece.stock),
      [...placeCommands(picks), { label: 'Remove', keys: ['Delete'], run: () => ask({ type: 'remove', picks }) }],
    );
  const take = (label: string, keys: string[]) =>
    hand && { label, keys, run: () => ask({ type: 'put', picks: top, onto: hand.id }) };
  if (isAnothers(stack))
    return grouped([take(piece.card ? 'Take it' : 'Take one at random', [])], lookCommands(piece, false));
  if (isPrivate(stack))
    return grouped([...playCommands(top), ...sendMenus(top, stack)], lookCommands(piece, false), stackCommands(stack));
  const isPile = !stack.spread && (stack.count > 1 || zoneOf(stack)?.seen === 'nobody');
  const taken = take(isPile ? 'Draw a card' : 'Take into the hand', isPile ? ['Enter'] : ['1–9']);
  return grouped(
    [taken && { ...taken, count: isPile ? undefined : taken.run }, ...(isPile ? drawCommands(stack) : [])],
    [
      {
        label: isPile ? 'Flip the pile' : 'Flip',
        keys: isPile ? ['F'] : ['F', 'Enter'],
        run: () => ask({ type: 'flip', picks }),
      },
      isPile && { label: 'Flip the top card', run: () => ask({ type: 'flip', picks: top }) },
      underCommand(stack, piece),
      ...sendMenus(top, stack, isPile ? 'the top card ' : ''),
      ...(isPile ? sendMenus(picks, stack, 'the pile ') : []),
    ],
    stackCommands(stack),
    [...lookCommands(piece, true), ...placeCommands(picks)],
  );
}

function commandsOfMany(picks: Pick[], first: StackView): Command[][] {
  const cards = picks.filter((pick) => !piecesOf(pick)[0]?.stock);
  const stock = picks.filter((pick) => piecesOf(pick)[0]?.stock);
  const hand = myHand();
  if (picks.every((pick) => stackOf(pick) === hand))
    return grouped([...playCommands(picks), ...sendMenus(picks, first)]);
  const toHand = () => hand && ask({ type: 'put', picks: cards, onto: hand.id });
  return grouped(
    [
      cards.length > 1 && { label: 'Stack them', keys: ['G'], run: () => ask({ type: 'gather', picks: cards }) },
      cards.length && { label: 'Flip', keys: ['F'], run: () => ask({ type: 'flip', picks: cards }) },
      { label: stock.length ? 'Roll' : 'Shuffle each', keys: ['R'], run: () => ask({ type: 'shuffle', picks }) },
      cards.length && hand && { label: 'Take into the hand', keys: ['1–9'], run: toHand, count: toHand },
      ...(cards.length ? sendMenus(cards, first) : []),
    ],
    [
      ...placeCommands(picks),
      stock.length && { label: 'Remove', keys: ['Delete'], run: () => ask({ type: 'remove', picks: stock }) },
    ],
  );
}

export function pieceCommands(picks: Pick[]): Command[][] {
  const [pick] = picks;
  const [stack, piece] = pick ? [stackOf(pick), piecesOf(pick).at(-1)] : [];
  if (!pick || !stack || !piece) return [];
  if (picks.length === 1) return commandsOfOne(pick, stack, piece);
  const isForHands = !isRuled() || picks.every((one) => piecesOf(one)[0]?.stock);
  return isSeated() && isForHands ? commandsOfMany(picks.slice(0, LIMITS.picks), stack) : [];
}
