import { resolveLimits } from '@deckle/core';
import { encodeScene, standInScene } from '@deckle/renderer';
import {
  Card,
  Circle,
  Container,
  conicGradient,
  imagePaint,
  linearGradient,
  measureText,
  Rectangle,
  render,
  TextMarkup,
  TextUniform,
} from 'deckle';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { BLUE, decodeFile, makePicture, pixelsOf, RED } from '../support/pixels.ts';
import { codesOf, errorOf, warningsOf } from '../support/render.ts';

const font = { size: 40 };
const icons = { '{G}': <Rectangle id="icon" width="1em" height="0.4em" fill="red" stroke="red" /> };
const Text = (props) => <TextMarkup id="text" font={font} icons={icons} {...props} />;
const FILLS = { x: 0, y: 0, width: '100%', height: '100%' };
const WAVE = 'M60 150C160 50 260 50 360 130S560 210 660 100';
const isDark = ([r, g, b, alpha]) => alpha > 127 && Math.max(r, g, b) < 128;

/** How many pixels differ by more than smoothing can explain. */
function differing(a, b) {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4)
    count += +[0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > 140);
  return count;
}

test.each([
  ['kerning', 'AVATAR To. WAVE', {}],
  ['ligatures', 'office waffle fi', { font: { size: 60, family: 'serif' } }],
  ['a fraction', 'Pay 1/2 now', { font: { size: 60, features: ['frac'] } }],
  ['marks', 'e\u0301tude a\u0308\u0304', {}],
  ['spacing', 'Spaced office', { letterSpacing: 9 }],
  ['markup', 'A<span color="blue">V</span>A 2<sup>nd</sup> {G} <u>rule</u> <span background="gray">on</span>', {}],
  ['Arabic', 'السَّلام لا <span color="blue">عل</span>يكم 12', {}],
  ['Hebrew', 'שלום (abc) עולם!', {}],
])('along a straight path, %s come out as in straight text', async (_, text, props) => {
  const onPaper = (own) =>
    pixelsOf(
      <Rectangle width={700} height={140} strokeWidth={0} font={{ size: 60 }}>
        <Text font={undefined} halign="left" x={20} y={0} {...props} {...own}>
          {text}
        </Text>
      </Rectangle>,
    );
  const straight = await onPaper({});
  // The baseline of the straight text is where the two have the same ink.
  const guess = await onPaper({ path: 'M0 70H680' });
  const down = straight.bounds(isDark).bottom - guess.bounds(isDark).bottom;
  const counts = [];
  for (const nudge of [-0.4, 0, 0.4])
    counts.push(differing(straight, await onPaper({ path: `M0 ${70 + down + nudge}H680` })));
  expect(straight.bounds(isDark).count).toBeGreaterThan(1000);
  expect(Math.min(...counts)).toBe(0);
});

describe('arc', () => {
  test.each([
    [120, [120, 147], 'above'],
    [-120, [93, 120], 'below'],
  ])('of %d lies round the middle of a box that holds the circle', async (arc, [inner, outer], side) => {
    const pixels = await pixelsOf(
      <Text arc={arc} width={400} height={400}>
        HIM IN THE HILL
      </Text>,
    );
    const radii = [];
    for (let y = 0; y < 400; y++)
      for (let x = 0; x < 400; x++) if (isDark(pixels.at(x, y))) radii.push(Math.hypot(x - 199.5, y - 199.5));
    expect(Math.abs(Math.min(...radii) - inner)).toBeLessThan(2);
    expect(Math.abs(Math.max(...radii) - outer)).toBeLessThan(2);
    const { left, right, top, bottom } = pixels.bounds();
    expect(Math.abs(left + right - 400)).toBeLessThan(8);
    expect(top + bottom < 400 ? 'above' : 'below').toBe(side);
  });

  test('is aligned within the part of the circle that its box holds', async () => {
    const inkAt = async (halign) =>
      (
        await pixelsOf(
          <Text arc={400} width={500} halign={halign}>
            HIM
          </Text>,
        )
      ).bounds();
    expect((await inkAt('left')).left).toBeLessThan(20);
    expect((await inkAt('left')).right).toBeLessThan(120);
    expect((await inkAt('right')).left).toBeGreaterThan(380);
    const spread = await inkAt('justify');
    expect(spread.right - spread.left).toBeGreaterThan(460);
  });

  test('turns an icon with the line', async () => {
    const pixels = await pixelsOf(
      <Text arc={100} width={400} height={400}>
        {'{G} and so on, and on'}
      </Text>,
    );
    const { left, right, top, bottom } = pixels.bounds(([r, g, , alpha]) => alpha > 127 && r > 200 && g < 50);
    expect(bottom - top).toBeGreaterThan(1.5 * (right - left));
    expect(right).toBeLessThan(110);
  });

  test('shrinks to its box, and with its group', async () => {
    const drawing = await render(
      <Container>
        <Text arc={300} width={300} fitGroup="titles">
          The long name of a dragon
        </Text>
        <Text arc={300} width={300} fitGroup="titles">
          Imp
        </Text>
      </Container>,
    );
    const [long, short] = drawing.tree.children.map(({ fontSize }) => fontSize);
    expect(long).toBeGreaterThan(22);
    expect(long).toBeLessThan(30);
    expect(short).toBeCloseTo(long);
    expect(drawing.warnings).toEqual([]);
  });
});

