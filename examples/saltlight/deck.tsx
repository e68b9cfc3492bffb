import { defineDeck } from 'deckle';
import { Back } from './pieces/back.tsx';
import { Box } from './pieces/box.tsx';
import { Front } from './pieces/front.tsx';
import { Reference } from './pieces/reference.tsx';
import { TOKENS, Token } from './pieces/token.tsx';
import { schema } from './schema.ts';

const fonts = [
  { family: 'Young Serif', src: 'fonts/young-serif-latin-400-normal.woff2' },
  {
    family: 'Alegreya Sans',
    src: ['500-normal', '800-normal', '400-italic'].map((face) => `fonts/alegreya-sans-latin-${face}.woff2`),
  },
];

const shared = { fonts, print: { page: 'a4', bleed: '2mm' } } as const;

export const cards = defineDeck({ ...shared, name: 'cards', data: 'cards.csv', schema, front: Front, back: <Back /> });

export const tokens = defineDeck({
  ...shared,
  name: 'tokens',
  data: TOKENS,
  front: Token,
  back: Token,
  copies: 'copies',
});

export const reference = defineDeck({
  ...shared,
  name: 'reference',
  data: [{ name: 'Reference' }],
  front: Reference,
  copies: 2,
});

export const box = defineDeck({ ...shared, name: 'box', data: [{ name: 'Box' }], front: Box });

export default [cards, tokens, reference, box];
