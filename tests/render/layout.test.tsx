import {
  Card,
  Circle,
  Container,
  Ellipse,
  FILL,
  Grid,
  Image,
  inch,
  Line,
  mm,
  pt,
  Rectangle,
  RegularPolygon,
  render,
  TextUniform,
} from 'deckle';
import { describe, expect, test } from 'vitest';
import { boxesOf, codesOf, errorOf, warningsOf } from '../support/render.ts';

const Box = (props) => <Container width={50} height={20} {...props} />;
const Row = (props) => <Container layout="horizontal" width={600} height={100} {...props} />;
const WORDS = 'the quick brown fox jumps over the lazy dog again and again';

test('lengths in every unit', async () => {
  const widths = ['25.4mm', '2.54cm', '1in', '72pt', '300px', '3em', mm(25.4), inch(1), pt(72)];
  for (const width of widths)
    expect((await render(<Box width={width} font={{ size: 100 }} />)).width).toBeCloseTo(300, 9);
  const sizeOf = async (props) => (await boxesOf(<Card id="a" {...props} />)).a.slice(2);
  expect(await sizeOf({})).toEqual([750, 1050]);
  expect(await sizeOf({ size: 'standard', landscape: true })).toEqual([1039.37, 744.09]);
  expect(await sizeOf({ size: ['1in', 200] })).toEqual([300, 200]);
});

describe('flow', () => {
  test('a stroke adds to the padding', async () => {
    const boxes = await boxesOf(
      <Rectangle id="a" strokeWidth={4} padding={[1, 2, 3]}>
        <Box id="b" />
      </Rectangle>,
    );
    expect(boxes).toEqual({ a: [0, 0, 62, 32], b: [6, 5, 50, 20] });
  });

  test('margins collapse to the larger, the gap adds, and a negative margin pulls back', async () => {
    const boxes = await boxesOf(
      <Container id="all" gap={5} padding={3}>
        <Box id="a" margin={10} />
        <Box id="b" margin={{ top: 25 }} />
        <Box id="c" margin={{ top: -8 }} />
      </Container>,
    );
    expect(boxes).toEqual({ all: [0, 0, 76, 103], a: [13, 13, 50, 20], b: [3, 63, 50, 20], c: [3, 80, 50, 20] });
  });

  test('percentages are net of margins and gaps, so two halves fit', async () => {
    const scene = (
      <Row gap={20}>
        <Box id="a" width="50%" height="50%" margin={10} />
        <Box id="b" width="50%" height={FILL} margin={[5, 30]} />
      </Row>
    );
    expect(await boxesOf(scene)).toEqual({ a: [10, 10, 255, 40], b: [315, 5, 255, 90] });
    expect(await warningsOf(scene)).toEqual([]);
  });

  test('FILL shares by grow, within bounds', async () => {
    const widths = async (a, b) => {
      const boxes = await boxesOf(
        <Row>
          <Box id="a" width={FILL} {...a} />
          <Box width={100} />
          <Box id="b" width={FILL} {...b} />
        </Row>,
      );
      return [boxes.a[2], boxes.b[2]];
    };
    expect(await widths({ grow: 3 }, {})).toEqual([375, 125]);
    expect(await widths({ grow: 0.1 }, { grow: 0.1 })).toEqual([250, 250]);
    expect(await widths({ minWidth: 100 }, {})).toEqual([250, 250]);
    expect(await widths({ minWidth: 400 }, {})).toEqual([400, 100]);
    expect(await widths({ maxWidth: '10%' }, {})).toEqual([60, 440]);
  });

  test.each([
    ['center', [250, 300]],
    ['right', [500, 550]],
    ['space-between', [0, 550]],
    ['space-around', [125, 425]],
    ['space-evenly', [166.67, 383.33]],
  ])('halign %s', async (halign, expected) => {
    const { a, b } = await boxesOf(
      <Row halign={halign} valign="middle">
        <Box id="a" />
        <Box id="b" />
      </Row>,
    );
    expect([a[0], b[0], a[1]]).toEqual([...expected, 40]);
  });

  test('wrap makes lines, with margins that collapse both ways', async () => {
    const items = (props) => [...'abc'].map((id) => <Box key={id} id={id} {...props} />);
    expect(
      await boxesOf(
        <Row id="all" wrap width={135} height="infer" gap={5}>
          {items({ margin: 10 })}
        </Row>,
      ),
    ).toEqual({
      all: [0, 0, 135, 75],
      a: [10, 10, 50, 20],
      b: [75, 10, 50, 20],
      c: [10, 45, 50, 20],
    });
    expect(
      await boxesOf(
        <Row wrap gap={20} valign="bottom">
          {items({ width: '50%' })}
        </Row>,
      ),
    ).toEqual({
      a: [0, 40, 290, 20],
      b: [310, 40, 290, 20],
      c: [0, 80, 290, 20],
    });
  });

  test('an aspect ratio gives the side that is inferred', async () => {
    const boxes = await boxesOf(
      <Row>
        <Container id="a" height={FILL} aspectRatio={2} />
        <Container id="b" width={FILL} aspectRatio={8} />
      </Row>,
    );
    expect(boxes).toEqual({ a: [0, 0, 200, 100], b: [200, 0, 400, 50] });
  });

  test('bounds hold an inferred size', async () => {
    const boxes = await boxesOf(
      <Container id="a" minWidth={200} minHeight={60} halign="right">
        <Box id="b" />
      </Container>,
    );
    expect(boxes).toEqual({ a: [0, 0, 200, 60], b: [150, 0, 50, 20] });
  });

  test('FILL across an inferred flow reaches the largest sibling', async () => {
    const boxes = await boxesOf(
      <Container>
        <Box width={300} />
        <Container id="a" width={FILL}>
          <Box id="b" width="50%" />
        </Container>
        <TextUniform id="c" width={FILL}>
          {WORDS}
        </TextUniform>
      </Container>,
    );
    expect([boxes.a[2], boxes.b[2], boxes.c[2]]).toEqual([300, 150, 300]);
  });

  test('overflow warns with the amount, and nothing shrinks', async () => {
    const scene = (
      <Row id="row">
        <Box id="a" width={400} />
        <Box width={250} />
      </Row>
    );
    expect((await boxesOf(scene)).a[2]).toBe(400);
    expect(await warningsOf(scene)).toEqual([
      { code: 'layout-overflow', path: 'Row > Container#row', message: expect.stringContaining('50 units too wide') },
    ]);
    expect(
      await codesOf(
        <Row>
          <Box height={101} />
        </Row>,
      ),
    ).toEqual(['layout-overflow']);
    expect(
      await codesOf(
        <Row>
          <Box x={590} />
        </Row>,
      ),
    ).toEqual([]);
  });
});

