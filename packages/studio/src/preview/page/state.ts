import type { Catalog, SheetsEntry, Side, Status } from '../protocol.ts';

export interface State {
  catalog: Catalog;
  status: Status;
  connected: boolean;
  /** How many cards of this version the server has checked for problems. */
  checked: number;
  /** By the deck's folder. They may be of an older version, while the new ones are made. */
  sheets?: { version: number; decks: Map<string, SheetsEntry> };
  view: 'cards' | 'sheets';
  /** The key of the card or sheet that is shown large. */
  opened?: string;
  search: string;
  onlyProblems: boolean;
  side: Side;
  /** The width of a card in the gallery, in CSS pixels. */
  zoom: number;
  trim: boolean;
  bleed: boolean;
  safe: boolean;
  boxes: boolean;
  downloading: boolean;
  downloadError?: string;
}

export const state: State = {
  catalog: { version: 0, languages: [], decks: [], cards: [] },
  status: { file: '', loading: true, stale: false, problems: [] },
  connected: true,
  checked: 0,
  view: 'cards',
  search: '',
  onlyProblems: false,
  side: 'front',
  zoom: 210,
  trim: false,
  bleed: false,
  safe: false,
  boxes: true,
  downloading: false,
};

let draw = () => {};
let isDue = false;

export function drawWith(drawPage: () => void): void {
  draw = drawPage;
}

/** Changes the state, and has the page drawn again at the next frame. */
export function update(change?: Partial<State>): void {
  Object.assign(state, change);
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    draw();
  });
}

/** For a change after which the focus must move at once, so that the next key goes to the right place. */
export function updateNow(change?: Partial<State>): void {
  Object.assign(state, change);
  draw();
}

/** A value that is worked out again only when one of its inputs has changed. */
export function derive<T>(inputs: () => unknown[], compute: () => T): () => T {
  let last: { inputs: unknown[]; value: T } | undefined;
  return () => {
    const now = inputs();
    if (!last || last.inputs.some((input, index) => input !== now[index])) last = { inputs: now, value: compute() };
    return last.value;
  };
}
