import {
  Card,
  Circle,
  Container,
  conicGradient,
  Draw,
  FILL,
  Image,
  imagePaint,
  Line,
  linearGradient,
  measureText,
  Path,
  Rectangle,
  RegularPolygon,
  RoundedRectangle,
  radialGradient,
  render,
  TextUniform,
} from 'deckle';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, CLEAR, distance, makePicture, pixelsOf, RED, WHITE } from '../support/pixels.ts';
import { codesOf, warningsOf } from '../support/render.ts';

const Patch = (props) => <Rectangle width={100} height={100} strokeWidth={0} {...props} />;
const Stage = (props) => <Container width={200} height={200} layout="absolute" {...props} />;
const halves = await makePicture(20, 10, (x) => (x < 10 ? RED : BLUE))
  .png()
  .toBuffer();
const near = (actual, expected, within = 6) =>
  expect(distance(actual, expected), `${actual}`).toBeLessThanOrEqual(within);

test.each([
  ['red', RED],
  ['#00f8', [0, 0, 255, 136]],
  ['hsl(240 100% 50%)', BLUE],
  ['oklch(0.628 0.2577 29.23)', RED],
  [
    [1, 0, 0, 0.2],
    [255, 0, 0, 51],
  ],
  ['none', CLEAR],
])('the colour %s', async (fill, expected) => near((await pixelsOf(<Patch fill={fill} />)).at(50, 50), expected, 1));

describe('strokes', () => {
  test('lie inside the box, with white and black by default', async () => {
    const { at } = await pixelsOf(
      <Stage>
        <Rectangle x={10} y={10} width={50} height={50} />
      </Stage>,
    );
    expect([9, 10, 12, 13].map((x) => at(x, 30))).toEqual([CLEAR, BLACK, BLACK, WHITE]);
  });

  test('keep the outer radius, however thick, and leave no fringe of the fill', async () => {
    const { at, bounds } = await pixelsOf(
      <RoundedRectangle width={100} height={100} radius={[20, 0]} strokeWidth={45} fill="red" />,
    );
    expect([at(2, 2), at(98, 1), at(50, 50)]).toEqual([CLEAR, BLACK, RED]);
    expect(bounds(([red]) => red > 0)).toMatchObject({ left: 45, right: 55 });
  });

  test('take dashes, caps and joins', async () => {
    const line = (props) =>
      pixelsOf(
        <Stage>
          <Line x1={20} x2={120} y1={50} y2={50} strokeWidth={10} {...props} />
        </Stage>,
      );
    const dashed = await line({ dash: [20, 10], dashOffset: 5 });
    expect([34, 36, 46].map((x) => dashed.at(x, 50))).toEqual([BLACK, CLEAR, BLACK]);
    expect([(await line({})).bounds().left, (await line({ lineCap: 'square' })).bounds().left]).toEqual([20, 15]);
    const corner = async (lineJoin) => (await pixelsOf(<Patch strokeWidth={30} lineJoin={lineJoin} />)).at(6, 6);
    expect([await corner('round'), await corner('bevel')]).toEqual([BLACK, CLEAR]);
  });
});

test("a polygon's rotation turns a flat bottom into a corner", async () => {
  const bottomCorner = async (rotation) => {
    const { at, height } = await pixelsOf(<RegularPolygon radius={60} sides={3} rotation={rotation} strokeWidth={0} />);
    return at(12, height - 2);
  };
  expect([await bottomCorner(0), await bottomCorner(1)]).toEqual([WHITE, CLEAR]);
});

test('clip cuts children to the outline; without it they overhang', async () => {
  const corner = async (clip) =>
    (
      await pixelsOf(
        <Circle radius={50} clip={clip}>
          <Patch x={0} fill="red" />
        </Circle>,
      )
    ).at(3, 3);
  expect([await corner(true), await corner(false)]).toEqual([CLEAR, RED]);
});

