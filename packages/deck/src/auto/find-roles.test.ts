import { expect, test } from 'vitest';
import { describeColumn, findRoles } from './find-roles.ts';

function rolesOf(...lines) {
  const [headers, ...rows] = lines.map((line) => line.split('|'));
  const columns = headers.map((header, index) => ({
    key: header,
    header,
    cells: rows.map((row) => ({ text: row[index] })),
  }));
  return findRoles(columns.map(describeColumn), 'cards');
}

const keys = (columns) => columns.map(({ key }) => key);

test('headers give columns their parts, in any order', () => {
  const roles = rolesOf(
    'Flavor Text|Mana Cost|ATK|Card Type|Effect|Card Name|Qty',
    'Hot.|2|3|Legendary Artifact Creature — Human Wizard|Draw.|Imp|2',
  );
  expect(
    keys([roles.title, ...roles.types, roles.cost, ...roles.stats, roles.rules[0].column, roles.flavor, roles.copies]),
  ).toEqual(['Card Name', 'Card Type', 'Mana Cost', 'ATK', 'Effect', 'Flavor Text', 'Qty']);
});

test('contents do, where the headers say nothing', () => {
  const roles = rolesOf(
    'a|b|c|d|e',
    '1|Imp|fire|Draw two more cards.|imp.png',
    '2d6|Eel|fire|Lose a whole turn.|eel.png',
  );
  expect(keys([...roles.stats, roles.title, ...roles.types, roles.rules[0].column, roles.art])).toEqual([...'abcde']);
});

test('a rank is named with its suit, whatever the other rows are', () => {
  const rows = ['Hearts|2', 'Spades|2', 'Clubs|3', 'Clubs|King'];
  for (let count = 1; count <= rows.length; count++)
    expect(keys(rolesOf('Suit|Rank', ...rows.slice(0, count)).names)).toEqual(['Suit', 'Rank']);
});

test('columns for which there is no room are listed', () => {
  const headers = Array.from({ length: 18 }, (_, index) => `n${index}`);
  const { unshown } = rolesOf(['Name', ...headers].join('|'), ['Imp', ...headers.map(() => '1')].join('|'));
  expect(keys(unshown.map(({ column }) => column))).toEqual(['n16', 'n17']);
});
