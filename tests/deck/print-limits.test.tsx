import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, Card, Circle, Draw, defineDeck, Image, printSheets, Rectangle, TextUniform } from 'deckle';
import { use } from 'react';
import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { listFiles, makeProject, runCli } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';
import { until } from '../support/until.ts';

const rows = (length: number) => Array.from({ length }, (_, index) => ({ name: `c${index}` }));
const Never = () => expect.unreachable();
const countIn = (pdf: Buffer, text: string) => pdf.toString('latin1').split(text).length - 1;

describe('limits.pieces', () => {
  test.each(['pdf', 'sheets', 'tts'])('%s is refused before anything is drawn or written', async (format) => {
    const out = join(scratchFolder(), 'out');
    const deck = defineDeck({ data: rows(50), copies: 10_000, front: Never });
    await expect(buildDeck(deck, { out, formats: ['png', format] })).rejects.toMatchObject({
      code: 'limit',
      message: expect.stringMatching(/"deck" ask for 500,000 pieces in all; the limit is 100,000.* limits\.pieces/),
    });
    expect(existsSync(out)).toBe(false);
  });

  test('it counts only the chosen cards, and leaves other formats and decks alone', async () => {
    const deckOf = (name, length) => defineDeck({ name, data: rows(length), copies: 5, front: () => <Card /> });
    const build = (decks, options) =>
      buildDeck(decks, { out: scratchFolder(), dpi: 10, limits: { pieces: 10 }, formats: ['pdf'], ...options });
    expect((await build(deckOf('a', 3), { formats: ['png'] })).ok).toBe(true);
    expect((await build(deckOf('a', 3), { only: ['c0', 'c1'] })).ok).toBe(true);
    expect(await build([deckOf('a', 3), deckOf('b', 2)], {})).toMatchObject({
      errors: [{ deck: 'a', code: 'limit' }],
      cards: [{ deck: 'b' }, { deck: 'b' }],
    });
  });

  test('printSheets is refused before anything is drawn', async () => {
    const items = Array(11).fill({ front: <Never />, copies: 10_000 });
    await expect(printSheets(items)).rejects.toThrow('The items ask for 110,000 pieces in all');
  });

  test('check minds it for a deck that it lays on paper', async () => {
    const source = (print) => `import { Card, defineDeck } from 'deckle';
      export default defineDeck({ data: [{}, {}], copies: 6, front: () => <Card />, print: ${print} });`;
    const folder = makeProject({ 'a.tsx': source('{}'), 'b.tsx': source('undefined') });
    const [a, b] = await Promise.all(
      ['a.tsx', 'b.tsx'].map((file) => runCli(folder, 'check', file, '--limit', 'pieces=11')),
    );
    expect([a.code, a.stderr.includes('12 pieces'), b.code]).toEqual([1, true, 0]);
  });
});

