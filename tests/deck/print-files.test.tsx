import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildDeck, Card, Container, defineDeck, FILL, Image, printSheets, TextUniform } from 'deckle';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { decodeFile, RED, WHITE } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const card = <Card fill="red" />;
const noise = (width: number, height: number) =>
  sharp(createHash('shake256', { outputLength: width * height * 3 }).digest(), { raw: { width, height, channels: 3 } });
const widthsIn = (pdf: Buffer) =>
  [...pdf.toString('latin1').matchAll(/\/Subtype \/Image \/Width (\d+)/g)].map(([, width]) => +width);

describe('work and size', () => {
  test('an element is laid out once, whatever its copies and its items', async () => {
    const seen: string[] = [];
    function Counted({ name }) {
      seen.push(name);
      return card;
    }
    const [front, back] = [<Counted key="f" name="front" />, <Counted key="b" name="back" />];
    const sheets = await printSheets([{ front, back, copies: 30 }, front, { front: card, back }]);
    await sheets.toBuffer('pdf');
    expect([sheets.pageCount, seen]).toEqual([8, ['front', 'back']]);
  });

  test.each(['png', 'jpeg'])('54 cards that share one %s are little larger than it', async (format) => {
    const baseDir = scratchFolder();
    const art = await noise(750, 600)
      .toFormat(format, { quality: format === 'jpeg' ? 95 : undefined })
      .toBuffer();
    writeFileSync(join(baseDir, `art.${format}`), art);
    const items = Array.from({ length: 54 }, (_, index) => (
      <Card key={index}>
        <Image src={`art.${format}`} width={FILL} />
        <TextUniform margin="4mm">Card {index}</TextUniform>
      </Card>
    ));
    const pdf = await (await printSheets(items, { baseDir })).toBuffer();
    expect(widthsIn(pdf)).toEqual([750]);
    expect(pdf.length).toBeLessThan(art.length + 40_000);
  });

  test('art far above the print resolution is scaled down to it', async () => {
    const src = await noise(2400, 600).jpeg().toBuffer();
    const sheets = await printSheets([
      <Card key="art">
        <Image src={src} width="1in" />
      </Card>,
    ]);
    expect([widthsIn(await sheets.toBuffer()), widthsIn(await sheets.toBuffer('pdf', { dpi: 600 }))]).toEqual([
      [300],
      [600],
    ]);
  });
});

describe('files', () => {
  test('the extension picks the format, and several pictures are numbered', async () => {
    const folder = scratchFolder();
    const sheets = await printSheets([{ front: card, copies: 10 }]);
    await sheets.toFile(join(folder, 'a.pdf'));
    const written = await sheets.toFile(join(folder, 'a.png'), { dpi: 50 });
    await sheets.toFile(join(folder, 'b.jpg'), { dpi: 50, page: 2 });
    expect(readdirSync(folder).sort()).toEqual(['a-01.png', 'a-02.png', 'a.pdf', 'b.jpg']);
    expect(readFileSync(join(folder, 'a.pdf')).equals(await sheets.toBuffer('pdf'))).toBe(true);
    const [first, second] = await Promise.all(written.map((file) => decodeFile(readFileSync(file))));
    expect([first.width, first.height, first.at(0, 0), first.at(200, 300), second.at(200, 300)]).toEqual([
      413,
      585,
      WHITE,
      RED,
      WHITE,
    ]);
    expect(await sharp(join(folder, 'b.jpg')).metadata()).toMatchObject({ format: 'jpeg', density: 50 });
    await expect(sheets.toBuffer('png')).rejects.toThrow('A png holds one page, but there are 2.');
    await expect(sheets.toBuffer('png', { page: 3 })).rejects.toThrow('page must be a whole number from 1 up to 2');
  });

  const deckOf = (print, names = ['Orc', 'Elf']) =>
    defineDeck({
      name: 'folk',
      data: names.map((name) => ({ name })),
      copies: 5,
      front: ({ name }) => (
        <Card padding="5mm">
          <TextUniform>{name}</TextUniform>
        </Card>
      ),
      back: card,
      print,
    });

  test("a deck's print options shape print.pdf and its sheets, and pages that are gone are removed", async () => {
    const out = scratchFolder();
    const options = { out, formats: ['pdf', 'sheets'], dpi: 30 };
    const { files } = await buildDeck(deckOf({ page: 'letter' }), options);
    expect(files.map((file) => basename(file))).toEqual([
      'print.pdf',
      'page-01.png',
      'page-02.png',
      'page-03.png',
      'page-04.png',
    ]);
    const pdf = await openPdf(readFileSync(join(out, 'folk', 'print.pdf')));
    expect([pdf.pageCount, await pdf.size(), (await pdf.document.getMetadata()).info.Title]).toEqual([
      4,
      [612, 792],
      'folk',
    ]);
    expect((await pdf.text(1)).match(/Orc|Elf/g).join(' ')).toBe('Orc Orc Orc Orc Orc Elf Elf Elf Elf');
    expect((await buildDeck(deckOf({ page: 'letter' }), options)).cached).toBe(5);
    const fewer = await buildDeck(deckOf({ page: 'letter' }, ['Orc']), options);
    expect([fewer.cached, fewer.removed.map((file) => basename(file))]).toEqual([0, ['page-03.png', 'page-04.png']]);
  });

  test("the build's bleed overrides the deck's, and a deck can ask for calibration", async () => {
    const build = async (print, bleed?: number) => {
      const { files } = await buildDeck(deckOf(print), { out: scratchFolder(), formats: ['pdf'], bleed });
      return openPdf(readFileSync(files[0]));
    };
    const onFirstPage = async (pdf) => (await pdf.text(1)).match(/Orc|Elf/g).length;
    expect([
      await onFirstPage(await build({ bleed: '3mm' })),
      await onFirstPage(await build({ bleed: '3mm' }, 0)),
    ]).toEqual([8, 9]);
    expect(await (await build({ calibration: true })).text(1)).toContain('Calibration, front');
    await expect(build({ margins: 1 })).rejects.toThrow('has no field "margins". Did you mean "margin"?');
    await expect(build({ gap: 'wide' })).rejects.toThrow('print.gap must be a length');
  });
});

