import { derive } from '../../ui/store.ts';
import type { CardEntry } from '../protocol.ts';
import { problemsOf, problemsRevision } from './card-problems.ts';
import { state } from './state.ts';

/** A card or a print sheet, as the gallery lists it. */
export interface Item {
  key: string;
  deck: number;
  title: string;
  note: string;
  /** A card's place in the catalog, or a sheet's in its deck. */
  index: number;
  card?: CardEntry;
}

export const plain = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export const allCards = derive(
  () => [state.catalog],
  (): Item[] =>
    state.catalog.cards.map((card, index) => {
      const { key, deck, title, copies } = card;
      return { key, deck, title, note: copies > 1 ? `×${copies}` : '', index, card };
    }),
);

const searchTexts = derive(
  () => [state.catalog],
  () =>
    state.catalog.cards.map(({ deck, title, cells }) =>
      plain([state.catalog.decks[deck]?.name, title, ...cells.map(([, text]) => text)].join('\n')),
    ),
);

export const listedCards = derive(
  () => [state.catalog, state.search, state.onlyProblems && problemsRevision()],
  () => {
    const words = plain(state.search).split(/\s+/).filter(Boolean);
    return allCards().filter(
      ({ key, index }) =>
        (!state.onlyProblems || problemsOf(key).length) && words.every((word) => searchTexts()[index]?.includes(word)),
    );
  },
);

export const listedSheets = derive(
  () => [state.catalog, state.sheets],
  (): Item[] =>
    state.catalog.decks.flatMap(({ folder }, deck) => {
      const length = state.sheets?.decks.get(folder)?.count ?? 0;
      return Array.from({ length }, (_, index) => {
        return { key: `sheet//${folder}/${index}`, deck, title: `Page ${index + 1}`, note: `of ${length}`, index };
      });
    }),
);

export const listedItems = (): Item[] => (state.view === 'sheets' ? listedSheets() : listedCards());

/** An open card stays open when a save takes it out of the filter, as mending its warning does. */
export const openedItem = derive(
  () => [state.opened, state.catalog, state.sheets, state.view],
  () => (state.view === 'sheets' ? listedSheets() : allCards()).find(({ key }) => key === state.opened),
);
