import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildDeck, Card, Circle, Draw, defineDeck, Rectangle } from 'deckle';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { BLUE, decodeFile, RED } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const rows = (count: number) => Array.from({ length: count }, (_, shade) => ({ name: `Card "${shade}"`, shade }));
const Front = ({ shade, ...props }) => <Card size={props.size} fill={`rgb(${shade}, 0, 0)`} />;

async function build(definition: object, options = {}) {
  const { out = scratchFolder() } = options;
  const report = await buildDeck(defineDeck({ front: Front, ...definition }), {
    formats: ['tts'],
    dpi: 20,
    ...options,
    out,
  });
  expect(report.errors).toEqual([]);
  const folder = join(out, 'deck', 'tts');
  const { ObjectStates } = JSON.parse(readFileSync(join(folder, 'deck.json'), 'utf8'));
  return { report, objects: ObjectStates, files: readdirSync(folder).sort() };
}

/** The colours in two far corners of a card's slot, found as the game finds them. */
async function cornersOf({ CardID, CustomDeck }, side: 'FaceURL' | 'BackURL') {
  const sheet = CustomDeck[Math.floor(CardID / 100)];
  const { at, width, height } = await decodeFile(readFileSync(fileURLToPath(sheet[side])));
  const [columns, rows, slot] =
    side === 'FaceURL' || sheet.UniqueBack ? [sheet.NumWidth, sheet.NumHeight, CardID % 100] : [1, 1, 0];
  const [wide, high] = [width / columns, height / rows];
  const [x, y] = [(slot % columns) * wide, Math.floor(slot / columns) * high];
  return [at(x, y), at(x + wide - 1, y + high - 1)];
}

test('every copy is in the deck with its name, and its id leads to its face, over several sheets', async () => {
  const { objects, files } = await build({
    data: rows(141),
    copies: ({ shade }) => (shade ? 1 : 3),
    back: <Card fill="blue" />,
  });
  const [deck] = objects;
  expect([objects.length, deck.Name, Object.keys(deck.CustomDeck)]).toEqual([1, 'DeckCustom', ['1', '2', '3']]);
  expect(deck.CustomDeck[1]).toMatchObject({
    NumWidth: 10,
    NumHeight: 7,
    BackIsHidden: true,
    UniqueBack: false,
    Type: 0,
  });
  expect(Object.keys(deck.Transform).join()).toBe('posX,posY,posZ,rotX,rotY,rotZ,scaleX,scaleY,scaleZ');
  expect(deck.DeckIDs).toEqual(deck.ContainedObjects.map(({ CardID }) => CardID));
  expect([deck.DeckIDs.length, deck.DeckIDs.slice(0, 4), deck.DeckIDs.slice(71, 73)]).toEqual([
    143,
    [100, 100, 100, 101],
    [169, 200],
  ]);
  for (const [index, card] of deck.ContainedObjects.entries()) {
    const shade = Math.max(0, index - 2);
    expect(card).toMatchObject({ Name: 'Card', Nickname: `Card "${shade}"`, SidewaysCard: false });
    expect(await cornersOf(card, 'FaceURL')).toEqual(Array(2).fill([shade, 0, 0, 255]));
  }
  expect(await cornersOf(deck.ContainedObjects[142], 'BackURL')).toEqual([BLUE, BLUE]);
  expect(files.map((file) => file.replace(/-\w{12}\./, '.'))).toEqual([
    'back.png',
    'deck.json',
    'faces-1.png',
    'faces-2.png',
    'faces-3.png',
  ]);
});

test('a full sheet is RGB and within 4096 pixels', async () => {
  const { objects } = await build({ data: rows(70) }, { dpi: undefined });
  const picture = await sharp(fileURLToPath(objects[0].CustomDeck[1].FaceURL)).metadata();
  expect(picture).toMatchObject({ width: 4090, height: 4011, channels: 3 });
});

test('backs that differ make a sheet, and a card without one gets a plain back', async () => {
  const { objects } = await build({
    data: rows(3),
    back: ({ shade }) => (shade < 2 ? <Card fill={shade ? 'blue' : 'red'} /> : null),
  });
  const backs = await Promise.all(objects[0].ContainedObjects.map((card) => cornersOf(card, 'BackURL')));
  expect([objects[0].CustomDeck[1].UniqueBack, backs.map(([color]) => color)]).toEqual([
    true,
    [RED, BLUE, [74, 79, 87, 255]],
  ]);
});

test('each size is a pile of its own, and a lone card is no deck', async () => {
  const front = ({ size }) => (size ? <Card size={size} /> : <Circle radius="10mm" />);
  const { objects } = await build({ data: [{ size: 'poker' }, { size: 'tarot' }, { size: 'poker' }, {}], front });
  expect(objects).toMatchObject([
    { Name: 'DeckCustom', DeckIDs: [100, 101] },
    { Name: 'CardCustom', CardID: 200, CustomDeck: { 2: { NumWidth: 1, NumHeight: 1 } } },
    { Name: 'CardCustom', CardID: 300, CustomDeck: { 3: { Type: 4 } } },
  ]);
  expect(new Set(objects.map(({ Transform }) => Transform.posX)).size).toBe(3);
});

test('a landscape card is turned clockwise in its slot, and is marked sideways', async () => {
  const front = () => (
    <Card landscape fill="blue">
      <Rectangle right={0} y={0} width={150} height={150} fill="red" strokeWidth={0} />
    </Card>
  );
  const { objects } = await build({ data: rows(2), front });
  expect(objects[0]).toMatchObject({
    SidewaysCard: true,
    ContainedObjects: [{ SidewaysCard: true }, { SidewaysCard: true }],
  });
  expect(await cornersOf(objects[0].ContainedObjects[1], 'FaceURL')).toEqual([BLUE, RED]);
});

const Drawn = ({ shade }) => (
  <Card>
    <Draw
      width={750}
      height={1050}
      paint={(ctx) => Object.assign(ctx, { fillStyle: `rgb(${shade},0,0)` }).fillRect(0, 0, 750, 1050)}
    />
  </Card>
);

test.each([Front, Drawn])('a changed sheet gets a new name, and the old file goes (%#)', async (front) => {
  const out = scratchFolder();
  const first = await build({ data: rows(2), front }, { out });
  expect((await build({ data: rows(2), front }, { out })).files).toEqual(first.files);
  const changed = await build({ data: [{ shade: 0 }, { shade: 99 }], front }, { out });
  expect(changed.files.map((file) => first.files.includes(file))).toEqual([true, true, false]);
  expect(changed.report.removed.map((file) => basename(file))).toEqual([first.files[2]]);
});

test.each(['https://example.com/my cards', 'https://example.com/my%20cards/'])(
  'pictures lie under %s',
  async (baseUrl) => {
    const { objects, files } = await build({ data: rows(2) }, { baseUrl });
    expect(objects[0].CustomDeck[1]).toMatchObject({
      BackURL: `https://example.com/my%20cards/${files[0]}`,
      FaceURL: `https://example.com/my%20cards/${files[2]}`,
    });
  },
);

test('a base URL must be a web address', async () => {
  await expect(build({ data: rows(1) }, { baseUrl: 'example.com/cards' })).rejects.toThrow('starts with https://');
});
