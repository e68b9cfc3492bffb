import { defineDeck, z } from 'deckle';
import { deckStats, drawOdds } from 'deckle/game';
import { describe, expect, test } from 'vitest';
import { DECKS_IN_LINE, makeRows } from '../support/priced-decks.ts';

const front = () => null;
const statsOf = (data, options = {}, more = {}) => deckStats(defineDeck({ data, front, ...more }), options);
const column = (stats, name) => stats.columns.find((one) => one.name === name);
const names = (list) => list.map(({ name }) => name);

describe('drawOdds', () => {
  const choose = (n, k) =>
    k > n ? 0n : Array.from({ length: k }).reduce((ways: bigint, _, i) => (ways * BigInt(n - i)) / BigInt(i + 1), 1n);

  test('equals the count of hands', () => {
    expect(drawOdds({ size: 60, copies: 4, drawn: 7 })).toBeCloseTo(0.3995, 6);
    for (const size of [0, 1, 9])
      for (let copies = 0; copies <= size; copies++)
        for (let drawn = 0; drawn <= size; drawn++)
          for (let atLeast = 0; atLeast <= drawn + 1; atLeast++) {
            let hands = 0n;
            for (let hits = atLeast; hits <= drawn; hits++)
              hands += choose(copies, hits) * choose(size - copies, drawn - hits);
            expect(drawOdds({ size, copies, drawn, atLeast })).toBeCloseTo(
              Number(hands) / Number(choose(size, drawn)),
              13,
            );
          }
  });

  test('neither overflows nor loses a small chance', () => {
    expect(drawOdds({ size: 2e6, copies: 1e6, drawn: 100_001, atLeast: 50_001 })).toBeCloseTo(0.5, 10);
    expect(drawOdds({ size: 500, copies: 60, drawn: 60, atLeast: 60 }) * Number(choose(500, 60))).toBeCloseTo(1, 10);
  });

  test('refuses what no pile can do', () => {
    expect(() => drawOdds({ size: 5, copies: 6, drawn: 1 })).toThrow(
      'copies must be a whole number from 0 up to 5, but is 6.',
    );
    expect(() => drawOdds({ size: 5, copies: 1, drawn: 1.5 })).toThrow('drawn must be a whole number');
  });
});

describe('counts', () => {
  const data = [
    {
      name: 'Imp',
      type: 'unit',
      cost: '{1}{R}',
      qty: 3,
      power: '2',
      text: 'Haste. Gain {R}{R}.',
      tags: 'Fiend, Small',
    },
    { name: 'Ogre', type: 'unit', cost: '{4}{R}', qty: 1, power: 'X', text: 'Haste, trample', tags: 'Giant' },
    {
      name: 'Bolt',
      type: 'spell',
      cost: '2{R}',
      qty: 2,
      power: '4,5',
      text: '<b>Burn 2:</b> a Giant burns.',
      tags: '',
    },
    { name: 'Hill', type: 'land', cost: '', qty: 4, power: '', text: '', tags: '' },
    { name: 'Draft', type: 'unit', cost: '{9}', qty: 0, power: '9', text: '', tags: '' },
  ];

  test('go by copies, and are plain JSON', async () => {
    const stats = await statsOf(data, { keywords: ['gain', 'flying'] }, { copies: 'qty' });
    expect(JSON.parse(JSON.stringify(stats))).toStrictEqual(stats);
    expect(stats).toMatchObject({ cards: 4, copies: 10 });
    expect(column(stats, 'cost')).toMatchObject({
      kind: 'icons',
      blank: 4,
      summary: { min: 2, median: 2, mean: 2.5, max: 5 },
    });
    expect(column(stats, 'power').values.map(({ value, copies }) => `${value}×${copies}`)).toEqual([
      '2×3',
      '4.5×2',
      'X×1',
    ]);
    expect(stats.comparisons).toEqual([
      {
        column: 'cost',
        by: 'type',
        labels: ['2', '5', '(blank)'],
        groups: [
          { label: 'unit', copies: [3, 1, 0], mean: 2.75 },
          { label: 'land', copies: [0, 0, 4] },
          { label: 'spell', copies: [2, 0, 0], mean: 2 },
        ],
      },
    ]);
    expect(stats.icons.filter(({ word }) => word === '{R}')).toEqual([
      { word: '{R}', column: 'cost', cards: 3, copies: 6, uses: 8 },
      { word: '{R}', column: 'text', cards: 1, copies: 3, uses: 6 },
    ]);
    const keywords = Object.fromEntries(stats.keywords.map(({ word, copies }) => [word, copies]));
    expect(keywords).toEqual({ Haste: 4, Burn: 2, Fiend: 3, Small: 3, Giant: 3, gain: 3, flying: 0 });
  });

  test("take the schema's values, and join many numbers in ranges", async () => {
    const rows = Array.from({ length: 50 }, (_, n) => ({ n, odd: n % 2 === 1 }));
    const schema = z.object({ n: z.number().transform((n) => n * 2) });
    const { labels, groups } = (await statsOf(rows, { compare: [['N', 'odd']] }, { schema })).comparisons[0];
    expect([labels.length, labels[9], groups[0].copies[0], groups[1].mean]).toEqual([10, '90 to 99', 3, 50]);
  });

  test('bad options are named, and an empty deck is no fault', async () => {
    await expect(statsOf(data, { cost: 'cots' })).rejects.toThrow('has no column "cots". Did you mean "cost"?');
    await expect(statsOf(data, { compare: ['cost', 'type'] })).rejects.toThrow('a list of pairs of columns');
    await expect(deckStats([] as never)).rejects.toThrow('one deck from defineDeck()');
    expect((await statsOf([])).notes[0]).toMatch('gives no cards');
  });
});

