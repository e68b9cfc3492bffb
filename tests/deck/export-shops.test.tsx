import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, Card, Draw, defineDeck, FILL, mm, Rectangle } from 'deckle';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { BLUE, decodeFile, RED, WHITE } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Red in its bleed, and blue up to its trim, with a white patch at its top left. */
const Face = ({ size, landscape }) => (
  <Card size={size} landscape={landscape} fill="red">
    <Rectangle width={FILL} height={FILL} fill="blue" strokeWidth={0} />
    <Rectangle x={20} y={20} width={60} height={60} fill="white" strokeWidth={0} />
  </Card>
);

async function build(format: string, definition: object, options = {}) {
  const out = scratchFolder();
  const report = await buildDeck(defineDeck({ front: Face, ...definition }), { out, formats: [format], ...options });
  const folder = join(out, 'deck', format);
  return { report, list: () => readdirSync(folder).sort(), read: (name: string) => readFileSync(join(folder, name)) };
}

test.each([
  [
    'thegamecrafter',
    {
      poker: [825, 1125],
      standard: [825, 1125],
      bridge: [750, 1125],
      tarot: [900, 1500],
      mini: [600, 825],
      square: [1125, 1125],
      'small-square': [825, 825],
      'us-game': [750, 1125],
    },
  ],
  [
    'makeplayingcards',
    {
      poker: [822, 1122],
      standard: [816, 1110],
      bridge: [747, 1122],
      tarot: [897, 1497],
      mini: [597, 822],
      square: [1122, 1122],
      domino: [597, 1122],
    },
  ],
])('%s: each size is an opaque PNG of the exact pixels, whatever dpi and bleed say', async (format, sizes) => {
  const data = Object.keys(sizes).map((size) => ({ name: size, size }));
  const { read } = await build(format, { data }, { dpi: 72, bleed: 5 });
  for (const [size, [width, height]] of Object.entries(sizes)) {
    expect(await sharp(read(`${size}.png`)).metadata()).toMatchObject({ width, height, hasAlpha: false, density: 300 });
    const { at } = await decodeFile(read(`${size}.png`));
    expect([at(0, 0), at(width - 1, height - 1)]).toEqual([RED, RED]);
  }
});

test('the trim is centred and not scaled', async () => {
  const { read } = await build('thegamecrafter', { data: [{ size: 'us-game' }] });
  const { left, top, right, bottom } = (await decodeFile(read('1.png'))).bounds(([red, , blue]) => blue > red);
  const expected = [750 - mm(56), 1125 - mm(87), 750 + mm(56), 1125 + mm(87)].map((twice) => twice / 2);
  for (const [index, side] of [left, top, right, bottom].entries())
    expect(Math.abs(side - expected[index])).toBeLessThan(1);
});

test('a landscape front is turned left and its back right; a portrait back stays', async () => {
  const data = [
    { name: 'a', landscape: true },
    { name: 'b', landscape: true },
  ];
  const { read } = await build('makeplayingcards', { data, back: ({ name }) => <Face landscape={name === 'a'} /> });
  const cornersOf = async (name: string) => {
    const { at, width, height } = await decodeFile(read(name));
    expect([width, height]).toEqual([822, 1122]);
    return [at(86, 86), at(822 - 86, 86), at(86, 1122 - 86)];
  };
  expect(await cornersOf('a.png')).toEqual([BLUE, BLUE, WHITE]);
  expect(await cornersOf('a.back.png')).toEqual([BLUE, WHITE, BLUE]);
  expect(await cornersOf('b.back.png')).toEqual([WHITE, BLUE, BLUE]);
});

test('each design is written once, and the list gives quantities and backs', async () => {
  const data = [
    { name: 'Orc, "big"', qty: 3, tint: 'red' },
    { name: '=Elf', qty: 1, tint: 'red' },
    { name: 'Imp', qty: 2, tint: 'blue' },
    { name: 'Rules', qty: 1 },
    { name: 'Cut', qty: 0 },
  ];
  // These backs differ only in what a function paints.
  const back = ({ tint }) =>
    tint ? (
      <Card>
        <Draw width={9} height={9} paint={(ctx) => Object.assign(ctx, { fillStyle: tint }).fillRect(0, 0, 9, 9)} />
      </Card>
    ) : null;
  const { list, read } = await build('thegamecrafter', { data, back, copies: 'qty' });
  expect(list()).toEqual([
    '=Elf.png',
    'Imp.back.png',
    'Imp.png',
    'Orc, -big.back.png',
    'Orc, -big.png',
    'Rules.png',
    'quantities.csv',
  ]);
  expect(String(read('quantities.csv')).split('\n')).toEqual([
    '\uFEFFname,quantity,size,front,back',
    '"Orc, ""big""",3,poker,"Orc, -big.png","Orc, -big.back.png"',
    `'=Elf,1,poker,./=Elf.png,"Orc, -big.back.png"`,
    'Imp,2,poker,Imp.png,Imp.back.png',
    'Rules,1,poker,Rules.png,',
    '',
  ]);
});

test('a size that the shop lacks names the card and lists the sizes, and no order is written', async () => {
  const { report, list } = await build('makeplayingcards', { data: [{ name: 'Orc', size: 'euro' }, { name: 'Elf' }] });
  expect(report).toMatchObject({ ok: false, errors: [{ card: 'Orc', code: 'print' }] });
  expect(report.errors[0].message).toMatch(/"Orc".* 59 x 92 mm.*MakePlayingCards.*poker \(63.5 x 88.9 mm\), .*domino/);
  expect(list()).toEqual(['Elf.png']);
});

test.each(['thegamecrafter', 'tts', 'pdf'])('%s refuses a back of another size', async (format) => {
  const { report } = await build(format, { data: [{ name: 'Orc' }], back: <Card size="mini" /> });
  expect(report.errors[0].message).toMatch(/"Orc".* a front of 63.5 x 88.9 mm but a back of 44.45 x 63.5 mm/);
});
