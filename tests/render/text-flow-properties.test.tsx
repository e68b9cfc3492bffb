import {
  Circle,
  Container,
  Ellipse,
  escapeMarkup,
  FILL,
  Path,
  Rectangle,
  RegularPolygon,
  render,
  TextMarkup,
  TextUniform,
} from 'deckle';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFile } from '../support/pixels.ts';

const RUNS = { seed: 18, numRuns: 60 };
const SIDE = 420;
const icons = {
  '{G}': <Circle radius="0.4em" fill="black" />,
  '{T}': <Rectangle width="1em" height="2em" fill="black" />,
};
const join = (most, ...parts) =>
  fc.array(fc.oneof(...parts), { minLength: 1, maxLength: most, size: 'max' }).map((list) => list.join(''));
const prose = join(
  24,
  fc.lorem({ maxCount: 2 }).map((words) => `${words} `),
  fc.constantFrom(
    ' ',
    '\n',
    '\t',
    '-',
    'Ève ',
    'Qj',
    'Жук ',
    '2{G}, ',
    '{T}',
    'שלום ',
    'مرحبا ',
    '<i>fjord</i> ',
    '<big>Ål</big>',
  ),
  fc.constantFrom('<ul><li>ebb and flow</li><li>tide<ul><li>neap</li></ul></li></ul>', 'W'.repeat(18), '12.5 '),
);
const some = (value) => fc.option(value, { nil: undefined, freq: 2 });
const int = (min, max) => fc.integer({ min, max });
const typesetting = fc.record({
  font: fc.record({ size: int(17, 36) }),
  halign: some(fc.constantFrom('left', 'center', 'right', 'justify')),
  valign: some(fc.constantFrom('middle', 'bottom')),
  lineHeight: some(fc.constantFrom(1, 1.6)),
  direction: some(fc.constant('rtl')),
  indent: some(int(0, 40)),
  hangingIndent: some(int(0, 40)),
  dropCap: some(int(2, 3)),
  tabs: some(
    fc.array(
      fc.record({
        at: fc.constantFrom(60, 150, '50%', '100%'),
        align: fc.constantFrom('left', 'center', 'right', 'decimal'),
        leader: some(fc.constant('.')),
      }),
      { maxLength: 2 },
    ),
  ),
  fit: some(fc.constant('shrink')),
  balance: fc.boolean(),
  hyphenate: fc.boolean(),
});
const path = (d) => (props) => <Path viewBox="0 0 100 100" fit="fill" d={d} {...props} />;
const SHAPES = {
  circle: Circle,
  ellipse: Ellipse,
  rectangle: Rectangle,
  hexagon: RegularPolygon,
  triangle: (props) => <RegularPolygon sides={3} {...props} />,
  heart: path('M50 98C-35 40 15-25 50 25C85-25 135 40 50 98Z'),
  arrow: path('M0 0L100 50L0 100L25 50Z'),
  frame: path('M0 0H100V100H0ZM40 40V60H60V40Z'),
};
const shapes = fc.constantFrom(...Object.keys(SHAPES));
const badges = fc.record({
  shape: shapes,
  x: int(-40, 380),
  y: int(-40, 380),
  width: int(50, 150),
  height: int(50, 150),
  rotate: int(0, 90),
  scale: fc.constantFrom(1, 1.3),
  strokeWidth: int(0, 12),
});

const squeeze = (text) => text.replace(/[\s•◦-]/g, '');
const printed = (text) => squeeze(text.replace(/<[^>]*>/g, '').replace(/\{.\}/g, '\uFFFC'));
const pixels = async (drawing, dpi) => decodeFile(await drawing.toBuffer('png', { dpi }));

/** How many pixels of a text's ink are not on the white of another drawing. */
async function straysOf(text, ground) {
  const [ink, { data }] = [await pixels(text, 300), await pixels(ground, 300)];
  return ink.data.filter((alpha, at) => at % 4 === 3 && alpha > 127 && Math.min(data[at], data[at - 1]) < 127).length;
}

test.each(Object.keys(SHAPES))(
  'dense text keeps off the thick stroke of a %s, from inside and outside',
  async (name) => {
    const Shape = SHAPES[name];
    const card = (room, edge, opacity) =>
      render(
        <Shape width={600} height={600} strokeWidth={24} fill={room} stroke={edge}>
          <TextUniform
            contour
            around="badge"
            aroundGap={0}
            halign="justify"
            font={{ size: 17 }}
            lineHeight={1}
            fit="shrink"
            minFontSize={6}
            opacity={opacity}
          >
            {'Hg Ép '.repeat(250)}
          </TextUniform>
          <Shape
            id="badge"
            x={190}
            y={250}
            width={150}
            height={130}
            rotate={25}
            strokeWidth={24}
            fill={edge}
            stroke={edge}
          />
        </Shape>,
      );
    const drawing = await card('transparent', 'transparent', 1);
    expect(drawing.warnings).toEqual([]);
    expect(await straysOf(drawing, await card('white', 'black', 0))).toBe(0);
  },
);

