import { type Deck, READ_ALREADY } from '../define-deck.ts';

/** The rows of a bare spreadsheet's deck have their data in `cells`. Their `values` serve only the template. */
export const isAutomatic = (deck: Deck): boolean => READ_ALREADY in deck;