describe('text in a flow', () => {
  test.each(['50%', FILL, 'infer'])('of width %s wraps and pushes its sibling down', async (width) => {
    const drawing = await render(
      <Container width={400}>
        <TextUniform id="a" width={width}>
          {WORDS}
        </TextUniform>
        <Box id="b" />
      </Container>,
    );
    const { lines, height } = drawing.find('a');
    expect(lines.length).toBeGreaterThan(2);
    expect(height).toBeCloseTo(lines.length * 37.5 * 1.25);
    expect(drawing.find('b').y).toBeCloseTo(height);
    expect(drawing.warnings).toEqual([]);
  });

  test('in a row, a long text yields and a short one keeps its line', async () => {
    const drawing = await render(
      <Row height="infer">
        <TextUniform id="a">Side note</TextUniform>
        <Box width={100} />
        <Container>
          <TextUniform id="b">{WORDS}</TextUniform>
        </Container>
      </Row>,
    );
    const [a, b] = [drawing.find('a'), drawing.find('b')];
    expect(a.lines).toEqual(['Side note']);
    expect(b.x + b.width).toBeLessThanOrEqual(600);
    expect(drawing.height).toBeCloseTo(b.height);
    expect(drawing.warnings).toEqual([]);
  });
});

describe('out of the flow', () => {
  test('is placed from the outer edges, without margins', async () => {
    const boxes = await boxesOf(
      <Rectangle width={400} height={200} padding={30}>
        <Box id="a" x="10%" y={5} width="50%" margin={9} />
        <Box id="b" right={10} bottom={20} />
        <Box id="c" x={100} width={FILL} height={FILL} />
        <Container id="d" x={10} right={30} />
        <Box id="e" />
        <Line id="f" x1="100%" y1={10} x2={50} y2={60} />
      </Rectangle>,
    );
    expect(boxes).toEqual({
      a: [40, 5, 200, 20],
      b: [340, 160, 50, 20],
      c: [100, 0, 300, 200],
      d: [10, 0, 360, 0],
      e: [33, 33, 50, 20],
      f: [50, 10, 350, 50],
    });
  });

  test('an inferred absolute parent reaches the far edges', async () => {
    const boxes = await boxesOf(
      <Container id="all" layout="absolute">
        <Container id="back" width={FILL} height={FILL} />
        <Box x={30} />
        <Box y={70} />
      </Container>,
    );
    expect(boxes).toEqual({ all: [0, 0, 80, 90], back: [0, 0, 80, 90] });
  });
});