describe('paint', () => {
  test('gradients are relative to the painted box', async () => {
    const paint = (fill) =>
      pixelsOf(
        <Stage>
          <Patch x={100} y={100} fill={fill} />
        </Stage>,
      );
    const linear = await paint(linearGradient(['red', { color: 'blue', at: '50%' }], { angle: 90 }));
    near(linear.at(100, 150), RED);
    near(linear.at(125, 110), [127, 0, 127, 255]);
    near(linear.at(160, 150), BLUE);
    const radial = await paint(radialGradient(['red', 'blue'], { radius: '50%' }));
    near(radial.at(150, 150), RED);
    near(radial.at(101, 101), BLUE);
    near((await paint(conicGradient(['red', 'blue']))).at(190, 150), [191, 0, 64, 255]);
  });

  test('a fade to transparent keeps its colour', async () => {
    near((await pixelsOf(<Patch fill={linearGradient(['white', 'transparent'])} />)).at(50, 50), [255, 255, 255, 127]);
  });

  test('a picture is stretched, kept in ratio, aligned or tiled', async () => {
    const probe = async (options, ...points) => {
      const { at } = await pixelsOf(<Patch fill={imagePaint(halves, options)} />);
      return points.map((point) => at(...point));
    };
    expect(await probe({ size: 'fill' }, [5, 5], [95, 95])).toEqual([RED, BLUE]);
    expect(await probe({ size: 'contain', valign: 'bottom' }, [5, 40], [5, 60])).toEqual([CLEAR, RED]);
    expect(await probe({ repeat: true, offset: [10, 0] }, [5, 95], [15, 95], [85, 5])).toEqual([BLUE, RED, BLUE]);
    expect(await probe({ repeat: 'x' }, [45, 5], [45, 15])).toEqual([RED, CLEAR]);
  });

  test('works on text, and an outline lies outside the letters', async () => {
    const letter = (props) =>
      pixelsOf(
        <TextUniform font={{ size: 200, weight: 'black' }} {...props}>
          H
        </TextUniform>,
      );
    const { bounds } = await letter({
      fill: linearGradient(
        [
          { color: 'red', at: 0.5 },
          { color: 'blue', at: 0.5 },
        ],
        { angle: 90 },
      ),
    });
    expect(bounds(([red]) => red > 200).right).toBeLessThanOrEqual(bounds(([, , blue]) => blue > 200).left + 1);
    const isRed = ([red, , , alpha]) => red > 127 && alpha > 127;
    const [plain, outlined] = [
      await letter({ fill: 'red' }),
      await letter({ fill: 'red', stroke: 'blue', strokeWidth: 8 }),
    ];
    expect(outlined.bounds(isRed).count / plain.bounds().count).toBeCloseTo(1, 1);
    expect(outlined.bounds(isRed).left - outlined.bounds().left).toBe(8);
  });
});

describe('effects', () => {
  test('opacity is of the group', async () => {
    near(
      (
        await pixelsOf(
          <Patch fill="red" opacity={0.5}>
            <Patch fill="blue" />
          </Patch>,
        )
      ).at(50, 50),
      [0, 0, 255, 128],
      1,
    );
  });

  test('rotate and scale work about the centre, and leave the layout alone', async () => {
    const scene = (
      <Stage>
        <Patch id="a" x={50} y={80} height={40} rotate={90} scale={[1, 0.5]} />
      </Stage>
    );
    expect((await pixelsOf(scene)).bounds()).toMatchObject({ left: 90, right: 110, top: 50, bottom: 150 });
    expect((await render(scene)).find('a')).toMatchObject({ x: 50, y: 80, width: 100, height: 40 });
  });

  test('blend mixes with what is below', async () => {
    expect(
      (
        await pixelsOf(
          <Patch fill="yellow">
            <Patch fill="cyan" blend="multiply" />
          </Patch>,
        )
      ).at(5, 5),
    ).toEqual([0, 255, 0, 255]);
  });

  test('a shadow scales with the dpi', async () => {
    const scene = (
      <Stage>
        <Patch shadow={{ x: 30, y: 10, color: 'red' }} />
      </Stage>
    );
    expect((await pixelsOf(scene, { dpi: 600 })).bounds()).toMatchObject({ right: 260, bottom: 220 });
  });

  test('debug shows margins and padding', async () => {
    const { at } = await pixelsOf(
      <Container padding={20}>
        <Container width={20} height={20} margin={20} />
      </Container>,
      {},
      { debug: true },
    );
    near(at(10, 50), [76, 175, 80, 89]);
    near(at(30, 50), [255, 152, 0, 89]);
  });
});