describe('problems', () => {
  test('warnings say which item and side they are of, and strict makes them an error', async () => {
    const items = [
      card,
      {
        front: card,
        back: (
          <Card>
            <TextUniform>Too near</TextUniform>
          </Card>
        ),
      },
    ];
    expect((await printSheets(items)).warnings).toMatchObject([{ code: 'outside-safe-area', item: 1, side: 'back' }]);
    await expect(printSheets(items, { strict: true })).rejects.toThrow('This is the back of items[1].');
  });

  test('a back that renders nothing is no back', async () => {
    const Nothing = () => null;
    expect((await printSheets([{ front: card, back: <Nothing /> }])).pageCount).toBe(1);
  });

  const board = <Card size={['300mm', '300mm']} />;
  const both = [{ front: card, back: card }];
  test.each([
    [
      [card, board],
      {},
      'print',
      /^items\[1\].* is 300 x 300 mm, too large for the page: .* holds 200 x 287 mm .* larger page/,
    ],
    [
      [{ front: card, back: <Card key="b" size="standard" /> }],
      {},
      'print',
      'a front of 63.5 x 88.9 mm but a back of 63 x 88 mm',
    ],
    [[<Container key="empty" />], {}, 'empty-root', 'front of items[0]'],
    [[], {}, 'print', 'nothing to print'],
    [both, { backOffset: ['20mm', 0] }, 'print', 'moves a back off the page'],
    [both, { backOffset: '1mm' }, 'invalid-option', 'backOffset must be [right, down]'],
    [both, { duplex: true }, 'invalid-option', '"long-edge", "short-edge", "fold" or false'],
    [both, { duplex: 'fold', calibration: true }, 'invalid-option', 'Remove one of the two'],
    [both, { page: 'leter' }, 'invalid-option', 'Did you mean "letter"?'],
    [both, { page: [0, 100] }, 'invalid-option', 'page must be above 0'],
    [both, { margin: '200mm' }, 'print', 'smaller margin'],
    [both, { gap: -1 }, 'invalid-option', 'gap must be zero or more'],
    [both, { mark: 'crop' }, 'invalid-option', 'Did you mean "marks"'],
    [[{ front: card, copies: 1.5 }], {}, 'invalid-option', 'items[0].copies must be a whole number'],
    [[{ front: card, copies: 1e9 }], {}, 'limit', 'raise limits.copies'],
    [[{ front: card, copies: 3 }], { limits: { copies: 2 } }, 'limit', 'asks for 3 copies'],
    [[{ front: Card }], {}, 'invalid-option', 'items[0].front must be an element'],
    [card, {}, 'invalid-option', 'The items must be an array'],
  ])('bad input %# is a clear error', async (items, options, code, text) => {
    const error = await printSheets(items, options).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'DeckleError', code });
    expect(error.message).toMatch(text);
  });
});
