import { join } from 'node:path';
import { checkDeck } from '@deckle/deck';
import { buildDeck, Card, Draw, defineDeck, render, TextUniform } from 'deckle';
import { type ReactNode, useEffect } from 'react';
import { expect, test, vi } from 'vitest';
import { layOut } from '../../packages/renderer/src/layout/lay-out.ts';
import { contentsOf, makeProject } from '../support/project.ts';

vi.mock('../../packages/renderer/src/layout/lay-out.ts', { spy: true });

const words = (count: number) => 'draw a card '.repeat(count).trim();

function Face({
  text,
  size = 40,
  group,
  children,
}: {
  text: string;
  size?: number;
  group?: string;
  children?: ReactNode;
}) {
  return (
    <Card size={[320, 320]} safe={0} padding={20}>
      <TextUniform id="rules" width={280} height={150} fit="shrink" fitGroup={group} font={{ size }}>
        {text}
      </TextUniform>
      {children}
    </Card>
  );
}

const sizeAlone = async (text: string) => (await render(<Face text={text} />)).find('rules')?.fontSize as number;

function setUp() {
  const data = [1, 2, 9, 1].map((count, index) => ({ name: 'abcd'[index] as string, text: words(count) + index }));
  const deck = defineDeck({ name: 'd', data, front: ({ text }) => <Face text={text} group="rules" /> });
  const folder = makeProject();
  async function build(out = 'out', options = {}) {
    vi.mocked(layOut).mockClear();
    const report = await buildDeck(deck, { out: join(folder, out), dpi: 100, ...options });
    const layouts = vi.mocked(layOut).mock.calls.length;
    return { ...report, layouts, pictures: contentsOf(join(folder, out, 'd/png')) };
  }
  return { data: data as [(typeof data)[0], (typeof data)[0], (typeof data)[0]], build, folder };
}

test('every card has the size of the longest, and the report names that', async () => {
  const { data, build, folder } = setUp();
  const size = await sizeAlone(data[2].text);
  const { fitGroups, pictures, warnings } = await build();
  expect(size).toBeLessThan(30);
  expect(warnings).toEqual([]);
  expect(fitGroups).toEqual([
    { deck: 'd', name: 'rules', fontSize: size, shrunk: true, card: 'c', row: 3, side: 'front' },
  ]);
  const front = ({ text }: { text: string }) => (
    <Face text={text} group="rules">
      <TextUniform x={30} y={250} opacity={0} fitGroup="rules" font={{ size }}>
        x
      </TextUniform>
    </Face>
  );
  await buildDeck(defineDeck({ name: 'd', data: [data[0]], front }), { out: join(folder, 'held'), dpi: 100 });
  expect(contentsOf(join(folder, 'held/d/png'))['a.png']).toBe(pictures['a.png']);
});

test('only gives the picture of a full build', async () => {
  const { build } = setUp();
  const [full, one] = [await build(), await build('one', { only: 'a' })];
  expect(one.pictures).toEqual({ 'a.png': full.pictures['a.png'] });
  expect(one.fitGroups).toEqual(full.fitGroups);
});

test('an edit lays out the other cards only if it changes the size', async () => {
  const { data, build } = setUp();
  const cold = await build();
  expect(await build()).toMatchObject({ layouts: 0, cached: 4, fitGroups: cold.fitGroups });
  data[0].text = words(3);
  // Once to learn what it needs, and once to draw it.
  expect(await build()).toMatchObject({ layouts: 2, cached: 3 });
  for (const count of [14, 2]) {
    data[2].text = words(count);
    const kept = await build();
    expect(kept).toMatchObject({ layouts: 5, cached: 0 });
    expect(kept.pictures).toEqual((await build(`fresh${count}`)).pictures);
  }
});

test('components run once each, in row order, though the first group comes late', async () => {
  const [ran, mounted] = [[] as string[], new Set<string>()];
  const data = Array.from({ length: 70 }, (_, n) => ({ n }));
  const sideOf = (side: string) =>
    function Side({ n }: { n: number }) {
      const name = `${n} ${side}`;
      ran.push(name);
      useEffect(() => {
        mounted.add(name);
        return () => void mounted.delete(name);
      });
      const paint = () => expect(mounted).toContain(name);
      return (
        <Face text={words(n === 66 && side === 'back' ? 9 : 1)} group={n > 4 && n % 3 === 0 ? 'rules' : undefined}>
          {n === 60 && <Draw width={9} height={9} paint={paint} />}
        </Face>
      );
    };
  const deck = defineDeck({ data, front: sideOf('front'), back: sideOf('back') });
  const report = await checkDeck(deck);
  expect(ran).toEqual(data.flatMap(({ n }) => [`${n} front`, `${n} back`]));
  expect(report).toMatchObject({ errors: [], fitGroups: [{ row: 67, side: 'back' }] });
  await checkDeck(deck, { only: '7' });
  expect(mounted.size).toBe(0);
});

test('without a group, only runs no other card', async () => {
  const front = vi.fn(({ text }: { text: string }) => <Face text={text} />);
  const report = await checkDeck(defineDeck({ data: setUp().data, front }), { only: 'b' });
  expect([front.mock.calls.length, report.fitGroups]).toEqual([1, []]);
});

test('a card that fails is reported once, and has no say', async () => {
  function front({ name, text }: { name: string; text: string }) {
    if (name === 'c') throw new Error('Broken.');
    return <Face text={text} group="rules" size={name === 'd' ? -1 : 40} />;
  }
  const deck = defineDeck({ data: setUp().data, front, back: () => null });
  const report = await checkDeck(deck);
  expect(report.errors.map(({ card }) => card)).toEqual(['c', 'd']);
  expect(report.fitGroups).toMatchObject([{ fontSize: 40, shrunk: false }]);
  expect(await checkDeck(deck, { only: 'a' })).toMatchObject({ ok: true, fitGroups: report.fitGroups });
});

test('each language has its own size', async () => {
  const data = [
    { text: words(9), 'text (de)': 'a' },
    { text: 'a', 'text (de)': words(14) },
  ];
  const deck = defineDeck({ data, languages: ['en', 'de'], front: ({ text }) => <Face text={text} group="rules" /> });
  expect((await checkDeck(deck, { lang: 'all' })).fitGroups).toMatchObject([
    { lang: 'en', row: 1, fontSize: await sizeAlone(words(9)) },
    { lang: 'de', row: 2, fontSize: await sizeAlone(words(14)) },
  ]);
});
