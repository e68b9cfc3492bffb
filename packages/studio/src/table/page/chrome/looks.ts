// Dialogs that show faces to one person: a close look, a peek and the search of a pile.
import type { Pick, Request } from '../../protocol.ts';
import type { PieceView } from '../../views.ts';
import { freePlace } from '../commands/places.ts';
import { ask } from '../connection.ts';
import { button, make, setText } from '../dom.ts';
import { isRuled, myHand, nameOfZone, stacks, zoneOf } from '../state.ts';
import { openDialog } from './dialog.ts';
import { toast } from './notices.ts';
import { pictureOf } from './picture.ts';
import { input } from './questions.ts';

export function openLook(piece: PieceView, ...more: Node[]): void {
  openDialog(piece.name ?? '', 'look', pictureOf(piece, true), ...more);
}

export async function openPeek(pick: Pick): Promise<void> {
  const [piece] = (await ask({ type: 'peek', pick })).seen ?? [];
  if (piece) openLook(piece, make('p', 'aside', 'Only you see this. The others are told that you peeked.'));
}

function takeRequest(piece: PieceView): Request {
  const [pick, hand] = [{ piece: piece.handle }, myHand()];
  return hand
    ? { type: 'put', picks: [pick], onto: hand.id }
    : { type: 'move', moves: [{ pick, ...freePlace(piece) }] };
}

/** Undefined while this person's own taking changes the stack. */
let searching: { stack: string; dialog: HTMLDialogElement } | undefined;

/** Handles stay in their places in a shuffle, so after one the dialog would take other cards than it shows. */
export function endStaleSearch(changed: string[]): void {
  if (!searching?.dialog.open || !changed.includes(searching.stack)) return;
  searching.dialog.close();
  toast('That stack has changed. Search it again.');
}

export async function openSearch(stack: string): Promise<void> {
  const { seen } = await ask({ type: 'search', stack });
  const view = stacks.get(stack);
  if (!seen || !view) return;
  const zone = zoneOf(view);
  const filter = input({ type: 'search', placeholder: 'Find by name', ariaLabel: 'Find by name' });
  const [list, hint] = [make('div', 'found'), make('p', 'aside')];
  const tell = () =>
    setText(
      hint,
      `${list.children.length} from the top down. ${isRuled() ? '' : 'Choose one to take it. '}The others are told that you searched.`,
    );
  for (const piece of seen.toReversed()) {
    const choice = button('', async () => {
      if (isRuled()) return openLook(piece);
      const own = searching;
      searching = undefined;
      const { refusal } = await ask(takeRequest(piece));
      searching ??= own;
      if (refusal) return;
      ((choice.nextElementSibling ?? choice.previousElementSibling) as HTMLElement | null)?.focus();
      choice.remove();
      tell();
    });
    choice.append(pictureOf(piece), make('span', '', piece.name ?? ''));
    list.append(choice);
  }
  tell();
  filter.oninput = () => {
    for (const choice of list.querySelectorAll('button'))
      choice.hidden = !choice.textContent.toLowerCase().includes(filter.value.trim().toLowerCase());
  };
  const shuffle = button(
    'Shuffle and close',
    () => {
      dialog.close();
      void ask({ type: 'shuffle', picks: [{ stack }] });
    },
    'primary',
  );
  const title = `Search ${zone?.id === stack ? nameOfZone(zone) : 'the stack'}`;
  const dialog = openDialog(title, 'search', hint, make('div', 'line', filter, ...(isRuled() ? [] : [shuffle])), list);
  searching = { stack, dialog };
}
