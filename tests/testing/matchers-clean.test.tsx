import 'deckle/vitest';
import { Draw, defineDeck, formatTree, render } from 'deckle';
import { expect, test } from 'vitest';
import { Chip } from '../fixtures/matchers/chip.tsx';

const long = 'Far too many words for one small line';
const deckOf = (name: string, ...texts: string[]) =>
  defineDeck({ name, data: texts.map((text, index) => ({ name: `Card ${index + 1}`, text })), front: Chip });
const failureOf = (assertion: Promise<void>) =>
  assertion.then(
    () => 'passed',
    (error: Error) => error.message,
  );

test('an element, a drawing, a deck and several decks pass without warnings', async () => {
  for (const subject of [
    <Chip key="chip" />,
    await render(<Chip />),
    deckOf('a', '1'),
    [deckOf('a', '1'), deckOf('b', '2')],
  ])
    await expect(subject).toRenderCleanly();
});

test('a deck is checked in the languages that are asked for', async () => {
  const deck = defineDeck({ data: [{ text: '1', text_de: long }], languages: ['en', 'de'], front: Chip });
  await expect(deck).toRenderCleanly();
  expect(await failureOf(expect(deck).toRenderCleanly({ lang: 'all' }))).toMatch(/deck \(de\), row 1.*text-overflow/);
});

test('an element fails with its warning', async () => {
  expect(await failureOf(expect(<Chip text={long} />).toRenderCleanly())).toMatch(
    /got 1 warning:\n {2}Chip > Rectangle > TextUniform#value: .*\[text-overflow\]$/,
  );
});

test('decks fail with each warning and its row', async () => {
  const backed = defineDeck({ name: 'b', data: [{ name: 'Imp' }], front: Chip, back: <Chip text={long} /> });
  const message = await failureOf(expect([deckOf('a', long, 'fits', long), backed]).toRenderCleanly());
  expect(message.split('\n').map((line) => line.split(':')[0])).toEqual([
    'Expected no warnings, but got 3 warnings',
    '  a, row 1 (Card 1)',
    '  a, row 3 (Card 3)',
    '  b, row 1 (Imp, back)',
  ]);
});

test('a deck without cards is not clean', async () => {
  expect(await failureOf(expect(deckOf('a')).toRenderCleanly())).toContain('gives no cards');
});

test('.not asks for a warning, and takes no broken card for one', async () => {
  await expect(<Chip text={long} />).not.toRenderCleanly();
  expect(await failureOf(expect(<Chip />).not.toRenderCleanly())).toBe('Expected a warning, but there was none.');
  expect(await failureOf(expect(deckOf('a', long, 'throw')).not.toRenderCleanly())).toMatch(
    /a, row 2 \(Card 2\): The template broke.*a, row 1 \(Card 1\)/s,
  );
});

test('a fault that shows only in painting fails', async () => {
  const paint = () => {
    throw new Error('No brush');
  };
  expect(await failureOf(expect(<Draw width={9} height={9} paint={paint} />).toRenderCleanly())).toContain('No brush');
});

test('formatTree gives a text snapshot', async () => {
  expect(formatTree(await render(<Chip />))).toMatchInlineSnapshot(`
    "Rectangle 200x120 at 0,0
      TextUniform#title 53.96x36.46 at 10,10 font 29.17
        | Cost
      TextUniform#value 180x40 at 10,46.46 font 29.17
        | 3
      Container#frame 200x120 at 0,0"
  `);
});
