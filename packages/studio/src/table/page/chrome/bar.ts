// The strip at the top: the game, who is here, and the buttons.
import { seatName } from '../../../seat-name.ts';
import type { Person } from '../../views.ts';
import { type Command, grouped } from '../commands/command.ts';
import { botCommands, hostRuleCommands } from '../commands/rule-commands.ts';
import { addCommands } from '../commands/stock-commands.ts';
import { profileCommand, seatCommands, tableCommands } from '../commands/table-commands.ts';
import { ask } from '../connection.ts';
import { button, byId, fill, glyph, make, setText, tinted } from '../dom.ts';
import { flyTo } from '../scene/camera.ts';
import { wholeTable } from '../scene/framing.ts';
import { inkOn } from '../scene/stock.ts';
import { isSeated, me, surround } from '../state.ts';
import { closeOnBackdrop } from './dialog.ts';
import { openInvitation } from './host-dialogs.ts';
import { toggleLog } from './log.ts';
import { openMenu } from './menu.ts';
import { toast } from './notices.ts';

function menuBelow(element: HTMLElement, groups: Command[][], head: Node[] = []): void {
  const { left, bottom } = element.getBoundingClientRect();
  openMenu(groups, { x: left - 2, y: bottom + 6 }, head);
}

function chipOf({ id, name, color, seat, isHere, bot }: Person): HTMLElement {
  const isMe = id === surround.you;
  const facts = [name, seat === undefined ? 'watching' : `seat ${seat + 1}`, isMe && 'you', bot, !isHere && 'away'];
  const title = facts.filter(Boolean).join(' · ');
  const dismiss = { label: 'Send away, and free the seat', run: () => ask({ type: 'dismiss', person: id }) };
  const chip = button(
    '',
    () => {
      if (isMe) menuBelow(chip, [[profileCommand()]], [make('h2', '', title)]);
      else if (surround.host)
        menuBelow(
          chip,
          grouped([dismiss, bot && seat !== undefined && { label: 'Another bot', more: botCommands([seat]) }]),
          [make('h2', '', title)],
        );
      else toast(title);
    },
    `person${isMe ? ' me' : ''}${isHere ? '' : ' away'}${seat === undefined ? ' watching' : ''}`,
  );
  const badge = make('i', '', /^(?:Player|Bot) (\d+)$/.exec(name)?.[1] ?? [...name][0]?.toUpperCase() ?? '');
  badge.style.color = inkOn(color);
  chip.append(Object.assign(badge, { ariaHidden: 'true' }), make('span', '', name));
  return Object.assign(tinted(chip, color), { title });
}

export function drawBar(): void {
  const { name, people, you, canUndo, host } = surround;
  const { seat } = me() ?? {};
  document.title = name ? `${name} · Deckle` : 'Deckle';
  setText(byId('game'), name || 'Deckle');
  const listed = people.filter((one) => one.isHere || one.seat !== undefined);
  fill(byId('people'), [listed, you], () => listed.toSorted((a, b) => (a.seat ?? 99) - (b.seat ?? 99)).map(chipOf));
  setText(byId('seat'), seat === undefined ? 'Watching' : seatName(seat));
  byId<HTMLButtonElement>('undo').disabled = !canUndo || !isSeated();
  byId<HTMLButtonElement>('add').disabled = !isSeated() || Boolean(surround.rules?.replay);
  byId('invite').hidden = !host;
}

const ICONS = {
  undo: 'undo',
  add: 'piece',
  fit: 'container',
  'log-button': 'left',
  'help-button': 'help',
  more: 'more',
  'help-close': 'close',
} as const;

export function listenToBar(): void {
  for (const [id, name] of Object.entries(ICONS)) byId(id).append(glyph(name));
  const menus = {
    seat: () => grouped(seatCommands(), hostRuleCommands(), [profileCommand()]),
    add: () => [addCommands()],
    more: () => tableCommands(),
  };
  for (const [id, commands] of Object.entries(menus)) byId(id).onclick = () => menuBelow(byId(id), commands());
  byId('undo').onclick = () => ask({ type: 'undo' });
  byId('fit').onclick = () => flyTo(wholeTable());
  byId('log-button').onclick = toggleLog;
  byId('invite').onclick = openInvitation;
  const help = byId<HTMLDialogElement>('help');
  byId('help-button').onclick = () => help.showModal();
  byId('help-close').onclick = () => help.close();
  closeOnBackdrop(help);
}