describe('near duplicates', () => {
  const pairs = ({ duplicates }) =>
    duplicates.map(({ name, like, differs }) => `${name}~${like.name} ${differs}`.trim());

  test('are the same card again, or one small change away', async () => {
    const rows = [
      ['A', 2, 2, 'When this dies, draw a card.'],
      ['B', 2, 2, 'when this <b>dies</b>, draw a card'],
      ['C', 3, 2, 'When this dies, draw a card.'],
      ['D', 5, 5, 'When this dies, draw a card.'],
      ['E', 1, 0, 'Deal 3 damage.'],
      ['F', 1, 0, 'Deal 4 damage.'],
      ['G', 2, 0, 'Deal 6 damage.'],
      ['H', 4, 4, ''],
      ['I', 4, 5, ''],
      ['J', 4, 4, ''],
    ].map(([name, cost, power, text]) => ({ name, cost, power, text, flavor: `Of ${name}`, art: `${name}.png` }));
    expect(pairs(await statsOf(rows))).toEqual(['B~A', 'C~A cost', 'F~E text', 'J~H']);
  });

  test("are not hidden by a deck's own ids, or by translations", async () => {
    const data = ['A', 'B'].map((name) => ({
      name,
      'name (de)': `${name}e`,
      serial: `S-${name}`,
      text: 'Draw a card.',
    }));
    expect(pairs(await statsOf(data, {}, { id: 'serial', languages: ['en', 'de'] }))).toEqual(['B~A']);
  });

  test('are found among thousands, and not in a pack of playing cards', async () => {
    const word = (random) => Array.from({ length: 2 }, () => 'abcdefghijklmnop'[Math.floor(random() * 16)]).join('');
    const rows = makeRows(3000, 1, (_, { random }) => ({
      text: Array.from({ length: 12 }, () => word(random)).join(' '),
    }));
    rows.push({ ...rows[17], name: 'Twin', text: rows[17].text.replace(/\w+/, 'other') });
    expect(pairs(await statsOf(rows))).toEqual(['Twin~Card 17 text']);
    const pack = [...'♠♥♦♣'].flatMap((suit) => [...'A23456789JQK'].map((rank) => ({ suit, rank })));
    expect(pairs(await statsOf(pack))).toEqual([]);
  });
});

describe('numbers against cost', () => {
  test.each(Object.keys(DECKS_IN_LINE))('%s: few false alarms, and a planted card is found', async (kind) => {
    let [alarms, found] = [0, 0];
    for (let seed = 1; seed <= 20; seed++) {
      const rows = makeRows(48, seed, DECKS_IN_LINE[kind]);
      if ((await statsOf(rows)).outliers.length) alarms++;
      rows[7].power += seed % 2 ? 14 : -14;
      if (names((await statsOf(rows)).outliers).join() === 'Card 7') found++;
    }
    expect(alarms).toBeLessThanOrEqual(2);
    expect(found).toBeGreaterThanOrEqual(18);
  });

  test('several do not hide each other or bend the fit, nor does a mistyped cost', async () => {
    const rows = makeRows(60, 3, DECKS_IN_LINE.line);
    for (const card of [1, 2, 3]) Object.assign(rows[card], { cost: 1, power: 15 });
    Object.assign(rows[4], { cost: 30, power: 7 });
    const { outliers, fits } = await statsOf(rows);
    expect(names(outliers).sort()).toEqual(['Card 1', 'Card 2', 'Card 3', 'Card 4']);
    const [low, high] = fits[0].terms[0].interval;
    expect([low < 2, high > 2, high - low < 0.5]).toEqual([true, true, true]);
    expect(outliers.find(({ row }) => row === 2).expected).toBeCloseTo(3, 0);
  });

  test('a cost may be spread over columns', async () => {
    const rows = Array.from({ length: 24 }, (_, n) => ({
      wood: n % 4,
      gold: n % 3,
      vp: (n % 4) + 3 * (n % 3) + (n === 5 ? 4 : 0),
    }));
    expect((await statsOf(rows, { cost: ['wood', 'gold'] })).outliers).toMatchObject([{ row: 6, cost: 3, value: 11 }]);
  });

  test('it says why it cannot judge', async () => {
    const notesOf = async (rows) => (await statsOf(rows)).notes.join();
    expect(await notesOf([{ power: 1 }])).toMatch('no column is headed Cost');
    expect(await notesOf(makeRows(5, 1, DECKS_IN_LINE.line))).toMatch('takes 8 cards with a cost, and there are 5');
    expect(await notesOf(makeRows(20, 1, (power) => ({ cost: 2, power })))).toMatch('not judged on 20 cards');
    expect(await notesOf([...makeRows(9, 1, DECKS_IN_LINE.line), { cost: '{X}{G}', power: 50 }])).toMatch(
      'no fixed amount: 1 card',
    );
  });
});
