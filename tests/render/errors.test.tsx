import {
  Card,
  Cell,
  Circle,
  Container,
  FILL,
  Image,
  linearGradient,
  Path,
  Rectangle,
  RegularPolygon,
  render,
  Span,
  TextMarkup,
  TextUniform,
} from 'deckle';
import { createElement, forwardRef, memo } from 'react';
import { expect, test } from 'vitest';
import { errorOf } from '../support/render.ts';

test("the path runs through the user's components, of any kind", async () => {
  const Title = memo(function Title() {
    return (
      <TextUniform id="title" halgin="center">
        x
      </TextUniform>
    );
  });
  const Frame = forwardRef(function Frame({ children }, _ref) {
    return <Container>{children}</Container>;
  });
  const Spell = () => (
    <Card>
      <Frame>
        <Title />
      </Frame>
    </Card>
  );
  const path = 'Spell > Card > Frame > Container > Title > TextUniform#title';
  expect(await errorOf(<Spell />)).toMatchObject({
    name: 'DeckleError',
    code: 'unknown-prop',
    path,
    message: `${path}: TextUniform has no prop "halgin". Did you mean "halign"?`,
  });
});

test.each([
  [() => <Rectangle backgroundColor="red" />, 'unknown-prop', 'Did you mean "fill"?'],
  [() => <TextUniform fontSize={9} />, 'unknown-prop', 'font={{ size: … }}'],
  [() => <Container fill="red" />, 'unknown-prop', 'Container has no prop "fill"'],
  [() => <Card font={{ wieght: 700 }} />, 'unknown-prop', 'Did you mean "weight"?'],
  [
    () => <Card fill="gren" />,
    'invalid-prop',
    'fill must be a colour such as "crimson", "#c0392b" or [0.75, 0.2, 0.2], but is "gren".',
  ],
  [() => <Card fill="ff0000" />, 'invalid-prop', 'Did you mean "#ff0000"?'],
  [() => <Card fill={[255, 0, 0]} />, 'invalid-prop', 'from 0 to 1'],
  [() => <Card fill={linearGradient(['red', 'blu'])} />, 'invalid-prop', '"blu"'],
  [() => <Card padding="3mmm" />, 'invalid-prop', 'padding must be a length'],
  [() => <Card padding="5%" />, 'invalid-prop', 'no percentage'],
  [() => <Card width={Number.NaN} />, 'invalid-prop', 'but is NaN'],
  [() => <Card opacity={Number.NaN} />, 'invalid-prop', 'but is NaN'],
  [() => <Card height={-5} />, 'invalid-prop', 'cannot be negative'],
  [() => <Circle radius="-1mm" />, 'invalid-prop', 'cannot be negative'],
  [() => <Card size="pokr" />, 'invalid-prop', 'Did you mean "poker"?'],
  [() => <Card halign="space-between" />, 'invalid-prop', 'use valign'],
  [() => <RegularPolygon radius={9} sides={2} />, 'invalid-prop', 'whole number from 3'],
  [() => <Path d="M0 0 L10 x" />, 'invalid-prop', 'goes wrong at character 9'],
  [() => <Card>hello</Card>, 'invalid-child', '"hello" is outside a text component'],
  [() => <Card>{0}</Card>, 'invalid-child', 'count > 0'],
  [() => <TextUniform>{Number.NaN}</TextUniform>, 'invalid-child', 'NaN'],
  [
    () => (
      <TextUniform>
        <Circle />
      </TextUniform>
    ),
    'invalid-child',
    'use TextMarkup',
  ],
  [
    () => (
      <Card>
        <Span>x</Span>
      </Card>
    ),
    'invalid-child',
    'inside a TextMarkup',
  ],
  [
    () => (
      <Card>
        <Cell />
      </Card>
    ),
    'invalid-child',
    'child of a Grid',
  ],
  [
    () => (
      <Image src="a.png">
        <Card />
      </Image>
    ),
    'invalid-child',
    'takes no children',
  ],
  [() => <Card>{createElement('div')}</Card>, 'invalid-child', '<div> is not a Deckle component'],
  [() => [<Card key="a" />, <Card key="b" />], 'invalid-child', 'one root'],
  [() => null, 'empty-root', 'rendered nothing'],
  [() => <Container />, 'empty-root', '0 by 0'],
  [() => <Rectangle width={FILL} />, 'layout-cycle', 'it is the root'],
  [
    () => (
      <TextMarkup>
        <Circle width="50%" />
      </TextMarkup>
    ),
    'layout-cycle',
    'is inline',
  ],
])('bad input %# gets its code and its mend', async (make, code, text) => {
  const error = await errorOf(make());
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
});

test('strict turns warnings into an error', async () => {
  const error = await errorOf(
    <TextUniform id="a" width={90} height={10}>
      too tall
    </TextUniform>,
    { strict: true },
  );
  expect(error).toMatchObject({ code: 'text-overflow', path: 'TextUniform#a' });
});

test('options are checked as props are', async () => {
  expect((await errorOf(<Card />, { basedir: '.' })).message).toContain('Did you mean "baseDir"?');
  const drawing = await render(<Card />);
  for (const call of [
    () => drawing.toBuffer('gif'),
    () => drawing.toBuffer('png', { dpi: 0 }),
    () => drawing.toFile('card.bmp'),
  ])
    await expect(call()).rejects.toMatchObject({ code: 'invalid-option' });
});

test('each limit refuses, and its option raises it', async () => {
  const Nest = ({ depth }) => (
    <Container minWidth={1} minHeight={1}>
      {depth > 1 && <Nest depth={depth - 1} />}
    </Container>
  );
  const many = (count) => (
    <Card>
      {Array.from({ length: count }, (_, i) => (
        <Container key={i} />
      ))}
    </Card>
  );
  const cases = [
    ['depth', <Nest key="a" depth={201} />, {}, 201],
    ['nodes', many(50), { nodes: 50 }, 51],
    ['characters', <TextUniform key="a">{'a'.repeat(100_001)}</TextUniform>, {}, 100_001],
  ];
  for (const [name, element, limits, enough] of cases) {
    expect(await errorOf(element, { limits })).toMatchObject({
      code: 'limit',
      message: expect.stringContaining(`limits.${name}`),
    });
    expect((await render(element, { limits: { [name]: enough } })).width).toBeGreaterThan(0);
  }
  expect((await render(<Nest depth={200} />)).width).toBe(1);
  expect((await errorOf(<Nest depth={Infinity} />)).code).toBe('limit');
  await expect((await render(<Card />)).toBuffer('png', { dpi: 6000 })).rejects.toThrow(
    /15000 by 21000 pixels.*limits.pixels/,
  );
});
