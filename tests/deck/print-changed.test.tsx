import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, Card, defineDeck, Image, TextUniform } from 'deckle';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare } from '../../packages/deck/src/print/changed/compare.ts';
import { openPdf } from '../support/pdf.ts';
import { makePicture } from '../support/pixels.ts';
import { makeProject, ROOT, runCli, writeFiles } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';

function Face({ text, art = '' }) {
  if (text === 'fails') throw new Error('No such card');
  return (
    <Card padding="5mm">
      <TextUniform>{text}</TextUniform>
      {art && <Image src={art} width={8} />}
    </Card>
  );
}

const deckOf = (data, more = {}) =>
  defineDeck({
    name: 'd',
    data,
    copies: (row) => row.n ?? 1,
    front: ({ text, art }) => <Face text={text} art={art} />,
    back: ({ rear }) => rear && <Face text={rear} />,
    ...more,
  });

const row = (id, more = {}) => ({ id, name: id, text: id.toUpperCase(), ...more });
const [a, b, c] = [row('a', { n: 2 }), row('b'), row('c')];
const brief = (cards) => cards.map(({ title, copies, reason }) => `${copies} ${title} ${reason}`);

function project() {
  const out = scratchFolder();
  const record = join(out, 'd', '.deckle-printed.json');
  const build = (data, options = {}, more = {}) => buildDeck(deckOf(data, more), { out, baseDir: out, ...options });
  return {
    out,
    record,
    build,
    print: (data, options = {}, more = {}) => build(data, { formats: ['pdf'], ...options }, more),
    /** The words on the pages of changed.pdf, and the two lists. */
    async changed(data, options = {}, more = {}) {
      const { errors, changes } = await build(data, { changed: true, ...options }, more);
      expect(errors).toEqual([]);
      const [{ file, print, takeOut }] = changes;
      const pdf = file && (await openPdf(readFileSync(file)));
      const pages = await Promise.all(Array.from({ length: pdf?.pageCount ?? 0 }, (_, at) => pdf.text(at + 1)));
      return { words: pages.join(' ').match(/\S+/g) ?? [], print: brief(print), takeOut: brief(takeOut) };
    },
  };
}

const NOTHING = { words: [], print: [], takeOut: [] };

