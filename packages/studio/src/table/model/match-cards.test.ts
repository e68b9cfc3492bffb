import { expect, test } from 'vitest';
import { matchCards } from './match-cards.ts';
import type { Card } from './table.ts';

function card(ownId: string, name: string, rules: string): Card {
  const cells = Object.entries({ id: ownId, name, rules, type: 'Beast', cost: '1', set: 'Base' });
  return { id: `d/${name}`, deck: 'd', name, row: 2, copies: 1, cells, ownId };
}

const match = (before: Card[], now: Card[]) => [...matchCards(before, now)].map(([id, { name }]) => `${id} ${name}`);

test('a card follows its id, though it takes the name and the text of another', () => {
  const before = [card('1', 'Orc', 'a'), card('2', 'Elf', 'b')];
  expect(match(before, [card('2', 'Orc', 'a'), card('1', 'Elf', 'b')])).toEqual(['d/Orc Elf', 'd/Elf Orc']);
});

test('a new id is another card however like it looks, unless it has the same name', () => {
  expect(match([card('1', 'Orc', 'a')], [card('9', 'Ogre', 'a')])).toEqual([]);
  expect(match([card('1', 'Orc', 'a')], [card('9', 'Orc', 'a')])).toEqual(['d/Orc Orc']);
});
