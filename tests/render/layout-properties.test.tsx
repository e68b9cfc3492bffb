import { Container, FILL, Rectangle, render, TextUniform } from 'deckle';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const RUNS = { seed: 2026, numRuns: 120 };
const small = fc.integer({ min: 0, max: 12 });
const edges = fc.record({ top: small, right: small, bottom: small, left: small });
const flowProps = fc.record({
  layout: fc.constantFrom('horizontal', 'vertical'),
  halign: fc.constantFrom('left', 'center', 'right'),
  valign: fc.constantFrom('top', 'middle', 'bottom'),
  gap: small,
  padding: edges,
  margin: edges,
  strokeWidth: small,
});
const fixed = fc.record({
  width: fc.integer({ min: 1, max: 80 }),
  height: fc.integer({ min: 1, max: 80 }),
  margin: edges,
  strokeWidth: fc.constant(0),
});

const { inferred } = fc.letrec((tie) => ({
  child: fc.oneof(
    { maxDepth: 3 },
    fixed.map((props) => ({ props })),
    fc.lorem({ maxCount: 6 }).map((text) => ({ text })),
    tie('inferred'),
  ),
  inferred: fc.record({ props: flowProps, children: fc.array(tie('child'), { minLength: 1, maxLength: 4 }) }),
}));

const toElement = ({ props, text, children = [] }, key = 0) =>
  text ? (
    <TextUniform key={key}>{text}</TextUniform>
  ) : (
    <Rectangle key={key} {...props}>
      {children.map(toElement)}
    </Rectangle>
  );

function eachFlow(spec, node, check) {
  if (!spec.children) return;
  check(spec, node);
  for (const [index, child] of spec.children.entries()) eachFlow(child, node.children[index], check);
}

test('siblings in a flow never overlap, wrapped or not', async () => {
  const property = fc.asyncProperty(
    inferred,
    fc.boolean(),
    fc.integer({ min: 60, max: 900 }),
    async (spec, wrap, size) => {
      const { tree } = await render(toElement({ ...spec, props: { ...spec.props, wrap, width: size, height: size } }));
      eachFlow(spec, tree, (_, { children }) => {
        for (const [index, a] of children.entries())
          for (const b of children.slice(index + 1))
            expect(
              Math.max(b.x - a.x - a.width, a.x - b.x - b.width, b.y - a.y - a.height, a.y - b.y - b.height),
            ).toBeGreaterThan(-0.01);
      });
    },
  );
  await fc.assert(property, RUNS);
});

test('an inferred box holds its flow, and no more', async () => {
  const property = fc.asyncProperty(inferred, async (spec) => {
    const drawing = await render(toElement(spec));
    expect(drawing.warnings).toEqual([]);
    eachFlow(spec, drawing.tree, ({ props: { padding, strokeWidth }, children }, node) => {
      const slack = (side, gap) =>
        Math.min(...node.children.map((child, i) => gap(child) - (children[i].props?.margin[side] ?? 0))) -
        padding[side] -
        strokeWidth;
      expect(slack('left', (child) => child.x - node.x)).toBeCloseTo(0, 1);
      expect(slack('top', (child) => child.y - node.y)).toBeCloseTo(0, 1);
      expect(slack('right', (child) => node.x + node.width - child.x - child.width)).toBeCloseTo(0, 1);
      expect(slack('bottom', (child) => node.y + node.height - child.y - child.height)).toBeCloseTo(0, 1);
    });
  });
  await fc.assert(property, RUNS);
});

test('FILL uses exactly what is left, in the ratio of grow', async () => {
  const item = fc.record({
    height: fc.constantFrom(FILL, 35, '8%'),
    grow: fc.integer({ min: 1, max: 5 }),
    margin: edges,
  });
  const lists = fc
    .array(item, { minLength: 1, maxLength: 8 })
    .filter((items) => items.some(({ height }) => height === FILL));
  const property = fc.asyncProperty(lists, small, async (items, gap) => {
    const { tree } = await render(
      <Container width={100} height={997} gap={gap}>
        {items.map((props, i) => (
          <Container key={i} {...props} />
        ))}
      </Container>,
    );
    const last = tree.children.at(-1);
    expect(tree.children[0].y).toBe(items[0].margin.top);
    expect(last.y + last.height + items.at(-1).margin.bottom).toBeCloseTo(997, 2);
    const shares = items.flatMap(({ height, grow }, i) => (height === FILL ? tree.children[i].height / grow : []));
    expect(Math.max(...shares) - Math.min(...shares)).toBeLessThan(0.01);
  });
  await fc.assert(property, RUNS);
});

test('the same input gives the same bytes, in every format', async () => {
  const property = fc.asyncProperty(inferred, fc.constantFrom('png', 'pdf', 'svg', 'jpeg'), async (spec, format) => {
    const write = async () => (await render(toElement(spec))).toBuffer(format, { dpi: 72 });
    expect((await write()).equals(await write())).toBe(true);
  });
  await fc.assert(property, { ...RUNS, numRuns: 24 });
});
