import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planDeck } from '@deckle/deck';
import { Circle, defineDeck, render, Span, TextMarkup, z } from 'deckle';
import type { ReactNode } from 'react';
import { expect, test } from 'vitest';
import { runsCell, xlsx } from '../fixtures/rows/workbooks.ts';
import { scratchFolder } from '../support/scratch.ts';

function save(name: string, rules: string, qty: string): string {
  const file = join(scratchFolder(), 'cards.xlsx');
  writeFileSync(
    file,
    xlsx([
      ['Name', 'Rules', 'Qty'],
      [name, rules, qty],
    ]),
  );
  return file;
}
const bold = (text: string) => runsCell([['<b/>', text]]);
const front = () => null;

test('a deck takes its names and copies from the plain text', async () => {
  const deck = { data: save(bold('Salt &amp; Sea'), 'x', bold('2')), richText: true, copies: 'qty', front };
  const plan = await planDeck(defineDeck(deck));
  expect(plan.warnings).toEqual([]);
  expect(plan.cards).toMatchObject([{ title: 'Salt & Sea', copies: 2, values: { name: '<b>Salt &amp; Sea</b>' } }]);
  const named = await planDeck(defineDeck({ ...deck, fileName: (row) => row.name }));
  const plain = await planDeck(defineDeck({ ...deck, richText: false }));
  expect([plan, named].map(({ cards }) => cards[0]?.name)).toEqual(Array(2).fill(plain.cards[0]?.name));
});

test('a struck number of copies warns, though the schema does not read it', async () => {
  const data = save('A', 'x', runsCell([['<strike/>', '3'], '2']));
  const plan = await planDeck(defineDeck({ data, schema: z.object({ name: z.string() }), copies: 'qty', front }));
  expect(plan.warnings).toMatchObject([{ message: expect.stringContaining('C2 ("32"') }]);
});

test('a styled cell draws as the same spans would, with its icons', async () => {
  const rules = runsCell(['&lt;i&gt; *a* {G} ', ['<b/><color rgb="FFC00000"/>', 'Fly']]);
  const { cards } = await planDeck(defineDeck({ data: save('A', rules, '1'), richText: ['rules'], front }));
  const icon = <Circle radius={10} fill="gold" />;
  const draw = async (children: ReactNode) =>
    (
      await render(
        <TextMarkup width={400} markdown icons={{ '{G}': icon }}>
          {children}
        </TextMarkup>,
      )
    ).toBuffer('png');
  const expected = (
    <>
      {'&lt;i> \\*a\\* '}
      {icon}{' '}
      <Span color="#c00000" font={{ weight: 'bold' }}>
        Fly
      </Span>
    </>
  );
  expect((await draw(cards[0]?.values.rules as string)).equals(await draw(expected))).toBe(true);
});

test.each(['_a_ __b__ ~~c~~', '- a\n• b\n  - c', '1. a\n1. b', String.raw`a\\b \- \_c_ \*`, 'snake_case ~ 1.5 - 2'])(
  'the cell %j is printed as typed under full markdown, and names its card',
  async (typed) => {
    const data = join(scratchFolder(), 'cards.csv');
    writeFileSync(data, `Name\n"${typed}"`);
    const [rich, plain] = await Promise.all(
      [true, false].map(async (richText) => (await planDeck(defineDeck({ data, richText, front }))).cards[0]),
    );
    const { tree } = await render(<TextMarkup markdown="full">{rich?.values.name as string}</TextMarkup>);
    expect(tree.lines).toEqual(typed.split('\n'));
    expect(rich?.name).toBe(plain?.name);
  },
);

test('an icon whose key has the marks of markdown is still drawn', async () => {
  const data = save('A', '• Pay {_}, ~~ or _G_.', '1');
  const { cards } = await planDeck(defineDeck({ data, richText: ['rules'], front }));
  const icons = Object.fromEntries(['•', '{_}', '~~', '_G_'].map((key) => [key, <Circle radius={10} />]));
  const { tree } = await render(
    <TextMarkup markdown="full" icons={icons}>
      {cards[0]?.values.rules as string}
    </TextMarkup>,
  );
  expect(tree.lines).toEqual(['\uFFFC Pay \uFFFC, \uFFFC or \uFFFC.']);
});