test('a Path scales its view box, and takes a fill rule', async () => {
  const ring = (fillRule) =>
    pixelsOf(
      <Path d="M0 0h10v10h-10z M3 3h4v4h-4z" viewBox="0 0 10 10" width={100} strokeWidth={0} fillRule={fillRule} />,
    );
  expect([
    (await ring('nonzero')).at(50, 50),
    (await ring('evenodd')).at(50, 50),
    (await ring('evenodd')).at(90, 90),
  ]).toEqual([WHITE, CLEAR, WHITE]);
});

test('Draw paints in its box, and what it leaves on the context goes no further', async () => {
  const paint = (ctx, { width, height }) => {
    ctx.fillStyle = 'red';
    ctx.fillRect(0, 0, width, height);
    ctx.globalAlpha = 0;
    ctx.restore();
  };
  const { at } = await pixelsOf(
    <Container padding={10}>
      <Draw paint={paint} measure={() => ({ width: 100, height: 30 })} />
      <Patch fill="blue" />
    </Container>,
    { dpi: 600 },
  );
  expect([at(19, 30), at(20, 20), at(219, 79), at(30, 81)]).toEqual([CLEAR, RED, RED, BLUE]);
});

describe('bleed', () => {
  test('the card grows with square corners; its stroke and bleeding children run out', async () => {
    const card = (
      <Card size={[200, 200]} radius={30} stroke="red" strokeWidth={10}>
        <Patch x={0} y={60} height={20} fill="blue" bleed />
        <Patch x={0} y={100} height={20} fill="blue" />
      </Card>
    );
    const { width, at } = await pixelsOf(card, { bleed: 20 });
    expect([width, at(0, 0), at(29, 60), at(30, 60)]).toEqual([240, RED, RED, WHITE]);
    expect([at(0, 90), at(121, 90), at(0, 130)]).toEqual([BLUE, WHITE, RED]);
    expect((await pixelsOf(card)).at(0, 0)).toEqual(CLEAR);
  });

  test('nothing inside the trim moves, and a picture fills the bleed with its mirror image', async () => {
    const art = await makePicture(200, 200, (x, y) => [x, y, (x * y) % 251, 255])
      .png()
      .toBuffer();
    for (const card of [
      <Card key="a" size={[200, 200]} radius={0}>
        <Image src={art} width={FILL} height={FILL} fit="cover" bleed />
      </Card>,
      <Card key="b" size={[200, 200]} radius={0} fill={imagePaint(art)} />,
    ]) {
      const [plain, bled] = [await pixelsOf(card), await pixelsOf(card, { bleed: 20 })];
      for (const [x, y] of [
        [0, 0],
        [77, 130],
        [199, 199],
      ])
        expect(bled.at(x + 20, y + 20)).toEqual(plain.at(x, y));
      near(bled.at(0, 0).slice(0, 2), [19, 19], 2);
      near(bled.at(239, 120).slice(0, 2), [180, 100], 2);
    }
  });

  test('a round token grows all round', async () => {
    const { at } = await pixelsOf(<Circle radius={50} stroke="red" />, { bleed: 20 });
    expect([at(1, 70), at(2, 2), at(70, 70)]).toEqual([RED, CLEAR, WHITE]);
  });
});

