import { join } from 'node:path';
import { checkDeck, planDeck } from '@deckle/deck';
import { buildDeck, Card, type CardInfo, defineDeck, render, TextUniform, useCard, z } from 'deckle';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { makeProject } from '../support/project.ts';

const CSV = 'Id,Name,Cost,Copies\na1,Orc,3,2\n\na2,Elf,1,1\na3,Draft,9,0\na4,Imp,2,1\n';
const schema = z.object({ name: z.string(), cost: z.number() });
const base = { data: 'cards.csv', schema, copies: 'copies', front: () => <Card size={[90, 90]} /> };
const project = (csv = CSV) => ({ baseDir: makeProject({ 'cards.csv': csv }) });

type Row = z.infer<typeof schema>;

describe('useCard', () => {
  function watched() {
    const seen: (CardInfo | undefined)[] = [];
    function Note() {
      seen.push(useCard());
      return <Card size={[90, 90]} />;
    }
    return { seen, Note, deck: defineDeck({ ...base, name: 'd', front: () => <Note />, back: <Note /> }) };
  }

  test('counts designs, on both sides, in a build, a check and with only', async () => {
    const { seen, deck } = watched();
    const { baseDir } = project();
    await buildDeck(deck, { baseDir, out: join(baseDir, 'out'), dpi: 20 });
    const all = seen.splice(0);
    expect(all.map((card) => `${card?.name} ${card?.row} ${card?.index}/${card?.total} ${card?.side}`)).toEqual(
      ['Orc 2 0/3', 'Elf 4 1/3', 'Imp 6 2/3'].flatMap((card) => [`${card} front`, `${card} back`]),
    );
    expect(all[0]).toEqual({ deck: 'd', name: 'Orc', row: 2, index: 0, total: 3, side: 'front', lang: undefined });
    await checkDeck(deck, { baseDir, only: 'Imp' });
    expect(seen).toEqual(all.slice(4));
  });

  test('is undefined outside a deck', async () => {
    const { seen, Note } = watched();
    await render(<Note />);
    expect(seen).toEqual([undefined]);
  });
});

describe('rows', () => {
  const byCost = (a: Row, b: Row) => a.cost - b.cost;
  const pick = ({ name, cost }: Row) => ({ title: `Big ${name}`, price: cost * 2 });

  test.each<[string, (rows: Row[]) => object[] | Promise<object[]>, string]>([
    ['filter', (rows) => rows.filter(({ cost }) => cost < 3), 'Elf 4, Imp 6'],
    ['sort', (rows) => rows.sort(byCost), 'Elf 4, Imp 6, Orc 2'],
    ['a spread', (rows) => [...rows].sort(byCost).map((row) => ({ ...row, name: 'X' })), 'X 4, X-2 6, X-3 2'],
    ['new objects', (rows) => rows.toSorted(byCost).slice(1).map(pick), 'Imp 6, Orc 2'],
    ['flatMap', (rows) => rows.slice(2).flatMap(() => [{ name: 'a' }, { name: 'b' }]), 'a 6, b 6'],
    ['a clone', (rows) => structuredClone(rows).reverse(), 'Imp 6, Elf 4, Orc 2'],
    ['added rows', (rows) => [{ name: 'Joker', cost: 3 }, ...rows.slice(2), {}], 'Joker 0, Imp 6, added 0'],
    ['a promise', async (rows) => rows.slice(1, 2), 'Elf 4'],
  ])("keeps the sheet's row numbers through %s", async (_, rows, expected) => {
    const { cards } = await planDeck(defineDeck({ ...base, rows }), project());
    expect(cards.map(({ name, row }) => `${name} ${row}`).join(', ')).toBe(expected);
    expect(cards.flatMap(({ values }) => Object.getOwnPropertySymbols(values))).toEqual([]);
  });

  test("gives the template its props and their type, and a problem the sheet's row", async () => {
    const deck = defineDeck({
      data: 'cards.csv',
      schema,
      copies: 'copies',
      rows: (rows) => rows.toSorted(byCost).map(pick),
      front(props) {
        expectTypeOf(props).toEqualTypeOf<{ title: string; price: number }>();
        return <TextUniform width={props.price === 6 ? 'wide' : 900}>{props.title}</TextUniform>;
      },
    });
    const { errors, cards } = await checkDeck(deck, project());
    expect(errors).toMatchObject([{ card: 'Orc', row: 2 }]);
    expect(cards.map(({ row }) => row)).toEqual([4, 6]);
  });

  test("leaves an array's own rows as they were", async () => {
    const data = [{ name: 'b' }, { name: 'a' }];
    const rows = (all: typeof data) => all.reverse().map((row) => Object.assign(row, { name: `${row.name}!` }));
    const { cards } = await planDeck(defineDeck({ data, rows, front: base.front }));
    expect(cards.map(({ title, row }) => title + row)).toEqual(['a!2', 'b!1']);
    expect(data).toEqual([{ name: 'b' }, { name: 'a' }]);
  });

  test('says what is wrong with its result', async () => {
    const plan = (rows: () => unknown) => planDeck(defineDeck({ ...base, rows: rows as never }), project());
    await expect(plan(() => undefined)).rejects.toThrow('must return an array of rows, but returns undefined');
    await expect(plan(() => [{}, null])).rejects.toThrow('item 1 is null. To leave a row out, use filter.');
    expect((await plan(() => [])).warnings[0]?.message).toContain("the deck's rows leaves none");
  });
});

describe('id', () => {
  const idsOf = async (more: object, csv?: string) =>
    (await planDeck(defineDeck({ ...base, ...more }), project(csv))).cards.map(({ id }) => id);
  const DOUBLED = 'Id,Name,Cost,Copies\n7,Orc,1,\n7,Elf,1,\n,Imp,1,\n';

  test('is the named column, else the column id, else the name', async () => {
    expect(await idsOf({ id: 'cost' })).toEqual(['3', '1', '2']);
    expect(await idsOf({})).toEqual(['a1', 'a2', 'a4']);
    expect(await idsOf({}, 'Name,Cost,Copies\nOrc,1,\nOrc,2,\n')).toEqual(['Orc', 'Orc-2']);
    expect(await idsOf({}, DOUBLED)).toEqual(['7', '7#2', 'Imp']);
    await expect(idsOf({ id: 'nmae' })).rejects.toThrow(/id names the column "nmae".*Did you mean "name"/);
  });

  test('a doubled one is a warning if the deck names the column, and else a notice', async () => {
    const message = expect.stringContaining('"7" in rows 2, 3');
    const named = await checkDeck(defineDeck({ ...base, id: 'id' }), project(DOUBLED));
    expect(named).toMatchObject({ ok: false, warnings: [{ code: 'data', message }] });
    const found = await checkDeck(defineDeck(base), project(DOUBLED));
    expect(found).toMatchObject({ ok: true, notices: [{ code: 'duplicate-id', message }] });
  });

  test('cards that rows makes of one row are no duplicates', async () => {
    const deck = defineDeck({ ...base, id: 'id', rows: (rows) => rows.slice(0, 1).flatMap((row) => [row, row]) });
    const { cards, warnings } = await planDeck(deck, project());
    expect([cards.map(({ id }) => id), warnings]).toEqual([['a1', 'a1#2'], []]);
  });
});
