import { findingsOf } from '@deckle/renderer';
import {
  Card,
  Circle,
  Container,
  Draw,
  Ellipse,
  FILL,
  Grid,
  Image,
  imagePaint,
  Line,
  linearGradient,
  Path,
  Rectangle,
  RegularPolygon,
  RoundedRectangle,
  render,
  Span,
  TextMarkup,
  TextUniform,
} from 'deckle';
import { describe, expect, test } from 'vitest';
import { makePicture } from '../support/pixels.ts';

const RULES = 'When this creature attacks, draw two cards and then discard one of them at random. '.repeat(3);

async function found(element) {
  const { warnings, notices } = await render(element);
  return [...warnings, ...notices];
}
const codes = async (element) => (await found(element)).map(({ code }) => code);
const card = (children, props = {}) => (
  <Card padding={60} safe={0} {...props}>
    {children}
  </Card>
);
const rules = (props = {}) => (
  <TextUniform id="rules" width={FILL} {...props}>
    {RULES}
  </TextUniform>
);
const picture = (pixel) => makePicture(750, 1050, pixel).png({ compressionLevel: 1 }).toBuffer();

describe('an outline', () => {
  const size = { width: 400, height: 400 };
  const shapes = [
    ['Circle', Circle, {}],
    ['Ellipse', Ellipse, {}],
    ['RegularPolygon', RegularPolygon, {}],
    ['RoundedRectangle', RoundedRectangle, { radius: 120 }],
    ['Path', Path, { d: 'M200 0L400 200L200 400L0 200Z' }],
  ];
  const short = (props = {}) => rules({ height: FILL, fit: 'shrink', ...props });

  test.each(shapes)('of a %s cuts text off under clip, and is passed without', async (name, Shape, props) => {
    const shape = (clip) =>
      card(
        <Shape {...size} {...props} clip={clip}>
          {short()}
        </Shape>,
      );
    expect(await found(shape(true))).toEqual([
      {
        code: 'text-overflow',
        path: `Card > ${name} > TextUniform#rules`,
        message: expect.stringMatching(new RegExp(`^"When.* past the edge of ${name}`)),
      },
    ]);
    expect(await codes(shape(false))).toEqual(['text-outside-shape']);
  });

  test.each(shapes)("of a clipped %s ends at its border's inner edge", async (_, Shape, props) => {
    const draw = (margin, clip) =>
      render(
        <Shape {...size} {...props} clip={clip} fill="white" stroke="gold" strokeWidth={40}>
          <TextUniform margin={margin} font={{ size: 40 }} lineHeight={0.6} color="black">
            H
          </TextUniform>
        </Shape>,
      );
    const inkOf = async (drawing) =>
      (await drawing.toBuffer('raw', { background: 'white' })).filter((value, at) => at % 4 === 0 && value < 128)
        .length;
    const outcomes = new Set();
    for (let margin = 0; margin < 110; margin += 9) {
      const clipped = await draw(margin, true);
      const lost = (await inkOf(await draw(margin, false))) - (await inkOf(clipped));
      if (lost > 12 || lost < 1)
        outcomes.add(`${lost > 12} ${[...clipped.warnings, ...clipped.notices].map(({ code }) => code)}`);
    }
    expect([...outcomes]).toEqual(['true text-overflow', 'false ']);
  });

  test('is measured to the ink', async () => {
    const badge = (radius, clip) => (
      <Circle radius={radius} clip={clip} strokeWidth={0} fill="gold" halign="center" valign="middle">
        <TextUniform font={{ size: 100 }} lineHeight={0.9}>
          8
        </TextUniform>
      </Circle>
    );
    for (const clip of [true, false]) expect(await codes(card(badge(46, clip)))).toEqual([]);
    const bar = (y) =>
      card(
        <Container margin={100} width={200} height={100} clip>
          <TextUniform y={y} font={{ size: 100 }}>
            ace
          </TextUniform>
        </Container>,
      );
    expect(await codes(bar(-40))).toEqual([]);
    expect(await codes(bar(-60))).toEqual(['text-overflow']);
  });

  test('counts through containers, turns, a hole and an icon, but not for what is placed or bleeds', async () => {
    const inCircle = (child, props = {}) =>
      codes(
        card(
          <Circle {...size} {...props}>
            {child}
          </Circle>,
        ),
      );
    expect(
      await inCircle(
        <Container width={FILL} height={FILL}>
          {short()}
        </Container>,
      ),
    ).toEqual(['text-outside-shape']);
    expect(await inCircle(short(), { clip: true, margin: 90, rotate: 30, scale: 0.9 })).toEqual(['text-overflow']);
    expect(
      await inCircle(
        <TextMarkup>
          <Circle radius={15} />
        </TextMarkup>,
        { clip: true },
      ),
    ).toEqual(['text-overflow']);
    expect(await inCircle(short({ x: 0 }))).toEqual([]);
    expect(await inCircle(short({ bleed: true }), { clip: true, strokeWidth: 0 })).toEqual([]);
    const ring = (clip) =>
      card(
        <Path
          d="M0 0H200V200H0ZM40 40H160V160H40Z"
          fillRule="evenodd"
          fill="gold"
          clip={clip}
          halign="center"
          valign="middle"
        >
          <TextUniform>7</TextUniform>
        </Path>,
      );
    expect([await codes(ring(false)), await codes(ring(true))]).toEqual([[], ['text-overflow']]);
    expect(
      await codes(
        card(
          <Container width={0} height={50} clip>
            <TextUniform x={0} width={200}>
              Gone
            </TextUniform>
          </Container>,
        ),
      ),
    ).toEqual(['text-overflow']);
  });
});

