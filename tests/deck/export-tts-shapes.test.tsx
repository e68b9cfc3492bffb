import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  buildDeck,
  Card,
  Circle,
  Container,
  defineDeck,
  Ellipse,
  Path,
  Rectangle,
  RegularPolygon,
  RoundedRectangle,
  TextUniform,
} from 'deckle';
import { expect, test } from 'vitest';
import { BLUE, decodeFile, RED, WHITE } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

/** The game's objects for a deck of these fronts. */
async function objectsOf(fronts, back?) {
  const out = scratchFolder();
  const deck = defineDeck({ data: fronts.map((_, index) => ({ index })), front: ({ index }) => fronts[index], back });
  expect((await buildDeck(deck, { out, formats: ['tts'], dpi: 100 })).errors).toEqual([]);
  return JSON.parse(readFileSync(join(out, 'deck/tts/deck.json'), 'utf8')).ObjectStates;
}

async function pictureAt(address: string) {
  const picture = await decodeFile(readFileSync(fileURLToPath(address)));
  const { at, width, height } = picture;
  const corners = [at(0, 0), at(width - 1, 0), at(width - 1, height - 1), at(0, height - 1)];
  return { ...picture, corners, share: (x, y) => at(Math.floor(x * width), Math.floor(y * height)) };
}

async function loneOf(front, back?) {
  const [{ CustomDeck, SidewaysCard, Transform }] = await objectsOf([front], back);
  const { Type, FaceURL, BackURL } = CustomDeck[1];
  const [face, behind] = [await pictureAt(FaceURL), await pictureAt(BackURL)];
  return { type: Type, sideways: SidewaysCard, millimetres: Transform.scaleZ * 80, face, back: behind };
}

const red = { fill: 'red', strokeWidth: 0 };
const hexagon = (props = {}) => <RegularPolygon radius="20mm" {...red} {...props} />;

/** Path data for a hexagon with round corners, in a box of 200 by 200. */
function roundHexagon(turn: number) {
  const corner = (at: number) => [Math.cos, Math.sin].map((of) => 100 + 100 * of(((at + turn) * Math.PI) / 3));
  const towards = (from: number, to: number) =>
    corner(from).map((value, axis) => 0.88 * value + 0.12 * corner(to)[axis]);
  const steps = [0, 1, 2, 3, 4, 5].map((at) => `${towards(at, at - 1)}Q${corner(at)} ${towards(at, at + 1)}`);
  return <Path d={`M${steps.join('L')}Z`} viewBox="0 0 200 200" width="40mm" height="40mm" {...red} />;
}

const SHAPES = [
  ['a card', <Card key="" size="mini" fill="red" />, 0, false, 63.5],
  ['a card with square corners', <Card key="" size="mini" radius={0} fill="red" />, 1, false, 63.5],
  ['a round card', <Card key="" size="small-square" radius="50%" fill="red" />, 4, false, 63.5],
  ['a rectangle', <Rectangle key="" width="30mm" height="20mm" {...red} />, 1, true, 30],
  ['a rounded rectangle', <RoundedRectangle key="" width="20mm" height="30mm" radius="2mm" {...red} />, 0, false, 30],
  ['a polygon of four sides', <RegularPolygon key="" sides={4} width="20mm" {...red} />, 1, false, 20],
  ['a circle', <Circle key="" radius="10mm" {...red} />, 4, false, 20],
  ['a circle in an oblong box', <Circle key="" width="20mm" height="40mm" {...red} />, 4, false, 20],
  ['an ellipse', <Ellipse key="" radius={['20mm', '10mm']} {...red} />, 4, false, 20],
  ['a hexagon', hexagon(), 3, false, 34.64],
  ['a hexagon with a shadow', hexagon({ shadow: true }), 3, false, 34.64],
  ['a pointed hexagon', hexagon({ rotation: 1 }), 3, true, 34.64],
  ['a rounded hexagon', roundHexagon(0), 2, false, 34.64],
  ['a rounded, pointed hexagon', roundHexagon(0.5), 2, true, 34.64],
  ['a hexagon with round joins', hexagon({ stroke: 'red', strokeWidth: '5mm', lineJoin: 'round' }), 2, false, 34.64],
];

