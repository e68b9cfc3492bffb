import { readingTime } from '../../../ui/habits.ts';
import { button, byId, fill, make, setText } from '../dom.ts';
import { surround } from '../state.ts';

let fading = 0;

export function toast(text: string): void {
  const element = byId('toast');
  // Shown anew, it lies above a dialog that has opened since.
  element.hidePopover();
  element.showPopover();
  setText(element, text);
  clearTimeout(fading);
  fading = setTimeout(() => element.hidePopover(), readingTime(text));
}

export function showConnection(state: 'open' | 'lost' | 'ended', reason = ''): void {
  document.body.dataset.connection = state;
  fill(byId('connection'), [state, reason], () => {
    if (state === 'ended') return [make('p', '', reason), button('Try again', () => location.reload(), 'primary')];
    return state === 'lost' ? [make('i', 'spinner'), 'The table does not answer. Reconnecting…'] : [];
  });
}

/** Only the host is told of any. */
export function drawProblems(): void {
  const { problems = [] } = surround.host ?? {};
  byId('problems').hidden = !problems.length;
  byId('waiting').hidden = surround.seats > 0 || problems.length > 0;
  const count = problems.length === 1 ? 'A problem' : `${problems.length} problems`;
  const outcome = surround.seats ? 'Play goes on with the last good cards.' : 'The table waits for a save that loads.';
  setText(byId('problems-title'), `${count} in your files. ${outcome}`);
  fill(byId('problem-list'), problems, () =>
    problems.map(({ card, message, source }) =>
      make('li', '', make('b', '', card ?? ''), make('pre', '', message), make('small', '', source ?? '')),
    ),
  );
}
