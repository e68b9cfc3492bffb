import { flushSync } from 'react-dom';
import { notify } from '../../ui/store.ts';
import type { Catalog, Editing, SheetsEntry, Side, Status } from '../protocol.ts';

export interface State {
  catalog: Catalog;
  status: Status;
  connected: boolean;
  /** How many cards of this version the server has checked for problems. */
  checked: number;
  /** By the deck's folder. They may be of an older version, while the new ones are made. */
  sheets?: { version: number; decks: Map<string, SheetsEntry> };
  /** The id of one of the `TABS`. */
  view: string;
  /** The id of one of the inspector's `PANELS`. */
  panel: string;
  editing: Editing;
  /** The key of the card or sheet that is shown large. */
  opened?: string;
  /** The cards are shown as the rows of a grid, of which `gridRow` is chosen. */
  isGrid: boolean;
  gridRow?: { deck: string; row: number };
  /** One that was just added, until its first field has had the focus. */
  newRow?: { deck: string; row: number };
  search: string;
  onlyProblems: boolean;
  side: Side;
  /** The width of a card in the gallery, in CSS pixels. */
  zoom: number;
  trim: boolean;
  bleed: boolean;
  /** Cards are shown as the deck's press will print them. */
  proof: boolean;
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
  panel: 'card',
  editing: { token: '', isReadOnly: true },
  isGrid: false,
  search: '',
  onlyProblems: false,
  side: 'front',
  zoom: 210,
  trim: false,
  bleed: false,
  proof: false,
  safe: false,
  boxes: true,
  downloading: false,
};

/** Changes the state. A component follows a part of it with `useStore(() => state.zoom)`. */
export function update(change?: Partial<State>): void {
  Object.assign(state, change);
  notify();
}

/** For a change after which the focus must move at once, so that the next key goes to the right place. */
export const updateNow = (change?: Partial<State>): void => flushSync(() => update(change));