test.each(SHAPES)('%s has its shape and size, and no white, in a Container too', async (_, front, ...expected) => {
  for (const element of [front, <Container key="">{front}</Container>]) {
    const { type, sideways, millimetres, face } = await loneOf(element);
    expect([type, sideways]).toEqual(expected.slice(0, 2));
    expect(Math.abs(millimetres - expected[2])).toBeLessThan(0.3);
    expect([...face.corners, face.share(0.5, 0.5)]).toEqual(Array(5).fill(RED));
  }
});

test('a token with room round it is cut to its own edge', async () => {
  const { type, millimetres } = await loneOf(<Container padding="2mm">{hexagon()}</Container>);
  expect([type, Math.round(millimetres)]).toEqual([3, 35]);
});

test('sizes are true to each other, on each card too, and piles lie apart', async () => {
  const token = <Circle radius="10mm" />;
  const objects = await objectsOf([
    token,
    token,
    <Card key="a" size="tarot" />,
    <Card key="b" size={['20cm', '20cm']} />,
  ]);
  expect(objects.map(({ Transform: { scaleX, scaleY, scaleZ } }) => [scaleX, scaleY, scaleZ])).toEqual([
    [0.25, 1, 0.25],
    [1.5081, 1, 1.5081],
    [2.5, 1, 2.5],
  ]);
  expect(objects[0].ContainedObjects[1].Transform).toEqual(objects[0].Transform);
  expect(objects[2].Transform.posX - objects[1].Transform.posX).toBeGreaterThan((69.85 + 200) / 2 / 25.4);
});

test.each([3, 5, 8])('a polygon of %i sides stands upright on a shade of its colour', async (sides) => {
  const { type, sideways, face } = await loneOf(<RegularPolygon sides={sides} radius="20mm" {...red} />);
  expect([type, sideways, face.corners[0], face.share(0.5, 0.5)]).toEqual([1, false, [166, 0, 0, 255], RED]);
});

test('what a piece leaves unpainted inside its outline stays white', async () => {
  const ring = await loneOf(<Circle radius="10mm" fill="transparent" stroke="blue" strokeWidth="1mm" />);
  expect([ring.type, ring.face.corners[0], ring.face.share(0.5, 0.5)]).toEqual([4, BLUE, WHITE]);
  for (const child of [<TextUniform key="">Gold</TextUniform>, <Circle key="" radius="3mm" {...red} />]) {
    const bare = await loneOf(
      <Container width="20mm" height="30mm" halign="center" valign="middle">
        {child}
      </Container>,
    );
    expect([bare.type, bare.millimetres, bare.face.corners[0]]).toEqual([1, 30, WHITE]);
  }
});

test('a circle that paints no edge is still round', async () => {
  expect((await loneOf(<Circle radius="10mm" fill="transparent" strokeWidth={0} />)).type).toBe(4);
});

const top = <Rectangle x="40%" y="10%" width="20%" height="15%" fill="blue" strokeWidth={0} />;
const card = (landscape) => (
  <Card size="mini" landscape={landscape} fill="red">
    {top}
  </Card>
);
const topOf = ({ share }) =>
  Object.entries({ up: [0.5, 0.15], right: [0.85, 0.5], left: [0.15, 0.5] })
    .filter(([, [x, y]]) => String(share(x, y)) === String(BLUE))
    .map(([way]) => way)
    .join();

test.each([
  [card(true), card(true), 'right', 'right'],
  [card(true), card(false), 'right', 'up'],
  [card(false), card(true), 'up', 'right'],
  [hexagon({ children: top }), hexagon({ children: top }), 'up', 'up'],
  [hexagon({ children: top, rotation: 1 }), hexagon({ children: top, rotation: 1 }), 'right', 'right'],
  [hexagon({ children: top, rotation: 1 }), hexagon({ children: top }), 'right', 'up'],
])('what lies sideways is turned clockwise, backs too (%#)', async (front, back, ...tops) => {
  const piece = await loneOf(front, back);
  expect([topOf(piece.face), topOf(piece.back)]).toEqual(tops);
  expect(piece.back.corners).toEqual(Array(4).fill(RED));
});