describe('path', () => {
  test('keeps its coordinates, with an outline too', async () => {
    const foot = async (props) => {
      const text = (
        <Text path="M50 100H350" width={400} height={150} stroke="red" {...props}>
          HIM
        </Text>
      );
      const { left, right, bottom } = (await pixelsOf(text)).bounds(isDark);
      return [Math.round((left + right) / 20) * 10, bottom];
    };
    expect(await foot({})).toEqual([80, 100]);
    expect(await foot({ strokeWidth: 6 })).toEqual([80, 100]);
    expect(await foot({ halign: 'center', valign: 'middle' })).toEqual([200, 113]);
    expect(await foot({ direction: 'rtl' })).toEqual([320, 100]);
  });

  test('says by how much the text is too long, or shrinks it', async () => {
    const text = 'Much too long for this';
    const { width } = measureText(text, { font });
    const on = (props) => (
      <Text path="M0 50H200" {...props}>
        {text}
      </Text>
    );
    expect(await warningsOf(on({}))).toMatchObject([
      {
        code: 'text-overflow',
        message: expect.stringContaining(`${+(width - 200).toFixed(1)} units too long for its path of 200`),
      },
    ]);
    const shrunk = await render(on({ fit: 'shrink' }));
    expect(shrunk.warnings).toEqual([]);
    expect(shrunk.tree.fontSize).toBeCloseTo((40 * 200) / width, 0);
    expect((await warningsOf(on({ fit: 'shrink', minFontSize: 35 })))[0].message).toMatch(/already at its minFontSize/);
  });

  describe('placed with offsets', () => {
    const placed = (props, other?) => (
      <Card size={[600, 400]}>
        <Text path="M0 0H400" {...props} children="Hill dragon" />
        {other}
      </Card>
    );

    test.each([
      [{ x: 50, y: 100 }, []],
      [{ x: 50, y: 10 }, ['outside-safe-area']],
      [{ x: 450, y: 100 }, ['outside-safe-area']],
      [{ x: 50, y: 100, bottom: 100 }, ['text-overflow']],
      [{ x: 100, right: 50, y: 100, path: 'M-60 50H400' }, ['text-overflow']],
    ])('%j gives %j', async (props, codes) => {
      expect(await codesOf(placed(props))).toEqual(codes);
    });

    test('by its far sides, its box holds its letters', async () => {
      const drawing = await render(placed({ right: 50, bottom: 50 }));
      const { top, bottom } = (await decodeFile(await drawing.toBuffer('png'))).bounds(isDark);
      const { y, height } = drawing.find('text');
      expect([y <= top + 1, y + height >= bottom, y + height]).toEqual([true, true, 350]);
    });

    test('other text flows round the letters that stand above its box', async () => {
      const rules = (
        <TextUniform x={50} y={50} width={500} font={{ size: 20 }} around="text" aroundGap={0}>
          {'Many small words. '.repeat(12)}
        </TextUniform>
      );
      const { warnings, notices } = await render(placed({ x: 50, y: 125 }, rules));
      expect([...warnings, ...notices]).toEqual([]);
    });
  });

  test('starts a little later where its first letter would lean out of the box', async () => {
    expect(await codesOf(<Text path="M0 150Q200 0 400 150" width={400} height={200} children="Hill" />)).toEqual([]);
  });
});

