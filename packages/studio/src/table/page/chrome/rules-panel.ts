// The panel of a game with rules: whose turn it is, what can be done, and how things stand.
import { seatName } from '../../../seat-name.ts';
import type { RulesView } from '../../views.ts';
import type { Command } from '../commands/command.ts';
import { botCommands, freeSeats, moveCommands, seekCommands } from '../commands/rule-commands.ts';
import { ask } from '../connection.ts';
import { button, byId, fill, make, tinted } from '../dom.ts';
import { sprites } from '../scene/sprites.ts';
import { me, sitterAt, surround } from '../state.ts';
import { openInvitation, openReset } from './host-dialogs.ts';
import { openMenu } from './menu.ts';
import { showSpotlight } from './spotlight.ts';

/** With more moves than this, those of a lit piece have no button. */
const MOST_LISTED = 12;

const panel = byId('rules');
const choices = byId('choices');
/** This page takes each free seat as its turn comes. */
let isHotSeat = false;
let [followed, lastChosen] = [0, ''];

const nameOf = (seat: number) => sitterAt(seat)?.name ?? seatName(seat);
const aside = (text: string) => make('p', 'aside', text);

export function listedMoves(): ReturnType<typeof moveCommands> {
  const moves = moveCommands().filter(({ isCopy }) => !isCopy);
  return moves.length > MOST_LISTED ? moves.filter(({ piece }) => !piece) : moves;
}

function menuButton(label: string, commands: Command[], className = ''): HTMLElement {
  const element = button(
    label,
    () => {
      const { left, bottom } = element.getBoundingClientRect();
      openMenu([commands], { x: left, y: bottom });
    },
    className,
  );
  return Object.assign(element, { ariaHasPopup: 'menu' });
}

function headingOf({ mode, turn, scores, fault, replay }: RulesView): string {
  if (mode !== 'on') return 'The rules are off';
  if (scores) {
    const winners = scores.flatMap((score, seat) => (score === Math.max(...scores) ? seat : []));
    if (winners.length > 1) return 'A tie';
    return winners[0] === me()?.seat && !replay && !isHotSeat ? 'You win' : `${nameOf(winners[0] ?? 0)} wins`;
  }
  if (turn === undefined) return fault ? 'The game has stopped' : 'Asking the rules…';
  if (replay || (isHotSeat && turn === me()?.seat)) return `${seatName(turn)}’s turn`;
  return turn === me()?.seat ? 'Your turn' : `${nameOf(turn)}’s turn`;
}

function moveButtons(): Node[] {
  const listed = listedMoves();
  const buttons = listed.map(({ label, piece = '', buried, run }, index) => {
    const element = button('', () => run?.(), 'move');
    element.append(make('span', '', label));
    if (index < 9) element.append(Object.assign(make('kbd', '', String(index + 1)), { ariaHidden: 'true' }));
    const point = (isOn: boolean) => () => {
      sprites.get(piece)?.element.classList.toggle('meant', isOn);
      showSpotlight(isOn ? { piece, buried } : {});
    };
    return Object.assign(element, {
      onpointerenter: point(true),
      onpointerleave: point(false),
      onfocus: point(true),
      onblur: point(false),
    });
  });
  return listed.length < moveCommands().filter(({ isCopy }) => !isCopy).length
    ? [aside('Choose a lit piece.'), ...buttons]
    : buttons;
}

function vacancy(): Node[] {
  const [least] = surround.players;
  const hotSeat = () => {
    isHotSeat = true;
    drawRules();
  };
  const own = [button('Play the free seats yourself', hotSeat)];
  if (!surround.host) return [aside('Nobody sits there yet.'), ...own];
  return [
    aside('Nobody sits there yet.'),
    menuButton('Seat bots', botCommands(freeSeats()), 'primary'),
    ...own,
    button('Invite a friend…', openInvitation),
    ...(surround.seats > least ? [button('Start again with fewer…', openReset)] : []),
  ];
}

function scoreTable(scores: number[]): HTMLElement {
  const ranked = scores.map((score, seat) => ({ score, seat })).sort((a, b) => b.score - a.score);
  const rows = ranked.map(({ score, seat }) =>
    tinted(
      make(
        'li',
        score === ranked[0]?.score ? 'best' : '',
        make('span', '', nameOf(seat)),
        make('b', '', String(+score.toFixed(3))),
      ),
      sitterAt(seat)?.color ?? '#9aa3ad',
    ),
  );
  return Object.assign(make('ol', 'scores', ...rows), { ariaLabel: 'Scores' });
}

