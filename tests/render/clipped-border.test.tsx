import { Card, Cell, Circle, Ellipse, FILL, Grid, Path, Rectangle, RegularPolygon, RoundedRectangle } from 'deckle';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, distance, pixelsOf, RED, WHITE } from '../support/pixels.ts';
import { FORMATS, leakOf, shownAs } from './shown.ts';

const Red = (props) => <Rectangle width={FILL} height={FILL} fill="red" strokeWidth={0} {...props} />;
const Badge = () => <Red x={10} y={10} width={50} height={50} fill="blue" />;
const BORDER = { stroke: 'black', strokeWidth: 14.4, clip: true };
const Ring = (props) => <Circle radius={100} {...BORDER} {...props} />;
const Blob = (props) => (
  <Path d="M100 8Q192 8 192 100L100 192L8 100Z" width={200} height={200} {...BORDER} {...props} />
);
const inRing = (x, y) => Math.hypot(x - 100, y - 100) < 96;

const SHAPES = {
  Circle: Ring,
  Ellipse: (props) => <Ellipse radius={[100, 70]} {...BORDER} {...props} />,
  RoundedRectangle: (props) => <RoundedRectangle width={200} height={200} radius={70} {...BORDER} {...props} />,
  RegularPolygon: (props) => <RegularPolygon radius={100} {...BORDER} {...props} />,
  Path: Blob,
  Card: (props) => <Card size={[200, 200]} radius={70} {...BORDER} {...props} />,
  Grid: ({ children, ...props }) => (
    <Grid width={200} height={200} rows={1} radius={70} {...BORDER} {...props}>
      <Cell>{children}</Cell>
    </Grid>
  ),
};

/** The largest difference between two pictures. */
function apart(a, b) {
  let most = 0;
  for (let y = 0; y < a.height; y++)
    for (let x = 0; x < a.width; x++) most = Math.max(most, distance(a.at(x, y), b.at(x, y)));
  return most;
}

describe.each(FORMATS)('in %s', (format) => {
  test.each(Object.entries(SHAPES))('a child that fills a %s looks like its fill', async (name, Shape) => {
    const bleed = name === 'Card' ? 20 : 0;
    const child = (
      <Red fill="white">
        <Red />
      </Red>
    );
    // A path's stroke is centred on it, so its content box leaves some of it bare.
    const filled = await shownAs(format, <Shape fill={name === 'Path' ? 'red' : 'white'}>{child}</Shape>, { bleed });
    expect(apart(filled, await shownAs(format, <Shape fill="red" />, { bleed }))).toBeLessThan(12);
  });

  test.each([
    ['before', [<Badge key="badge" />, <Red key="red" />], RED],
    ['after', [<Red key="red" />, <Badge key="badge" />], BLUE],
  ])('a placed child %s one in the flow keeps its turn, and lies on the border', async (_, children, inside) => {
    const shown = await shownAs(format, <Ring strokeWidth={14}>{children}</Ring>);
    expect([shown.at(34, 34), shown.at(50, 50), shown.at(165, 165)]).toEqual([BLUE, inside, BLACK]);
    expect(leakOf(shown, 0, inRing)).toBeLessThan(8);
  });
});

describe('other borders', () => {
  test.each([
    ['a circle', Ring, [34, 34], [42, 42]],
    ['a path', Blob, [56, 56], [62, 62]],
  ])('one that is translucent has the fill behind it, on %s', async (_, Shape, border, inside) => {
    const bare = await pixelsOf(<Shape stroke="#0000ff80" />);
    const { at } = await pixelsOf(
      <Shape stroke="#0000ff80">
        <Red />
      </Shape>,
    );
    expect([at(...border), at(...inside)]).toEqual([bare.at(...border), RED]);
  });

  test('a dashed one has the fill in its gaps', async () => {
    const { at } = await pixelsOf(
      <Ring dash={[20, 20]}>
        <Red />
      </Ring>,
    );
    const round = Array.from({ length: 90 }, (_, i) =>
      at(...[Math.cos(i), Math.sin(i)].map((v) => Math.floor(100 + 92 * v))),
    );
    expect(round).toContainEqual(WHITE);
    expect(round).toContainEqual(BLACK);
    expect(round.every(([red, green]) => red === green)).toBe(true);
  });

  test('a child that bleeds still runs out over it', async () => {
    const card = (
      <SHAPES.Card>
        <Red width={200} height={200} margin={-14.4} bleed />
      </SHAPES.Card>
    );
    expect((await pixelsOf(card, { bleed: 20 })).at(5, 100)).toEqual(RED);
  });
});