test.each([
  [{ arc: 30 }, /too long for its circle/],
  [{ arc: 300, width: 200 }, /on its arc needs .* more than its box of 200 by/],
  [{ path: 'M0 10H600', width: 600, height: 80 }, /on its path needs .* more than its box of 600 by 80/],
])('%j warns', async (props, message) => {
  const warnings = await warningsOf(<Text {...props}>The name of a dragon</Text>);
  expect(warnings).toMatchObject([{ code: 'text-overflow', message: expect.stringMatching(message) }]);
});

test.each([
  [{ arc: 0 }, /arc must be the radius of a circle/],
  [{ arc: '50%' }, /arc must be a length/],
  [{ path: 'M0 0 L10' }, /path must be SVG path data.*character/],
  [{ path: 'M5 5' }, /path must be a line that has some length/],
  [{ path: 3 }, /path must be a string/],
  [{ arc: 50, path: WAVE }, /arc .* cannot go with path/],
  [{ arc: 50, dropCap: 2 }, /cannot go with dropCap/],
  [{ path: WAVE, writingMode: 'vertical-rl' }, /cannot go with writingMode/],
])('%j is refused', async (props, message) => {
  expect((await errorOf(<TextUniform {...props}>a</TextUniform>)).message).toMatch(message);
});

test('a list on a curve is one line', async () => {
  const { tree } = await render(<Text arc={300} children="<ul><li>one</li><li>two</li></ul>" />);
  expect(tree.lines).toEqual(['• one • two']);
});

