import { Cell, Container, FILL, Grid, INFER, Rectangle, render, TextUniform } from 'deckle';
import { expect, test } from 'vitest';
import { BLUE, CLEAR, pixelsOf, RED } from '../support/pixels.ts';
import { boxesOf, codesOf, errorOf } from '../support/render.ts';

const Box = (props) => <Container width={30} height={20} {...props} />;
const cells = (ids) =>
  [...ids].map((id) => (
    <Cell key={id} id={id}>
      <Box />
    </Cell>
  ));

test('tracks of every kind, with uneven and negative gaps', async () => {
  const boxes = await boxesOf(
    <Grid width={420} columns={[50, '25%', INFER, FILL]} columnGap={[10, -5, 15]} rows={[40]} rowGap={7}>
      {cells('abcde')}
    </Grid>,
  );
  expect(boxes).toEqual({
    a: [0, 0, 50, 40],
    b: [60, 0, 100, 40],
    c: [155, 0, 30, 40],
    d: [200, 0, 220, 40],
    e: [0, 47, 50, 20],
  });
});

test('a count of tracks is equal, in a fixed or an inferred grid', async () => {
  expect(
    (
      await boxesOf(
        <Grid width={310} height={90} columns={2} rows={3} gap={10} rowGap={0}>
          {cells('ab')}
        </Grid>,
      )
    ).b,
  ).toEqual([160, 0, 150, 30]);
  expect(
    (
      await boxesOf(
        <Grid columns={2}>
          {cells('a')}
          <Box width={70} />
        </Grid>,
      )
    ).a,
  ).toEqual([0, 0, 70, 20]);
});

test('cells flow round placed and spanning ones; a span sizes no track', async () => {
  const boxes = await boxesOf(
    <Grid columns={[30, 30, 30]}>
      {cells('ab')}
      <Cell id="tall" row={0} column={1} rowSpan={2} />
      {cells('c')}
      <Cell id="wide" columnSpan={2}>
        <Box />
      </Cell>
      <Cell id="right" column={2} />
      <Box id="free" x={1} y={2} />
    </Grid>,
  );
  expect(boxes).toEqual({
    a: [0, 0, 30, 20],
    tall: [30, 0, 30, 40],
    b: [60, 0, 30, 20],
    c: [0, 20, 30, 20],
    wide: [0, 40, 60, 20],
    right: [60, 40, 30, 20],
    free: [1, 2, 30, 20],
  });
});

test('text in a FILL column sets the height of its row, and text in an INFER column wraps', async () => {
  const text = <TextUniform id="text">many words that need more than one line in this column</TextUniform>;
  for (const column of [FILL, INFER]) {
    const drawing = await render(
      <Grid width={400} columns={[100, column]}>
        <Cell id="label">
          <Rectangle id="bar" width={9} height={FILL} />
        </Cell>
        {text}
      </Grid>,
    );
    expect(drawing.find('text').lines.length).toBeGreaterThan(2);
    for (const id of ['label', 'bar']) expect(drawing.find(id).height).toBeCloseTo(drawing.find('text').height);
    expect(drawing.warnings).toEqual([]);
  }
});

test("cell gives defaults, which a Cell's own props override", async () => {
  const { at } = await pixelsOf(
    <Grid columns={[40, 40, 40]} cell={(_, column) => (column < 2 ? { fill: 'red' } : undefined)}>
      <Box />
      <Cell fill="blue" />
      <Box />
    </Grid>,
  );
  expect([at(5, 5), at(45, 5), at(85, 5)]).toEqual([RED, BLUE, CLEAR]);
});

test('overlap, range and cycles are errors; tracks that do not fit warn', async () => {
  const messageOf = async (props, ...children) =>
    (
      await errorOf(
        <Grid columns={[50, 50]} {...props}>
          {children}
        </Grid>,
      )
    ).message;
  expect(
    await messageOf(
      {},
      <Cell key="a" id="a" row={0} column={0} columnSpan={2} />,
      <Cell key="b" id="b" row={0} column={1} />,
    ),
  ).toMatch(/^Grid > Cell#b: .*overlaps Cell#a.*row 0, column 1/);
  expect(await messageOf({}, <Cell key="a" column={1} columnSpan={2} />)).toContain(
    "column 2, out of the range of the grid's 2 columns",
  );
  expect(await messageOf({ rows: 2 }, <Cell key="a" row={5} />)).toContain('Row 5 is out of the range');
  expect(await messageOf({}, <Cell key="a" row={-1} />)).toContain('row must be a whole number from 0');
  expect(await messageOf({ columnGap: [1, 2] }, ...cells('a'))).toContain('1 for the gaps between 2 columns');
  expect((await errorOf(<Grid columns={[FILL]}>{cells('a')}</Grid>)).code).toBe('layout-cycle');
  expect(
    await codesOf(
      <Grid width={90} columns={[50, 50]}>
        {cells('a')}
      </Grid>,
    ),
  ).toEqual(['layout-overflow']);
});
