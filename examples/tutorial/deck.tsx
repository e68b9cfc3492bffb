import { defineDeck } from 'deckle';
import { Potion, PotionBack, schema } from './potion.tsx';

export default defineDeck({
  name: 'potions',
  data: 'potions.csv',
  schema,
  front: Potion,
  back: PotionBack,
  copies: 'copies',
  print: { page: 'a4', bleed: '1mm' },
});
