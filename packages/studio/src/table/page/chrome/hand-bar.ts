// The words and buttons that go with the tray.
import { handCommands } from '../commands/stack-commands.ts';
import { byId, setText } from '../dom.ts';
import { trayHeight } from '../scene/tray.ts';
import { myHand } from '../state.ts';
import { openMenu } from './menu.ts';

const [menuButton, downButton] = [byId('hand-button'), byId('face-down')];

export const playsFaceDown = (): boolean => downButton.ariaPressed === 'true';

export function drawHandBar(): void {
  const { count = 0, shown = false, spread } = myHand() ?? {};
  byId('tray').hidden = byId('hand-bar').hidden = !spread;
  byId('hand-hint').hidden = count > 0;
  // Every piece inherits this, so it is set only on those that use it.
  for (const id of ['tray', 'hand-bar']) byId(id).style.setProperty('--tray', `${Math.round(trayHeight())}px`);
  menuButton.classList.toggle('shown', shown);
  setText(menuButton, `Hand · ${count}${shown ? ' · shown to all' : ''}`);
}

export function listenToHandBar(): void {
  downButton.onclick = () => {
    downButton.ariaPressed = String(!playsFaceDown());
  };
  menuButton.onclick = () => {
    const hand = myHand();
    if (hand) openMenu([handCommands(hand)], menuButton.getBoundingClientRect());
  };
}