describe('the checks of ink', () => {
  const findings = async (element) => {
    const { warnings, notices } = await render(element);
    return [...warnings, ...notices].map(({ code, message }) => `${code} ${/"[^"]*"/.exec(message)}`);
  };
  const Coin = ({ arc = 130, children = null, ...props }) => (
    <Circle radius={180} clip>
      <Text arc={arc} {...FILLS} {...props}>
        ONE GOLDEN CROWN
      </Text>
      {children}
    </Circle>
  );

  test('follow the letters, and not their box', async () => {
    expect(await findings(<Coin children={<Circle x={70} y={70} radius={110} fill="black" />} />)).toEqual([]);
    expect(await findings(<Coin children={<Circle x={150} y={10} radius={25} fill="black" />} />)).toEqual([
      'text-covered "GOLDEN"',
    ]);
    expect(await findings(<Coin arc={170} />)).toEqual([expect.stringMatching(/^text-overflow "ONE …/)]);
    expect(await findings(<Coin color="#fafafa" />)).toEqual(['low-contrast "ONE … GOLDEN … CROWN"']);
    expect(await findings(<Coin font={{ size: 10 }} />)).toEqual(['small-text "ONE"']);
  });

  test('hold the letters to the safe area of a round piece', async () => {
    const token = (arc) => (
      <Card size={[400, 400]} radius={200} safe={30}>
        <Text arc={arc} {...FILLS}>
          ONE GOLDEN CROWN
        </Text>
      </Card>
    );
    expect(await findings(token(135))).toEqual([]);
    expect(await findings(token(155))).toEqual(['outside-safe-area "ONE GOLDEN CROWN"']);
  });
});

test.each([
  ['a colour', 'navy'],
  ['a gradient', linearGradient(['red', 'blue'], { angle: 90 })],
  [
    'a picture',
    imagePaint(
      await makePicture(720, 240, (x) => (x < 200 ? RED : BLUE))
        .png()
        .toBuffer(),
    ),
  ],
  ['a conic gradient', conicGradient(['red', 'blue'])],
])('with %s, every format agrees, and a PDF has the text', async (_, fill) => {
  const drawing = await render(
    <Rectangle width={720} height={240} strokeWidth={0}>
      <Text path={WAVE} fill={fill} stroke="gold" strokeWidth={2} font={{ size: 60, weight: 900 }} {...FILLS}>
        {'Waves <u>roll</u> {G} on'}
      </Text>
    </Rectangle>,
  );
  const png = await decodeFile(await drawing.toBuffer('png'));
  const pdf = await openPdf(await drawing.toBuffer('pdf'));
  expect((await pdf.text()).replace(/\s/g, '')).toBe('Wavesrollon');
  expect(differing(png, await pdf.pixels())).toBeLessThan(40);
  const svg = String(await drawing.toBuffer('svg')).replace(/width=".*?" height=".*?"/, 'width="720" height="240"');
  expect(differing(png, await decodeFile(Buffer.from(svg)))).toBeLessThan(40);
  const isBlue = ([r, , b]) => b > r + 60;
  const bled = await decodeFile(await drawing.toBuffer('png', { bleed: 30 }));
  expect(bled.bounds(isBlue).right - 30).toBe(png.bounds(isBlue).right);
});

test('a gradient stays with the box', async () => {
  const fill = linearGradient(['red', { color: 'red', at: '50%' }, { color: 'blue', at: '50%' }, 'blue'], {
    angle: 90,
  });
  const pixels = await pixelsOf(<Text arc={100} width={300} height={300} fill={fill} children="MMMMM MMMMM MMM" />);
  expect(pixels.bounds(([r, , , alpha]) => alpha > 127 && r > 127).right).toBeLessThanOrEqual(151);
  expect(pixels.bounds(([, , b, alpha]) => alpha > 127 && b > 127).left).toBeGreaterThanOrEqual(149);
});

test("a snapshot's stand-in follows the curve, and changes with a letter", async () => {
  const standIn = async (text) => {
    const scene = standInScene(await render(<Text arc={120} width={400} height={400} children={text} />), 0);
    return decodeFile(await encodeScene(scene, 'png', { dpi: 300, limits: resolveLimits({}) }));
  };
  const [three, eight] = [await standIn('Worth 3 golden crowns'), await standIn('Worth 8 golden crowns')];
  expect(three.bounds().bottom - three.bounds().top).toBeGreaterThan(110);
  expect(Buffer.compare(three.data, eight.data)).not.toBe(0);
});

test('on any curve, nothing is lost, and the ink is inside a box that hugs it or there is a warning', async () => {
  const words = [
    'AVA',
    'office',
    'jf',
    'Å\u0301',
    'Жук',
    'שלום',
    'مرحبا',
    '{G}',
    '<i>f</i>',
    '<big>Q</big>',
    ' ',
    '\n',
  ];
  const texts = fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((parts) => `x${parts.join('')}x`);
  const point = fc.tuple(fc.integer({ min: -50, max: 400 }), fc.integer({ min: -50, max: 200 }));
  const curves = fc.oneof(
    fc.tuple(fc.integer({ min: 40, max: 900 }), fc.constantFrom(1, -1)).map(([size, sign]) => ({ arc: size * sign })),
    fc.tuple(point, point, point).map(([a, b, c]) => ({ path: `M${a}Q${b} ${c}l300 20` })),
  );
  const options = fc.record(
    {
      halign: fc.constantFrom('left', 'center', 'right', 'justify'),
      valign: fc.constantFrom('top', 'middle', 'bottom'),
      width: fc.integer({ min: 150, max: 600 }),
      height: fc.integer({ min: 80, max: 400 }),
      fit: fc.constant('shrink'),
      strokeWidth: fc.constant(3),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(texts, curves, options, async (text, curve, props) => {
    const drawing = await render(
      <Container padding={40}>
        <Text {...curve} {...props} children={text} />
      </Container>,
    );
    const { lines, x, y, width, height, children } = drawing.find('text');
    expect(lines).toEqual([text.replace(/<.*?>/g, '').replaceAll('{G}', '\uFFFC').replaceAll('\n', ' ')]);
    expect(children).toHaveLength(text.split('{G}').length - 1);
    if (drawing.warnings.some(({ message }) => /than its box/.test(message))) {
      expect(props.width ?? props.height).toBeDefined();
      return;
    }
    if (drawing.warnings.length && (props.width || props.height)) return;
    const { left, top, right, bottom } = (await decodeFile(await drawing.toBuffer('png', { dpi: 150 }))).bounds();
    const beyond = [x - 2 * left, y - 2 * top, 2 * right - x - width, 2 * bottom - y - height];
    expect(Math.max(...beyond)).toBeLessThan(2);
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});
