import type { Project } from './load-project.ts';

/** The version of the deck that this process has loaded. */
export const project: Project = { languages: [], plans: [], cards: [], problems: [] };

/** One of its decks, cards or pages, by an index from the page. */
export function pick<T>(items: T[], index: number, noun: string): T {
  const item = items[index];
  if (item === undefined) throw new Error(`There is no ${noun} ${index}.`);
  return item;
}