describe('what is painted later', () => {
  const over = (element, text = rules()) => (
    <Card padding={60}>
      {text}
      {element}
    </Card>
  );
  const spot = { x: 200, y: 70, width: 100, height: 100 };

  test('is named alone, though a grain and a tint lie over all', async () => {
    const sheet = { x: 0, y: 0, width: '100%', height: '100%', strokeWidth: 0 };
    const layers = [
      <Rectangle key="a" {...sheet} fill="#eee" blend="multiply" />,
      <Rectangle key="b" {...sheet} fill="#ff000010" />,
      <Circle key="c" id="badge" x={215} y={62} radius={22} fill="red" />,
    ];
    const { notices } = await render(over(layers));
    expect(notices).toMatchObject([{ message: expect.stringContaining(' by Circle#badge painted') }]);
  });

  test.each([{ mask: <Rectangle /> }, { filter: 'sepia(1)' }, { opacity: 0.9 }, { shadow: true }])(
    'is not a grain that is blended on, in a group with %o',
    async (props) => {
      const codes = async (blend) => {
        const { notices } = await render(
          <Card padding={60}>
            <Rectangle {...props}>
              {rules()}
              <Rectangle x={0} y={0} width="100%" height="100%" fill="#eee" blend={blend} />
            </Rectangle>
          </Card>,
        );
        return notices.map(({ code }) => code);
      };
      expect([await codes('multiply'), await codes('normal')]).toEqual([[], ['text-covered']]);
      expect(await codes('overlay')).toEqual([]);
    },
  );

  test('is named, with the words that it hides and their place', async () => {
    const drawing = await render(over(<Circle id="badge" x={215} y={62} radius={22} fill="red" />));
    expect(drawing.notices).toEqual([
      {
        code: 'text-covered',
        path: 'Card > TextUniform#rules',
        message: expect.stringMatching(/^"creature" is hidden.* by Circle#badge/),
      },
    ]);
    const [{ areas }] = findingsOf(drawing);
    expect(areas).toEqual([
      {
        x: expect.closeTo(220, -1.7),
        y: expect.closeTo(70, -1.3),
        width: expect.closeTo(50, -1.7),
        height: expect.closeTo(30, -1.3),
      },
    ]);
  });

  test.each([
    ['a box of the same colour', <Rectangle key="" {...spot} fill="black" />],
    [
      'other text',
      <TextUniform key="" x={70} y={70}>
        Legendary creature
      </TextUniform>,
    ],
    ['a line', <Line key="" x1={60} y1={88} x2={400} y2={88} strokeWidth={8} />],
    ['a gradient', <Rectangle key="" {...spot} strokeWidth={0} fill={linearGradient(['red', 'blue'])} />],
    ['a Draw', <Draw key="" {...spot} paint={(ctx) => ctx.fillRect(0, 0, 100, 100)} />],
    ['a thick veil', <Rectangle key="" {...spot} strokeWidth={0} opacity={0.9} />],
    ['a dark box that is multiplied on', <Rectangle key="" {...spot} fill="#111" blend="multiply" />],
  ])('hides text if it is %s', async (_, element) => {
    expect((await found(over(element)))[0]).toMatchObject({ code: 'text-covered', path: 'Card > TextUniform#rules' });
  });

  test.each([
    ['a thin veil', <Rectangle key="" {...spot} fill="red" strokeWidth={0} opacity={0.3} />],
    ['a highlighter', <Rectangle key="" {...spot} fill="yellow" strokeWidth={0} blend="multiply" />],
    ['a border', <Rectangle key="" x={40} y={40} width={670} height={500} fill="none" strokeWidth={12} />],
    [
      'a Draw that paints elsewhere',
      <Draw key="" x={0} y={0} width={750} height={1050} paint={(ctx) => ctx.fillRect(0, 800, 750, 100)} />,
    ],
    [
      'clipped away',
      <Container key="" x={0} y={600} width={100} height={100} clip>
        <Rectangle y={-600} width={700} height={700} />
      </Container>,
    ],
    [
      'a faint stamp',
      <TextUniform key="" x={80} y={80} opacity={0.12} font={{ size: '30pt' }}>
        DRAFT
      </TextUniform>,
    ],
    ['allowed to', <Circle key="" {...spot} allow="text-covered" />],
  ])('hides nothing if it is %s', async (_, element) => expect(await found(over(element))).toEqual([]));

  test('may be a frame, which hides text only outside its window', async () => {
    const src = await picture((x, y) => (x > 45 && x < 705 && y > 45 && y < 400 ? [0, 0, 0, 0] : [90, 60, 20, 255]));
    expect(await found(over(<Image x={0} y={0} src={src} />))).toEqual([]);
    expect(await codes(over(<Image x={0} y={0} src={src} />, rules({ margin: [200, 0] })))).toEqual(['text-covered']);
  });

  test('hides icons and upright writing too', async () => {
    const cost = (
      <TextMarkup>
        Pay <Circle radius={16} fill="gold" />
      </TextMarkup>
    );
    expect((await found(over(<Rectangle x={124} y={50} width={60} height={60} />, cost)))[0].message).toMatch(
      /^"\(an icon\)" is hidden/,
    );
    expect(
      await codes(
        over(
          <Rectangle x={50} y={90} width={80} height={40} />,
          <TextUniform writingMode="vertical-rl">Legend</TextUniform>,
        ),
      ),
    ).toEqual(['text-covered']);
  });

  test('is no fault in lines that are set tight, or in a copy that makes a shadow', async () => {
    expect(
      await found(
        over(
          <TextUniform lineHeight={0.95}>Light the harbour</TextUniform>,
          <TextUniform lineHeight={0.95}>Paying jugglers</TextUniform>,
        ),
      ),
    ).toEqual([]);
    expect(
      await found(
        over(
          <TextUniform x={60} y={60} color="white">
            Title
          </TextUniform>,
          <TextUniform x={63} y={63}>
            Title
          </TextUniform>,
        ),
      ),
    ).toEqual([]);
  });

  test('is found among thousands of boxes', async () => {
    const cells = Array.from({ length: 600 }, (_, index) => (
      <TextUniform key={index} font={{ size: 18 }}>
        {index}
      </TextUniform>
    ));
    const notices = await found(
      <Grid columns={30} width={1500} cell={{ fill: 'ivory', stroke: 'gray', padding: 3 }}>
        {cells}
        <Circle x={52} y={40} radius={14} />
      </Grid>,
    );
    expect(notices.map(({ message }) => message.slice(0, 4))).toEqual(['"31"']);
  });
});

describe('contrast', () => {
  test.each([
    ['white', 'white'],
    ['yellow', 'white'],
    ['navy', 'black'],
    ['#00000014', 'white'],
    ['white', 'none'],
    ['transparent', 'white'],
    [linearGradient(['white', 'ivory']), 'white'],
    ['black', linearGradient(['black', 'black', 'white'])],
  ])('is too low for %j on %j', async (fill, ground) => {
    expect(await codes(card(rules({ fill }), { fill: ground }))).toEqual(['low-contrast']);
  });

  test.each([
    ['gray', 'white', {}],
    ['red', 'green', {}],
    ['white', linearGradient(['black', 'black', 'white']), {}],
    ['white', 'white', { stroke: 'black', strokeWidth: 2 }],
    ['none', 'white', { stroke: 'black', strokeWidth: 2 }],
    ['white', 'white', { shadow: true }],
    ['white', 'white', { opacity: 0 }],
  ])('is enough for %j on %j with %j', async (fill, ground, props) => {
    expect(await found(card(rules({ fill, ...props }), { fill: ground }))).toEqual([]);
  });

  test('is judged word by word, on pictures, highlights and faded groups', async () => {
    const src = await picture((x) => (x < 300 ? [10, 20, 60, 255] : [250, 250, 250, 255]));
    const title = (text) => card(<TextUniform color="white">{text}</TextUniform>, { fill: imagePaint(src) });
    expect(await found(title('Ember Fox'))).toEqual([]);
    expect((await found(title('Ember Fox of Ember Hill')))[0].message).toMatch(/^"Ember Hill" can hardly/);
    const marked = (style) =>
      codes(
        card(
          <TextMarkup>
            Deal <Span {...style}>3</Span> damage
          </TextMarkup>,
        ),
      );
    expect(await marked({ color: 'white' })).toEqual(['low-contrast']);
    expect(await marked({ color: 'white', background: 'black' })).toEqual([]);
    expect(await marked({ background: 'black' })).toEqual(['low-contrast']);
    expect(await marked({ color: 'white', allow: 'low-contrast' })).toEqual([]);
    expect(
      await codes(
        card(
          <Rectangle fill="black" opacity={0.5}>
            <TextUniform>Lost</TextUniform>
          </Rectangle>,
        ),
      ),
    ).toEqual(['low-contrast']);
    expect(await codes(card(rules({ color: 'white', stroke: 'white', strokeWidth: 2 })))).toEqual(['low-contrast']);
  });

  test('is not asked of a watermark, or of text with no ground at all', async () => {
    for (const faint of [{ opacity: 0.08 }, { color: '#eee' }, { color: '#00000030', rotate: -20 }])
      expect(
        await found(
          <Card padding={60}>
            <TextUniform x={70} y={110} font={{ size: '28pt', weight: 'bold' }} {...faint}>
              DRAFT
            </TextUniform>
            {rules()}
          </Card>,
        ),
      ).toEqual([]);
    expect(await found(<TextUniform color="white">For a dark page</TextUniform>)).toEqual([]);
  });
});

test('text that is turned overflows only if it does so as it is seen', async () => {
  const strip = (height, wrap = (text) => text) =>
    codes(
      card(
        <Rectangle margin={150} width={80} height={height} halign="center" valign="middle">
          {wrap(
            <TextUniform width={400} rotate={90}>
              Legendary creature
            </TextUniform>,
          )}
        </Rectangle>,
      ),
    );
  expect(await strip(600)).toEqual([]);
  expect(await strip(600, (text) => <Container>{text}</Container>)).toEqual([]);
  expect(await strip(200)).toEqual(['layout-overflow']);
});

test.each([
  [{ valign: 'top' }, '"three four" does not'],
  [{ valign: 'bottom' }, '"one two" does not'],
  [{ valign: 'middle' }, '"one" and "four" do not'],
  [{ writingMode: 'vertical-rl', halign: 'left', width: 100, height: 300 }, '"one two" does not'],
])('an overflow under %j names the lines that stick out', async (props, words) => {
  const text = (
    <TextUniform height={100} font={{ size: 40 }} {...props}>
      {'one\ntwo\nthree\nfour'}
    </TextUniform>
  );
  expect((await found(text))[0].message).toContain(`; ${words} fit.`);
});