test('round shapes take a radius, or a size of any kind', async () => {
  const boxes = await boxesOf(
    <Row>
      <Circle id="a" radius={10} />
      <Circle id="b" height={FILL} />
      <Ellipse id="c" radius={[30, 10]} />
      <RegularPolygon id="d" radius={50} />
      <Circle id="e" strokeWidth={0}>
        <Box />
      </Circle>
    </Row>,
  );
  expect(Object.values(boxes).map((box) => box.slice(2))).toEqual([
    [20, 20],
    [100, 100],
    [60, 20],
    [100, 86.6],
    [50, 50],
  ]);
});

test('a layout function places and sizes children', async () => {
  const stairs = ({ width }, children) =>
    children.map((child, i) => ({
      x: width - child.measure().width * (i + 1),
      y: i * 15,
      height: child.id === 'b' ? 40 : undefined,
    }));
  expect(
    await boxesOf(
      <Container id="all" width={300} padding={10} layout={stairs}>
        <Box id="a" />
        <Box id="b" />
      </Container>,
    ),
  ).toEqual({
    all: [0, 0, 300, 75],
    a: [240, 10, 50, 20],
    b: [190, 25, 50, 40],
  });
  expect(
    (
      await errorOf(
        <Box layout={() => []}>
          <Box />
        </Box>,
      )
    ).message,
  ).toMatch(/^Box > Container: .*a list of 1 boxes/);
  expect(
    (
      await errorOf(
        <Box layout={() => [{ x: Number.NaN, y: 0 }]}>
          <Box />
        </Box>,
      )
    ).message,
  ).toContain("box 0's x must be a number");
});

test.each([
  ['a percentage across', { width: '50%' }, 'vertical'],
  ['a percentage along', { height: '50%' }, 'vertical'],
  ['FILL along', { height: FILL }, 'vertical'],
  ['FILL along a row', { width: FILL }, 'horizontal'],
  ['a percentage under absolute', { width: '50%' }, 'absolute'],
  ['a bound', { maxWidth: '50%' }, 'vertical'],
])('%s in an inferred parent is a cycle that names both', async (_, props, layout) => {
  const error = await errorOf(
    <Container id="outer" layout={layout}>
      <Box />
      <Container id="inner" {...props} />
    </Container>,
  );
  expect(error).toMatchObject({ code: 'layout-cycle', path: 'Container#outer > Container#inner' });
  expect(error.message).toMatch(/Container#inner asks for .* of Container#outer/);
});

test('deep nests of every kind lay out without doubling their work', async () => {
  let scene = <TextUniform id="leaf">{WORDS}</TextUniform>;
  for (let level = 0; level < 150; level++)
    scene = (
      <Container layout={level % 2 ? 'horizontal' : 'vertical'} {...(level % 2 ? { width: FILL } : { height: FILL })}>
        {scene}
        <Box width={1} height={1} />
      </Container>
    );
  const drawing = await render(<Container width={500}>{scene}</Container>);
  expect(drawing.find('leaf').lines.join(' ')).toBe(WORDS);
});

test('what only scales follows its siblings across an inferred flow', async () => {
  const art = Buffer.from('<svg viewBox="0 0 900 600"/>');
  expect(
    (
      await boxesOf(
        <Container>
          <Image id="a" src={art} width={FILL} />
          <Box width={150} />
        </Container>,
      )
    ).a,
  ).toEqual([0, 0, 150, 100]);
  const drawing = await render(
    <Row height="infer">
      <Circle id="a" height={FILL} />
      <TextUniform id="b" width={FILL}>
        {WORDS}
      </TextUniform>
    </Row>,
  );
  expect([drawing.find('a').width, drawing.find('b').height, drawing.warnings]).toEqual([
    drawing.height,
    drawing.height,
    [],
  ]);
});

test('a long text leaves a text that fills room for its words', async () => {
  const texts = [
    <TextUniform key="a">{WORDS}</TextUniform>,
    <TextUniform key="b" id="b" width={FILL}>
      Some words
    </TextUniform>,
  ];
  for (const scene of [
    <Row key="a" height="infer">
      {texts}
    </Row>,
    <Grid key="b" width={600} columns={['infer', FILL]}>
      {texts}
    </Grid>,
  ])
    expect((await render(scene)).find('b').lines.join(' ')).toBe('Some words');
});

test('a visible child with nothing left to fill warns, and a spacer does not', async () => {
  const scene = (Filler) => (
    <Row>
      <Box width={600} />
      <Filler id="art" width={FILL} height={50} />
    </Row>
  );
  expect((await warningsOf(scene(Rectangle)))[0].message).toContain('Rectangle#art is to FILL what is left');
  expect(await codesOf(scene(Container))).toEqual([]);
});

test('a number centred in a small badge does not warn for the room round it', async () => {
  const badge = (radius) => (
    <Circle radius={radius} halign="center" valign="middle">
      <TextUniform>3</TextUniform>
    </Circle>
  );
  expect([await codesOf(badge('2mm')), await codesOf(badge('1.5mm'))]).toEqual([[], ['layout-overflow']]);
});
