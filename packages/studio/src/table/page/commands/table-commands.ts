// What can be done with no piece in mind.
import type { Point } from '../../views.ts';
import { openInvitation, openReset, openSaves } from '../chrome/host-dialogs.ts';
import { toggleLog } from '../chrome/log.ts';
import { openNotes } from '../chrome/notes.ts';
import { askProfile } from '../chrome/questions.ts';
import { ask } from '../connection.ts';
import { byId } from '../dom.ts';
import { flyTo, zoomed } from '../scene/camera.ts';
import { wholeTable } from '../scene/framing.ts';
import { isSeated, me, surround } from '../state.ts';
import { type Command, grouped } from './command.ts';
import { freeSeats, hostRuleCommands } from './rule-commands.ts';
import { addCommands } from './stock-commands.ts';

/** The keys go to the next free seat and to the one before, for someone who plays them all. */
export function seatCommands(): Command[] {
  const own = me()?.seat ?? -1;
  const free = freeSeats();
  const next = free.find((seat) => seat > own) ?? free[0];
  const before = free.findLast((seat) => seat < own) ?? free.at(-1);
  return grouped([
    ...free.map((seat) => ({
      label: `Take seat ${seat + 1}`,
      keys: [...(seat === next ? [']'] : []), ...(seat === before ? ['['] : [])],
      run: () => ask({ type: 'sit', seat }),
    })),
    isSeated() && { label: 'Stand up and watch', run: () => ask({ type: 'sit', seat: null }) },
  ]).flat();
}

export const profileCommand = (): Command => ({
  label: 'Your name and colour…',
  run: () => askProfile(me(), (name, color) => ask({ type: 'rename', name, color })),
});

/** `at` is the place on the table that the menu was asked for. */
export function tableCommands(at?: Point): Command[][] {
  const { host, canUndo, rules } = surround;
  return grouped(
    [
      isSeated() && canUndo && { label: 'Undo', keys: ['Ctrl+Z'], run: () => ask({ type: 'undo' }) },
      isSeated() && !rules?.replay && { label: 'Add', more: addCommands(at) },
    ],
    [
      { label: 'See the whole table', keys: ['Z'], run: () => flyTo(wholeTable()) },
      { label: 'Zoom in', keys: ['+'], run: () => flyTo(zoomed(1.4)) },
      { label: 'Zoom out', keys: ['-'], run: () => flyTo(zoomed(1 / 1.4)) },
    ],
    [
      profileCommand(),
      { label: 'Change seat', more: seatCommands() },
      { label: 'Log', run: toggleLog },
      { label: 'Notes on cards…', run: openNotes },
    ],
    hostRuleCommands(),
    host && !rules?.replay
      ? [
          { label: 'Invite…', run: openInvitation },
          { label: 'Save or load…', run: openSaves },
          { label: 'Reset…', run: openReset },
        ]
      : [],
    [{ label: 'Keys and gestures', keys: ['?'], run: () => byId<HTMLDialogElement>('help').showModal() }],
  );
}