describe('what is printed, and what is taken out', () => {
  test('everything at first, then nothing, and the old file goes', async () => {
    const { changed, out } = project();
    expect(await changed([a, b])).toEqual({ words: ['A', 'A', 'B'], print: ['2 a new', '1 b new'], takeOut: [] });
    expect(await changed([a, b])).toEqual(NOTHING);
    expect(existsSync(join(out, 'd', 'changed.pdf'))).toBe(false);
    expect((await changed([a, b], { since: 0 })).words).toEqual(['A', 'A', 'B']);
  });

  const before = [a, b, { ...c, rear: 'X' }];
  test.each([
    ['a front', [{ ...a, text: 'Z' }, b, before[2]], 'Z Z', ['2 a front'], ['2 a front']],
    ['a back', [a, b, { ...c, rear: 'Y' }], 'C Y', ['1 c back'], ['1 c back']],
    ['a back that goes', [a, b, c], 'C', ['1 c back'], ['1 c back']],
    ['more and fewer', [{ ...a, n: 1 }, { ...b, n: 3 }, before[2]], 'B B', ['2 b copies'], ['1 a copies']],
    ['no copies', [{ ...a, n: 0 }, b, before[2]], '', [], ['2 a removed']],
    ['a name', [{ ...a, name: 'z', text: 'Z', n: 1 }, b, before[2]], 'Z', ['1 z front'], ['2 a front']],
    ['the order', before.toReversed(), '', [], []],
    ['ids alone', [{ ...a, id: 'b' }, { ...b, id: 'q' }, before[2]], '', [], []],
  ])('%s', async (_, data, words, print, takeOut) => {
    const deck = project();
    await deck.print(before);
    expect(await deck.changed(data)).toEqual({ words: words.match(/\S+/g) ?? [], print, takeOut });
    expect(await deck.changed(data)).toEqual(NOTHING);
  });

  test('a row that is put above cards which are named by their rows', async () => {
    const { print, changed } = project();
    await print([{ text: 'A' }, { text: 'B' }]);
    const found = await changed([{ text: 'N' }, { text: 'A' }, { text: 'B' }]);
    expect(found).toMatchObject({ words: ['N'], print: [expect.stringMatching(/new$/)], takeOut: [] });
  });

  test('no dpi or print option changes a card, nor does a back that is not printed', async () => {
    const { print, changed } = project();
    await print(before);
    expect(await changed(before, { dpi: 72, bleed: '2mm' }, { print: { page: 'a3', gap: 9 } })).toEqual(NOTHING);
    expect(await changed([a, b, { ...c, rear: 'Y' }], {}, { print: { duplex: false } })).toEqual(NOTHING);
  });

  test('after any change the box holds the deck, and no card is both printed and taken out', () => {
    const design = fc.tuple(fc.constantFrom(...'wxyz'), fc.integer({ min: 1, max: 3 }));
    const boxes = fc
      .dictionary(fc.constantFrom(...'abcde'), design)
      .map(
        (cards) =>
          new Map(Object.entries(cards).map(([id, [look, copies]]) => [id, { title: look, copies, front: { look } }])),
      );
    const paper = (cards) => [...cards].flatMap(({ title, copies }) => Array(copies).fill(title));
    const property = fc.property(boxes, boxes, fc.subarray([...'abcde']), (old, now, hidden) => {
      for (const id of hidden) now.delete(id);
      const { print, takeOut, after } = compare(old, now, { leftOut: new Set(hidden), withBacks: true });
      expect(paper([...old.values(), ...print]).sort()).toEqual(paper([...after.values(), ...takeOut]).sort());
      expect(paper(print).filter((look) => paper(takeOut).includes(look))).toEqual([]);
      if (!hidden.length) expect(after).toEqual(now);
    });
    fc.assert(property, { seed: 20, numRuns: 300 });
  });
});

describe('what counts as a print', () => {
  const edited = [
    { ...a, text: 'Y' },
    { ...b, text: 'Z' },
  ];

  test('not pictures, nor sheets without record', async () => {
    const { print, build, changed } = project();
    await print([a, b], { formats: ['sheets'], dpi: 10 });
    await build(edited, { dpi: 10 });
    await print(edited, { record: false });
    await changed(edited, { record: false });
    expect((await changed(edited)).words).toEqual(['Y', 'Y', 'Z']);
  });

  test('with only, just those cards', async () => {
    const { print, changed } = project();
    await print([a, b, c]);
    expect(await changed(edited, { only: 'b' })).toEqual({
      words: ['Z'],
      print: ['1 b front'],
      takeOut: ['1 b front'],
    });
    await print([...edited, row('e')], { only: 'e' });
    expect(await changed([...edited, row('e')])).toMatchObject({
      words: ['Y', 'Y'],
      takeOut: ['2 a front', '1 c removed'],
    });
  });

  test('not a build in which a card fails, be it of another deck, nor one without cards', async () => {
    const { print, build, changed, out, record } = project();
    await print([a, b]);
    const stored = readFileSync(record, 'utf8');
    const failing = row('c', { text: 'fails' });
    expect((await build([...edited, failing], { changed: true })).skipped).toEqual([{ deck: 'd', format: 'changed' }]);
    expect((await buildDeck([deckOf(edited), deckOf([failing], { name: 'e' })], { out, changed: true })).ok).toBe(
      false,
    );
    await build([], { changed: true });
    expect(readFileSync(record, 'utf8')).toBe(stored);
    expect((await changed(edited)).words).toEqual(['Y', 'Y', 'Z']);
  });

  test('since goes back past sheets that never reached paper', async () => {
    const { print, build, changed } = project();
    await print([a, b]);
    await print([edited[0], b]);
    expect((await changed(edited, { since: 1 })).words).toEqual(['Y', 'Y', 'Z']);
    expect(await changed(edited, { since: '2999-01-01' })).toEqual(NOTHING);
    expect((await changed(edited, { since: '2001-01-01' })).print).toEqual(['2 a new', '1 b new']);
    const { errors } = await build(edited, { changed: true, since: 9 });
    expect(errors[0].message).toMatch('has no print 9 on record. Its prints run from 1 to 3.');
    await expect(build(edited, { changed: true, since: '2026-02-30' })).rejects.toThrow(
      'the number of a print, or a day',
    );
  });

  test('each language has its own, and the base has one under either name', async () => {
    const { print, changed } = project();
    const more = { languages: ['en', 'de'] };
    const data = (text) => [
      { ...a, text_de: 'Ä' },
      { ...b, text_de: text },
    ];
    await print(data('Ö'), { lang: 'all' }, more);
    expect(await changed(data('Ü'), {}, more)).toEqual(NOTHING);
    expect((await changed(data('Ü'), { lang: 'de' }, more)).words).toEqual(['Ü']);
  });
});

