import type { CardSize } from '@deckle/components';
import type { Pair } from '@deckle/renderer';

export interface Shop {
  name: string;
  /** Of a file at 300 dpi, bleed included. They follow no formula. */
  pixels: Partial<Record<CardSize, Pair>>;
}

export const SHOPS = {
  thegamecrafter: {
    name: 'The Game Crafter',
    pixels: {
      poker: [825, 1125],
      standard: [825, 1125],
      bridge: [750, 1125],
      tarot: [900, 1500],
      mini: [600, 825],
      square: [1125, 1125],
      'small-square': [825, 825],
      'us-game': [750, 1125],
    },
  },
  makeplayingcards: {
    name: 'MakePlayingCards',
    pixels: {
      poker: [822, 1122],
      standard: [816, 1110],
      bridge: [747, 1122],
      tarot: [897, 1497],
      mini: [597, 822],
      square: [1122, 1122],
      domino: [597, 1122],
    },
  },
} satisfies Record<string, Shop>;
