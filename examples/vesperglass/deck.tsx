import { defineDeck } from 'deckle';
import { Back } from './back.tsx';
import { Front } from './front.tsx';
import { type Row, schema } from './schema.ts';

const house = (row: Row) => schema.shape.house.options.indexOf(row.house);

export default defineDeck({
  name: 'vesperglass',
  data: 'cards.csv',
  schema,
  languages: ['en', 'de'],
  // Not by name, so that a card has the same number in both languages.
  rows: (rows) => rows.sort((a, b) => house(a) - house(b) || a.cost - b.cost),
  front: Front,
  back: <Back />,
  fonts: [
    { family: 'Grenze Gotisch', src: 'fonts/grenze-gotisch-latin-600-normal.woff2' },
    { family: 'Cinzel', src: 'fonts/cinzel-latin-800-normal.woff2' },
    {
      family: 'Crimson Pro',
      src: ['500-normal', '500-italic', '800-normal'].map((face) => `fonts/crimson-pro-latin-${face}.woff2`),
    },
  ],
  print: { page: 'a4', bleed: '2mm' },
});
