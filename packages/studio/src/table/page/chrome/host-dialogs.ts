import { LIMITS } from '../../protocol.ts';
import { ask } from '../connection.ts';
import { button, draw, make, setText } from '../dom.ts';
import { surround } from '../state.ts';
import { openDialog } from './dialog.ts';
import { toast } from './notices.ts';
import { askForm, field, input } from './questions.ts';

function drawQr(rows: boolean[][]): Element {
  const d = rows.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  const viewBox = `-4 -4 ${rows.length + 8} ${rows.length + 8}`;
  return draw(
    'svg',
    { viewBox, class: 'qr', role: 'img', 'aria-label': 'The invitation as a QR code' },
    draw('path', { d }),
  );
}

function linkLine(label: string, value: string): HTMLElement {
  const box = input({ value, readOnly: true, onfocus: () => box.select() });
  const copy = button('Copy', () => {
    box.focus();
    box.select();
    // A page on plain HTTP has no clipboard API.
    setText(copy, document.execCommand('copy') ? 'Copied' : 'Press Ctrl+C');
  });
  return make('div', 'line', field(label, box), copy);
}

export function openInvitation(): void {
  if (!surround.host) return;
  const { invite, watch, qr } = surround.host;
  const local = 'Only this computer can open these. For friends, start the table with --lan or --public-url.';
  const first = qr ? drawQr(qr) : make('p', 'aside', local);
  openDialog('Invite', '', first, linkLine('To play', invite), linkLine('To watch', watch));
}

export function openSaves(): void {
  const name = input({ required: true, maxLength: LIMITS.name });
  const dialog = askForm('Save or load', 'Save', [field('Save this table as', name)], async () => {
    const answer = await ask({ type: 'save', name: name.value });
    if (!answer.refusal) toast('The table is saved.');
    return answer;
  });
  const load = (save: string) =>
    askForm(`Load “${save}”`, 'Load', [make('p', 'aside', 'It takes the place of what is on the table now.')], () => {
      dialog.close();
      return ask({ type: 'load', name: save });
    });
  const saves = (surround.host?.saves ?? []).map((save) =>
    make(
      'li',
      'line',
      make('span', '', save),
      Object.assign(
        button('Load', () => load(save)),
        { ariaLabel: `Load ${save}` },
      ),
    ),
  );
  dialog.querySelector('form')?.after(make('ul', 'saves', ...saves));
}

export function openReset(): void {
  const [least, most] = surround.players;
  const seats = input({
    type: 'number',
    required: true,
    min: `${least}`,
    max: `${most}`,
    value: `${surround.seats || least}`,
  });
  const warning = make('p', 'aside', 'Every piece goes back, and the game is set up anew.');
  askForm(
    'Reset the table',
    'Reset',
    least < most ? [warning, field(`Seats, ${least} to ${most}`, seats)] : [warning],
    () => ask({ type: 'reset', seats: seats.valueAsNumber }),
  );
}