describe('many copies', () => {
  test('pages that are alike are in the PDF once', async () => {
    const front = (
      <Card padding="5mm">
        <TextUniform>Gold</TextUniform>
      </Card>
    );
    const bytes = await (await printSheets([{ front, back: <Card fill="navy" />, copies: 10_000 }])).toBuffer();
    const pdf = await openPdf(bytes);
    expect([pdf.pageCount, (await pdf.text(2221)).match(/Gold/g).length, await pdf.text(2223)]).toEqual([
      2224,
      9,
      'Gold',
    ]);
    expect(new Set(bytes.toString('latin1').match(/\/Contents \d+/g)).size).toBe(4);
  });

  test('a large job holds each face, font and picture once, and its pages look as in a small one', async () => {
    const src = await sharp({ create: { width: 50, height: 50, channels: 3, background: 'teal' } })
      .png()
      .toBuffer();
    const face = (text: string, props = {}) => (
      <Card size={[200, 280]} padding={36} fill="gold" {...props}>
        <TextUniform font={{ size: 24 }}>{text}</TextUniform>
        <Image src={src} width={50} />
        <Rectangle x={20} y={70} width={60} height={40} fill="tomato" blend="multiply" />
      </Card>
    );
    const items = Array.from({ length: 400 }, (_, index) => ({
      front: face(index < 399 ? `No ${index}` : 'Zulu'),
      back: index ? undefined : face('Back', { landscape: true }),
      copies: 7,
    }));
    // With a gap, since only whole pages get patches where two bleeds touch.
    const options = { page: 'a6', bleed: 6, gap: 9, overspill: true };
    const bytes = await (await printSheets(items, options)).toBuffer();
    const [large, small] = await Promise.all(
      [bytes, await (await printSheets(items.slice(0, 5), options)).toBuffer()].map(openPdf),
    );
    expect(countIn(bytes, '/Subtype /Form /BBox')).toBeGreaterThan(400);
    expect(countIn(bytes, '/Subtype /Form /BBox')).toBeLessThan(420);
    expect([countIn(bytes, '/FontFile2'), countIn(bytes, '/Subtype /Image')]).toEqual([1, 1]);
    expect((await large.text(large.pageCount)).match(/Zulu/g)).toHaveLength(7);
    for (const page of [1, 2]) {
      const [a, b] = [await large.pixels(page, 97), await small.pixels(page, 97)];
      expect((await large.text(page)).replace(/\s/g, '')).toBe((await small.text(page)).replace(/\s/g, ''));
      // An edge that lies on its clip is smoothed twice in a form, which takes up to a quarter of a pixel's ink.
      expect(a.data.filter((value, at) => Math.abs(value - b.data[at]) > 80).length).toBe(0);
    }
  });

  test('a saved object holds every copy, however many writes that takes', async () => {
    const out = scratchFolder();
    const deck = defineDeck({ data: rows(2), copies: 1500, front: () => <Circle radius="5mm" /> });
    await buildDeck(deck, { out, formats: ['tts'], dpi: 20 });
    const [{ DeckIDs, ContainedObjects }] = JSON.parse(
      readFileSync(join(out, 'deck/tts/deck.json'), 'utf8'),
    ).ObjectStates;
    expect(DeckIDs).toEqual([...Array(1500).fill(100), ...Array(1500).fill(101)]);
    expect(ContainedObjects.map(({ CardID }) => CardID)).toEqual(DeckIDs);
  });
});

describe('a signal', () => {
  const reason = new Error('Enough');
  const MANIFEST_AND_STAMPS = ['deck/.deckle-manifest.jsonl', 'deck/.deckle-stamps.json'];

  async function stop(definition, options, arm: (abort: () => void) => object = () => ({})) {
    const [out, controller] = [scratchFolder(), new AbortController()];
    const abort = () => controller.abort(reason);
    const build = buildDeck(defineDeck(definition(abort)), {
      out,
      signal: controller.signal,
      ...options,
      ...arm(abort),
    });
    await expect(build).rejects.toBe(reason);
    return listFiles(out, { hidden: true }).filter((name) => !MANIFEST_AND_STAMPS.includes(name));
  }

  test.each(['pdf', 'sheets'])('that waits for the event loop stops %s in packing', async (format) => {
    const front = ({ name }) => <Card size={name === 'c0' ? 'poker' : 'mini'} />;
    const arm = (abort) => ({ onProgress: ({ done }) => done === 10 && setImmediate(abort) });
    expect(await stop(() => ({ data: rows(10), copies: 10_000, front }), { formats: [format] }, arm)).toEqual([]);
  });

  test('that waits for the event loop is seen between two cards', async () => {
    let drawn = 0;
    const definition = (abort) => ({
      data: rows(100),
      front() {
        if (!drawn++) setImmediate(abort);
        return <Card />;
      },
    });
    expect([await stop(definition, { formats: ['pdf'] }), drawn < 10]).toEqual([[], true]);
  });

  test('leaves nothing of a PDF that is being written', async () => {
    const definition = (abort) => ({
      data: rows(1),
      front: () => (
        <Card>
          <Draw width={10} height={10} paint={abort} />
        </Card>
      ),
    });
    expect(await stop(definition, { formats: ['pdf'] })).toEqual([]);
  });

  test('does not wait for a card that takes long, which is then not written', async () => {
    let resolve = () => {};
    const promise = new Promise<void>((settle) => {
      resolve = settle;
    });
    const out = scratchFolder();
    const controller = new AbortController();
    const done = vi.fn();
    function Slow() {
      controller.abort(reason);
      use(promise);
      return <Card />;
    }
    const deck = defineDeck({ data: rows(1), front: Slow });
    await expect(buildDeck(deck, { out, dpi: 10, signal: controller.signal, onProgress: done })).rejects.toBe(reason);
    resolve();
    await until(() => expect(done).toHaveBeenCalled());
    expect(listFiles(out)).toEqual([]);
  });
});