test('text outside the safe area warns, after any rotation', async () => {
  const card = (props, safe) => (
    <Card safe={safe}>
      <TextUniform id="t" x={40} y={40} {...props}>
        A rather long line
      </TextUniform>
    </Card>
  );
  expect(await codesOf(card({}))).toEqual([]);
  expect(await warningsOf(card({ x: 12 }))).toEqual([
    {
      code: 'outside-safe-area',
      path: 'Card > TextUniform#t',
      message: expect.stringContaining('"A rather long line" is 2 mm outside'),
    },
  ]);
  expect(await codesOf(card({ rotate: 90 }))).toEqual(['outside-safe-area']);
  expect(await codesOf(card({}, '5mm'))).toEqual(['outside-safe-area']);
  expect(await codesOf(card({ x: 0 }, 0))).toEqual([]);
});

test('text that a clip or the edge of the picture cuts off warns', async () => {
  const text = <TextUniform y={90}>low</TextUniform>;
  expect(await codesOf(<Patch>{text}</Patch>)).toEqual(['text-overflow']);
  expect(
    await codesOf(
      <Stage>
        <Patch clip>{text}</Patch>
      </Stage>,
    ),
  ).toEqual(['text-overflow']);
  expect(
    await codesOf(
      <Stage>
        <Patch>{text}</Patch>
      </Stage>,
    ),
  ).toEqual([]);
});

test('the safe area of a round card is round', async () => {
  const token = (props) => (
    <Card size={[300, 300]} radius="50%" {...props}>
      <TextUniform margin={40}>A</TextUniform>
    </Card>
  );
  expect([await codesOf(token({})), await codesOf(token({ halign: 'center' }))]).toEqual([['outside-safe-area'], []]);
});

test.each([
  ['flipped', <Patch key="a" width={200} height={80} fill="red" bleed scale={[1, -1]} />],
  ['turned', <Patch key="a" x={60} y={-60} width={80} height={200} fill="red" bleed rotate={90} />],
  [
    'rounded',
    <RoundedRectangle key="a" width={200} height={80} radius={[0, 0, 30, 30]} fill="red" strokeWidth={0} bleed />,
  ],
  ['a path', <Path key="a" d="M0 0H200V80H0Z" fill="red" strokeWidth={0} bleed />],
  [
    'drawn',
    <Draw
      key="a"
      width={200}
      height={80}
      bleed
      paint={(ctx) => Object.assign(ctx, { fillStyle: 'red' }).fillRect(0, 0, 200, 80)}
    />,
  ],
])('a banner that is %s bleeds outward only', async (_, banner) => {
  const card = (
    <Card size={[200, 200]} radius={0}>
      {banner}
    </Card>
  );
  const [plain, bled] = [await pixelsOf(card), await pixelsOf(card, { bleed: 20 })];
  expect([bled.at(1, 1), bled.at(238, 40), bled.at(120, 1)]).toEqual([RED, RED, RED]);
  for (let y = 0; y < 200; y += 3) for (let x = 0; x < 200; x += 3) near(bled.at(x + 20, y + 20), plain.at(x, y), 40);
});

test('Draw works in units throughout, and knows our fonts', async () => {
  let measured = 0;
  const paint = (ctx) => {
    ctx.translate(500, 500);
    ctx.setTransform(1, 0, 0, 1, 10, 0);
    Object.assign(ctx, { shadowColor: 'red', shadowOffsetX: 15, font: 'bold 50px "Source Sans 3"' });
    ctx.fillRect(0, 0, 20, 20);
    measured = ctx.measureText('Hamburg').width;
  };
  const { bounds } = await pixelsOf(
    <Stage>
      <Draw x={50} y={50} width={99} height={99} paint={paint} />
    </Stage>,
    { dpi: 600 },
  );
  expect(bounds()).toMatchObject({ left: 120, top: 100, right: 190 });
  expect(measured).toBeCloseTo(measureText('Hamburg', { font: { size: 50, weight: 700 } }).width, 1);
});