test('with indents, lists, tabs and drop caps nothing is lost or reordered, and no ink leaves the box', async () => {
  const property = fc.asyncProperty(prose, typesetting, int(300, 500), async (text, props, width) => {
    const drawing = await render(
      <Container padding={30}>
        <TextMarkup icons={icons} width={width} {...props}>
          {text}
        </TextMarkup>
      </Container>,
    );
    expect(squeeze(drawing.tree.children[0].lines.join(''))).toBe(printed(text));
    expect(drawing.warnings).toEqual([]);
    const { left, right, top, bottom } = (await pixels(drawing, 100)).bounds();
    // A letter may pass its advance, and an accent its line.
    const margins = [left * 3, top * 3, width + 60 - right * 3, drawing.tree.height - bottom * 3];
    expect(Math.min(...margins)).toBeGreaterThan(18);
  });
  await fc.assert(property, RUNS);
});

test('no ink lies outside a contour or on an obstacle, unless a warning says so', async () => {
  let clean = 0;
  const boxes = fc.constantFrom({}, { width: FILL, height: FILL }, { width: FILL, height: FILL, rotate: 20 });
  const holders = fc.record({
    shape: shapes,
    padding: fc.constantFrom(0, 10, [4, 30]),
    strokeWidth: int(0, 10),
    valign: fc.constantFrom('top', 'middle', 'bottom'),
  });
  const property = fc.asyncProperty(
    prose,
    typesetting,
    boxes,
    holders,
    fc.array(badges, { maxLength: 2 }),
    int(0, 12),
    async (text, props, box, holder, obstacles, gap) => {
      const drawn = ({ shape, ...rest }, more) => {
        const Shape = SHAPES[shape];
        return <Shape key={more.id} {...rest} {...more} />;
      };
      /** The free room is white where all else is black; or else only the text is seen. */
      const card = (room, edge, opacity) =>
        render(
          <Container width={SIDE} height={SIDE}>
            {drawn(holder, {
              width: SIDE,
              height: SIDE,
              fill: room,
              stroke: edge,
              children: (
                <TextMarkup
                  contour
                  around={obstacles.map((_, id) => id)}
                  aroundGap={gap}
                  icons={icons}
                  opacity={opacity}
                  {...props}
                  {...box}
                >
                  {text}
                </TextMarkup>
              ),
            })}
            {obstacles.map((obstacle, id) => drawn(obstacle, { id, fill: edge, stroke: edge }))}
          </Container>,
        );
      const drawing = await card('transparent', 'transparent', 1);
      expect(squeeze(drawing.tree.children[0].children[0].lines.join(''))).toBe(printed(text));
      if (drawing.warnings.length) return;
      clean++;
      expect(drawing.notices.filter(({ code }) => code === 'text-outside-shape')).toEqual([]);
      expect(await straysOf(drawing, await card('white', 'black', 0))).toBe(0);
    },
  );
  await fc.assert(property, RUNS);
  expect(clean).toBeGreaterThan(RUNS.numRuns / 2);
});

test('a text that hugs its lines holds them round any obstacle, and they lie the same at any dpi', async () => {
  const property = fc.asyncProperty(
    prose,
    typesetting,
    badges,
    fc.constantFrom('top', 'middle'),
    async (text, props, { shape, y, ...badge }, valign) => {
      const Shape = SHAPES[shape];
      const drawing = await render(
        <Container width={SIDE} height={2400} padding={20} valign={valign}>
          <TextMarkup around="badge" icons={icons} {...props}>{`A ${text}`}</TextMarkup>
          <Shape id="badge" {...badge} y={y + (valign === 'top' ? 0 : 1000)} opacity={0} />
        </Container>,
      );
      expect(drawing.warnings).toEqual([]);
      const [low, high] = [
        (await pixels(drawing, 75)).bounds(([, , , alpha]) => alpha),
        (await pixels(drawing, 150)).bounds(([, , , alpha]) => alpha),
      ];
      for (const side of ['left', 'top', 'right', 'bottom'])
        expect(Math.abs(low[side] * 2 - high[side])).toBeLessThanOrEqual(3);
    },
  );
  await fc.assert(property, { ...RUNS, numRuns: 20 });
});

const markup = join(
  30,
  fc.constantFrom(
    ...'_ __ * ** ~ ~~ \\ - • 1. 12. a b <ul> </ul> <ol> </ol> <li> </li> <li/> <br> <b> </b> {G}'.split(' '),
  ),
  fc.constantFrom(' ', '  ', '\n', '\r\n', '\t', 'a', 'b'),
);

test('full markdown and lists accept any string, and keep its letters in order', async () => {
  const property = fc.asyncProperty(markup, async (text) => {
    const { tree } = await render(
      <TextMarkup markdown="full" icons={icons} width={300} height={100}>
        {text}
      </TextMarkup>,
    );
    const letters = (all) => all.replace(/<[^>]*>|[^ab]/g, '');
    expect(letters(tree.lines.join(''))).toBe(letters(text));
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});

test('escapeMarkup makes full markdown literal', async () => {
  const size = { minWidth: 1, minHeight: 1 };
  const property = fc.asyncProperty(markup, async (text) => {
    const escaped = await render(
      <TextMarkup markdown="full" icons={icons} {...size}>
        {escapeMarkup(text)}
      </TextMarkup>,
    );
    expect(escaped.tree.lines).toEqual((await render(<TextUniform {...size}>{text}</TextUniform>)).tree.lines);
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});