function choicesOf({ mode, turn, scores, moves, replay, fault }: RulesView): Node[] {
  const { host } = surround;
  if (mode === 'unlaid')
    return [
      aside('This table was laid without them.'),
      ...(host ? [button('Start a game by the rules…', openReset, 'primary')] : []),
    ];
  if (mode === 'off')
    return [
      aside('Move things by hand.'),
      ...(host ? [button('Switch them on', () => ask({ type: 'rules', on: true }), 'primary')] : []),
    ];
  if (scores) return [scoreTable(scores), ...(host && !replay ? [button('Play again…', openReset, 'primary')] : [])];
  if (moves.length) return moveButtons();
  if (turn === undefined || replay) return [];
  const sitter = sitterAt(turn);
  if (sitter?.bot) return fault ? [] : [make('p', 'aside thinking', make('i', 'spinner'), `${sitter.bot} is thinking`)];
  if (sitter) return sitter.isHere ? [] : [aside(`${sitter.name} is away.`)];
  return isHotSeat ? [] : vacancy();
}

function faultOf({ fault, replay }: RulesView): Node[] {
  const isAtEnd = replay && replay.at === replay.length;
  const message = fault?.message ?? (isAtEnd ? replay.fault : undefined);
  if (message === undefined) return [];
  const mayMend = surround.host && !replay;
  return [
    make('b', '', fault ? 'A fault in the rules' : 'The fault that was recorded'),
    make('p', '', message),
    ...(fault?.source ? [make('pre', '', fault.source)] : []),
    ...(fault?.command ? [make('p', '', 'To step through this game:'), make('code', '', fault.command)] : []),
    ...(mayMend
      ? [
          make('p', '', 'Nothing is lost. Mend the file, and play goes on.'),
          button('Try again', () => ask({ type: 'rules', on: true })),
          button('Switch the rules off', () => ask({ type: 'rules', on: false })),
        ]
      : []),
  ];
}

function drawReplay({ replay }: RulesView): void {
  byId('replay').hidden = !replay;
  if (!replay) return;
  const { at, length, next } = replay;
  byId('replay-place').textContent = `${replay.fault ? 'Replay of a fault' : 'Replay'} · move ${at} of ${length}`;
  byId('replay-next').textContent = next ? `Next: ${next}` : '';
  const slider = byId<HTMLInputElement>('replay-slider');
  Object.assign(slider, {
    max: length,
    value: at,
    hidden: !surround.host,
    onchange: () => ask({ type: 'seek', to: slider.valueAsNumber }),
  });
  const commands = seekCommands();
  byId('replay-steps').hidden = !commands.length;
  for (const [index, element] of byId('replay-steps').querySelectorAll('button').entries())
    Object.assign(element, { ariaDisabled: String(!commands[index]?.run), onclick: () => commands[index]?.run?.() });
}

/** The keyboard stays in the panel, and on the same move if that comes again. */
function keepingFocus(redraw: () => void): void {
  const [active, wordsOf] = [document.activeElement, (one: Element) => one.firstChild?.textContent ?? ''];
  const isInside = choices.contains(active);
  if (isInside && active !== choices) lastChosen = wordsOf(active as Element);
  redraw();
  if (!isInside || (active !== choices && active?.isConnected)) return;
  const same = [...choices.querySelectorAll('button')].find((one) => wordsOf(one) === lastChosen);
  (same ?? choices).focus({ preventScroll: true });
}

export function lightPieces(): void {
  const lit = new Set<HTMLElement | undefined>(
    surround.rules?.moves.map(({ piece }) => sprites.get(piece ?? '')?.element),
  );
  for (const element of document.querySelectorAll<HTMLElement>('.lit, .meant'))
    if (!lit.has(element)) Object.assign(element, { role: 'img' }).classList.remove('lit', 'meant');
  for (const element of lit) if (element) Object.assign(element, { role: 'button', tabIndex: 0 }).classList.add('lit');
}

export function drawRules(): void {
  const { rules, people, you, host } = surround;
  panel.hidden = byId('rule-keys').hidden = !rules;
  if (!rules) {
    delete document.body.dataset.rules;
    return;
  }
  const { mode, round, turn, status, fault, replay } = rules;
  document.body.dataset.rules = mode;
  panel.classList.toggle('yours', rules.moves.length > 0);
  tinted(panel, (turn !== undefined && sitterAt(turn)?.color) || '#9aa3ad');
  fill(byId('turn'), headingOf(rules), (heading) => [heading]);
  keepingFocus(() => fill(choices, [rules, people, you, isHotSeat], () => choicesOf(rules)));
  fill(byId('fault'), [fault, replay, Boolean(host)], () => faultOf(rules));
  fill(byId('status'), status, (lines) =>
    lines.map(({ label, text }) =>
      make('li', '', ...(label ? [make('span', '', label), make('b', '', text)] : [text])),
    ),
  );
  drawReplay(rules);
  if (isHotSeat && turn !== undefined && !sitterAt(turn) && followed !== round) {
    followed = round;
    void ask({ type: 'sit', seat: turn }).then(({ refusal }) => {
      isHotSeat &&= !refusal;
      drawRules();
    });
  }
}
