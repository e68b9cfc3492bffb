// Notes on cards, such as "too strong".
import type { CardNote } from '../../views.ts';
import { ask } from '../connection.ts';
import { button, make } from '../dom.ts';
import { surround } from '../state.ts';
import { openDialog } from './dialog.ts';
import { toast } from './notices.ts';
import { askText } from './questions.ts';

function listOf(notes: CardNote[]): HTMLElement {
  const when = (at: string) => new Date(at).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  const items = notes.map(({ name, text, by, at }) =>
    make('li', '', make('b', '', name), make('p', '', text), make('small', '', `${by} · ${when(at)}`)),
  );
  return make('ul', 'notes', ...items.reverse());
}

export function writeNote(card: string, name: string): void {
  const earlier = surround.notes.filter((note) => note.card === card);
  const before = [make('p', 'aside', 'For the designer. The other players do not see it.'), listOf(earlier)];
  askText(`Note on ${name}`, { isLong: true, required: true, before }, async (text) => {
    const answer = await ask({ type: 'note', card, text });
    if (!answer.refusal) toast('Your note is kept.');
    return answer;
  });
}

function download(csv: string): void {
  const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }));
  Object.assign(make('a'), { href, download: 'notes.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The host sees everyone's. */
export async function openNotes(): Promise<void> {
  const { notes, csv } = surround.host ? await ask({ type: 'notes' }) : { notes: surround.notes, csv: undefined };
  if (!notes) return;
  const none = make('p', 'aside', 'None yet. Choose “Write a note on it” in the menu of a card.');
  const more = csv && notes.length ? [button('Download as CSV', () => download(csv), 'primary')] : [];
  openDialog(surround.host ? 'Everyone’s notes' : 'Your notes', '', notes.length ? listOf(notes) : none, ...more);
}