describe('the record', () => {
  // Its fingerprints name a painter that never was, as those of an earlier release would.
  test('of version 1 knows its cards in any later release, and sees what changed', async () => {
    const { changed, out } = project();
    const fixture = join(ROOT, 'tests', 'fixtures', 'printed-v1');
    const data = [a, { ...b, art: 'art.png' }, { ...c, rear: 'X' }];
    cpSync(fixture, out, { recursive: true });
    expect(await changed(data, { record: false })).toEqual(NOTHING);
    expect((await changed(data, { record: false, since: 1 })).takeOut).toEqual(['1 old removed']);
    writeFileSync(
      join(out, 'art.png'),
      await makePicture(8, 8, () => [0, 0, 9, 255])
        .png()
        .toBuffer(),
    );
    expect((await changed(data.with(2, { ...c, rear: 'Y' }))).print).toEqual(['1 b front', '1 c back']);
  });

  test.each([
    ['{"version":1,"prints":[{"number":1', 'is damaged. Restore it, or remove it'],
    ['{"version":1,"prints":[{"number":1,"cards":[7]}]}', 'is damaged'],
    ['{"version":2}', 'A later version of Deckle wrote'],
  ])('%s is refused, and never overwritten', async (text, message) => {
    const { print, build, out, record } = project();
    writeFiles(out, { 'd/.deckle-printed.json': text });
    expect((await build([a], { changed: true })).errors[0].message).toMatch(message);
    expect([(await print([a])).ok, readFileSync(record, 'utf8')]).toEqual([true, text]);
  });
});

test('the command lists both', async () => {
  const folder = makeProject({
    'cards.csv': 'id,name,n\n1,Orc,3\n2,Elf,1\n3,Imp,2\n',
    'deck.tsx': `import { Card, TextUniform, defineDeck } from 'deckle';
      export default defineDeck({ data: 'cards.csv', copies: 'n', front: ({ name }) => <Card padding="5mm"><TextUniform>{name}</TextUniform></Card> });`,
  });
  await runCli(folder, 'build', '--format', 'pdf');
  writeFiles(folder, { 'cards.csv': 'id,name,n\n3,Imp,5\n1,Ogre,3\n' });
  const { stdout } = await runCli(folder, 'build', '--changed');
  expect(
    stdout
      .replace(/\d{4}-[\d -]+:\d\d/, 'TIME')
      .replaceAll('\\', '/')
      .match(/^Deck.*?(?=\n\n)/ms)[0],
  ).toBe(
    `Deck deck, since print 1, print.pdf of TIME:
Print 6 cards, in out/deck/changed.pdf:
  3 x "Imp" (row 2): more copies
  3 x "Ogre" (row 3): new front
Take out 4 cards:
  3 x "Orc" (was row 2): old front
  1 x "Elf" (was row 3): no longer in the deck
If print 1 never reached paper, add --since 0 (every card).`,
  );
});
