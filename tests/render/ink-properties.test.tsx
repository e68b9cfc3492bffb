import { Circle, Container, Ellipse, linearGradient, Rectangle, RegularPolygon, render, TextUniform } from 'deckle';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const [WIDTH, HEIGHT] = [320, 200];
const between = (min, max) => fc.integer({ min, max });
const color = fc.constantFrom('white', 'black', '#fafafa', '#111', 'red', 'navy', 'gold', 'gray');
const outline = fc.constantFrom(Rectangle, Circle, Ellipse, RegularPolygon);
const shape = fc.record({
  Shape: outline,
  x: between(-20, WIDTH),
  y: between(-20, HEIGHT),
  width: between(10, 200),
  height: between(10, 150),
  rotate: fc.constantFrom(0, 0, 25, 90),
  opacity: fc.constantFrom(1, 1, 0.97, 0.5, 0.1),
  blend: fc.constantFrom('normal', 'normal', 'normal', 'multiply', 'screen', 'difference'),
  fill: fc.oneof(
    color,
    fc.tuple(color, color).map((stops) => linearGradient(stops)),
  ),
});
const layout = fc.record({
  ground: color,
  under: fc.array(shape, { maxLength: 2 }),
  above: fc.array(shape, { maxLength: 2 }),
  Clip: outline,
  inset: between(-150, 20),
  opacity: fc.constantFrom(1, 1, 1, 0.6),
  text: fc.record({
    x: between(20, 80),
    y: between(20, 80),
    rotate: fc.constantFrom(0, 0, 10),
    color,
    size: between(24, 40),
  }),
});

const shapes = (list) => list.map(({ Shape, ...props }, index) => <Shape key={index} strokeWidth={0} {...props} />);

function draw(
  { ground, under, above, Clip, inset, opacity, text: { x, y, size, ...props } },
  { seen = true, clip = true } = {},
) {
  return render(
    <Rectangle width={WIDTH} height={HEIGHT} fill={ground} strokeWidth={0}>
      {shapes(under)}
      <Clip
        x={inset}
        y={inset}
        width={WIDTH - 2 * inset}
        height={HEIGHT - 2 * inset}
        fill="none"
        strokeWidth={0}
        clip={clip}
        opacity={opacity}
      >
        <Container x={x - inset} y={y - inset} width={210} opacity={+seen}>
          <TextUniform font={{ size, weight: 'bold' }} {...props}>
            Draw two more cards
          </TextUniform>
        </Container>
      </Clip>
      {shapes(above)}
    </Rectangle>,
  );
}

test('where ink is missing from the picture something was reported, and where it all stands out nothing was', async () => {
  const seen = { missing: 0, whole: 0 };
  const property = fc.asyncProperty(layout, async (given) => {
    const drawing = await draw(given);
    const alone = {
      ...given,
      ground: 'white',
      under: [],
      above: [],
      opacity: 1,
      text: { ...given.text, color: 'black' },
    };
    const [inked, blank, mask] = await Promise.all(
      [drawing, await draw(given, { seen: false }), await draw(alone, { clip: false })].map((one) =>
        one.toBuffer('raw'),
      ),
    );
    // Ink is counted in columns a letter wide, so that a hair off each of many letters is not taken for a lost one.
    const missing = new Array(WIDTH).fill(0);
    let weak = 0;
    for (let at = 0; at < mask.length; at += 4) {
      if (mask[at] > 10) continue;
      const apart = [0, 1, 2].map((channel) => Math.abs(inked[at + channel] - blank[at + channel]));
      if (Math.max(...apart) < 12) missing[Math.floor(((at / 4) % WIDTH) / given.text.size)]++;
      if (Math.min(...apart) < 140) weak++;
    }
    const reported = [...drawing.warnings, ...drawing.notices];
    // About the ink of one bold letter.
    if (Math.max(...missing) > 0.15 * given.text.size ** 2 && ++seen.missing) expect(reported).not.toEqual([]);
    if (!weak && ++seen.whole) expect(reported).toEqual([]);
  });
  await fc.assert(property, { seed: +(process.env.SEED ?? 13), numRuns: +(process.env.RUNS ?? 120) });
  expect(Math.min(seen.missing, seen.whole)).toBeGreaterThan(5);
});
