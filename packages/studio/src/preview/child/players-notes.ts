import { Notes, notesFileOf } from '../../table/notes.ts';
import type { Problem } from '../protocol.ts';
import { nameFile, type Project } from './load-project.ts';

/** Gives each card the notes that players wrote on it at the table, and follows the file that holds them. */
export function addNotes({ cards }: Project, file: string): void {
  const path = notesFileOf(file);
  nameFile(path);
  const { all } = new Notes(path);
  const byKey = new Map(all.length ? cards.map((card) => [card.key, card]) : []);
  for (const { card, by, text } of all) {
    const note: Problem = { severity: 'notice', code: 'note', message: `${by}: ${text}` };
    const entry = byKey.get(card);
    if (entry) entry.notes = [...(entry.notes ?? []), note];
  }
}
