import { lazy } from '@deckle/core';
import { createContext, useContext } from 'react';

/** What `useCard` tells of the card that is being drawn. */
export interface CardInfo {
  /** The deck's name. */
  deck: string;
  /** The card's file name, which is the same in every language. */
  name: string;
  /** As the spreadsheet shows it. 0 for a card that the deck's `rows` added. */
  row: number;
  /** Its place among the deck's designs, from 0. Copies do not count, and `only` changes nothing. */
  index: number;
  /** How many designs the deck has. */
  total: number;
  side: 'front' | 'back';
  /** Undefined in a deck without `languages`. */
  lang: string | undefined;
}

export const cardContext = lazy(() => createContext<CardInfo | undefined>(undefined));

/** The card that a component is part of. Undefined outside a deck. */
export const useCard = (): CardInfo | undefined => useContext(cardContext());
