import { Container, FILL, fontMetrics, measureText, Rectangle, render, Span, TextMarkup, TextUniform } from 'deckle';
import { describe, expect, test } from 'vitest';
import { pixelsOf } from '../support/pixels.ts';
import { codesOf, linesOf, warningsOf } from '../support/render.ts';

const font = { size: 40 };
const widthOf = (text, options) => measureText(text, { font, ...options }).width;
const Text = (props) => <TextUniform font={font} {...props} />;
const Pip = (props) => <Rectangle id="pip" width={30} height={30} fill="red" strokeWidth={0} {...props} />;
const Markup = (props) => <TextMarkup font={font} icons={{ '{G}': <Pip /> }} {...props} />;
const RULES = 'Deal three damage to any target, then draw a card.';

describe('lines', () => {
  test('break at spaces and hyphens, and at every kind of line end', async () => {
    expect(await linesOf(<Text width={widthOf('one two well-') + 1}>one two well-known</Text>)).toEqual([
      'one two well-',
      'known',
    ]);
    expect(await linesOf(<Text>{'a\n'}</Text>)).toEqual(['a']);
    expect(await linesOf(<Text>{'a\r\nb\n\nc\rd'}</Text>)).toEqual(['a', 'b', '', 'c', 'd']);
    expect(await linesOf(<Text width={widthOf('go 10 mm') - 5}>{'go 10\u00A0mm'}</Text>)).toEqual(['go', '10\u00A0mm']);
  });

  test('a text fits in exactly its own width', async () => {
    for (const text of ['AVATAR T. V, Y', RULES])
      expect(await linesOf(<Text width={widthOf(text)}>{text}</Text>)).toEqual([text]);
  });

  test('lineHeight, paragraphGap and letterSpacing set the size', async () => {
    const sizeOf = async (props) => (await render(<Markup {...props}>{'abc\nd<br/>e'}</Markup>)).tree;
    expect((await sizeOf({})).height).toBeCloseTo(150);
    expect((await sizeOf({ lineHeight: 2, paragraphGap: 7 })).height).toBeCloseTo(247);
    expect((await sizeOf({ lineHeight: '30px' })).height).toBeCloseTo(90);
    expect((await sizeOf({ letterSpacing: 5 })).width).toBeCloseTo(widthOf('abc') + 10, 1);
  });

  test('a soft hyphen shows only at a break, and a long word is split and kept', async () => {
    expect(await linesOf(<Text width={widthOf('extraordi-') + 1}>{'extra\u00ADordi\u00ADnary'}</Text>)).toEqual([
      'extraordi-',
      'nary',
    ]);
    expect(await linesOf(<Text width={widthOf('mmmm') + 1}>a mmmmmmmmmm b</Text>)).toEqual([
      'a',
      'mmmm',
      'mmmm',
      'mm b',
    ]);
  });

  test('balance evens the lines out, and adds none', async () => {
    const width = widthOf('Deal three damage to any target, then draw a') + 1;
    expect((await linesOf(<Text width={width}>{RULES}</Text>))[1]).toBe('card.');
    expect(
      await linesOf(
        <Text width={width} balance>
          {RULES}
        </Text>,
      ),
    ).toEqual(['Deal three damage to any', 'target, then draw a card.']);
  });

  test('alignment moves the ink, and justification fills all lines but the last', async () => {
    const ink = async (props) =>
      (
        await pixelsOf(
          <Text width={400} height={200} {...props}>
            HH
          </Text>,
        )
      ).bounds();
    const [start, middle, end] = [
      await ink({}),
      await ink({ halign: 'center', valign: 'middle' }),
      await ink({ halign: 'right', valign: 'bottom' }),
    ];
    expect([middle.top - start.top, end.top - start.top]).toEqual([75, 150]);
    expect(Math.abs(middle.left + middle.right - 400)).toBeLessThanOrEqual(1);
    expect(end.right).toBeGreaterThan(394);
    const { tree } = await render(
      <Markup width={300} halign="justify">
        {'one two {G} wonderfully so {G}'}
      </Markup>,
    );
    expect(tree.children[0].x + 30).toBeCloseTo(300);
    expect(tree.children[1].x).toBeCloseTo(widthOf('wonderfully so x') - widthOf('x'), 0);
  });

  test('font and colour are inherited field by field, and children are never parsed', async () => {
    const scene = (
      <Container font={{ size: 50, weight: 'bold' }} color="red">
        <TextUniform font={{ size: '2em' }}>
          {'<b>&amp;'}
          {7}
        </TextUniform>
      </Container>
    );
    expect((await render(scene)).tree.children[0]).toMatchObject({
      fontSize: 100,
      lines: ['<b>&amp;7'],
      width: measureText('<b>&amp;7', { font: { size: 100, weight: 700 } }).width,
    });
    expect((await pixelsOf(scene)).bounds(([red, , , alpha]) => alpha === 255 && red < 255).count).toBe(0);
  });
});

describe('overflow and fitting', () => {
  test('overflow says by how much and which words', async () => {
    const [warning] = await warningsOf(
      <Text width={widthOf('Deal three damage to') + 1} height={100}>
        {RULES}
      </Text>,
    );
    expect(warning).toMatchObject({
      code: 'text-overflow',
      message: expect.stringMatching(/50 units too tall.*"a card\." does not fit/),
    });
  });

  test('maxLines ends in an ellipsis, and warns unless that is meant', async () => {
    const text = (props) => (
      <Text width={250} maxLines={2} {...props}>
        {RULES}
      </Text>
    );
    const drawing = await render(text());
    expect(drawing.tree.lines).toEqual(['Deal three', 'damage to a…']);
    expect(drawing.warnings[0].message).toContain('loses "ny target, then draw a card."');
    expect(await codesOf(text({ truncate: true }))).toEqual([]);
    expect(await linesOf(<Text maxLines={1}>{'short\n'}</Text>)).toEqual(['short']);
  });

  test('shrink takes the largest size that fits', async () => {
    const { tree, warnings } = await render(
      <Text width={300} height={90} fit="shrink">
        {RULES}
      </Text>,
    );
    expect(warnings).toEqual([]);
    expect(
      await codesOf(
        <TextUniform width={300} height={90} font={{ size: tree.fontSize }}>
          {RULES}
        </TextUniform>,
      ),
    ).toEqual([]);
    expect(
      await codesOf(
        <TextUniform width={300} height={90} font={{ size: tree.fontSize + 0.1 }}>
          {RULES}
        </TextUniform>,
      ),
    ).toEqual(['text-overflow']);
    expect(
      (
        await render(
          <Text width={900} height={90} fit="shrink">
            {RULES}
          </Text>,
        )
      ).tree.fontSize,
    ).toBe(40);
  });

  test('shrink keeps a word whole, honours maxLines, and stops at minFontSize', async () => {
    expect(
      await linesOf(
        <Text width={150} height={400} fit="shrink">
          Thunderclap
        </Text>,
      ),
    ).toEqual(['Thunderclap']);
    expect(
      await linesOf(
        <Text width={600} maxLines={1} fit="shrink">
          {RULES}
        </Text>,
      ),
    ).toEqual([RULES]);
    const { tree, warnings } = await render(
      <Text width={200} height={50} fit="shrink" minFontSize={30}>
        {RULES}
      </Text>,
    );
    expect([tree.fontSize, warnings[0].code]).toEqual([30, 'text-overflow']);
  });

  test('spans with their own size and icons shrink too', async () => {
    const { tree } = await render(
      <Markup width={900} height={75} fit="shrink">
        {'a {G}\n'}
        <Span font={{ size: 80 }}>b</Span>
      </Markup>,
    );
    expect(tree.fontSize).toBeCloseTo(20, 1);
    expect(tree.children[0].width).toBeCloseTo(15, 1);
  });

  test('a shrinking text of inferred height yields to its flow', async () => {
    const drawing = await render(
      <Container width={300} height={150}>
        <Pip height={60} />
        <Text id="t" width={FILL} fit="shrink">
          {RULES}
        </Text>
      </Container>,
    );
    expect(drawing.find('t').height).toBeLessThanOrEqual(90);
    expect(drawing.warnings).toEqual([]);
  });
});

describe('inline elements', () => {
  const pipIn = async (text, props) =>
    (
      await render(
        <Markup width={400} {...props}>
          {text}
        </Markup>,
      )
    ).find('pip');

  test('take real room, at one height alone or among words', async () => {
    const { tree } = await render(<Markup>{'ab{G}cd'}</Markup>);
    expect(tree.lines).toEqual(['ab\uFFFCcd']);
    expect([tree.children[0].x, tree.width, tree.height]).toEqual(
      [widthOf('ab'), widthOf('ab') + 30 + widthOf('cd'), 50].map((value) => expect.closeTo(value, 3)),
    );
    const { ascent, descent, capHeight } = fontMetrics(font);
    for (const text of ['{G}', 'Type {G} here', '<i>it {G}</i>'])
      expect((await pipIn(text)).y + 15).toBeCloseTo((50 + ascent - descent - capHeight) / 2, 1);
  });

  test('follow the alignment, and are painted where the tree says', async () => {
    expect([(await pipIn('{G}', { halign: 'center' })).x, (await pipIn('a {G}  ', { halign: 'right' })).x]).toEqual([
      185, 370,
    ]);
    const { bounds } = await pixelsOf(
      <Markup width={400} halign="right">
        {'a {G}'}
      </Markup>,
    );
    expect(bounds(([red]) => red > 200)).toMatchObject({ left: 370, right: 400 });
  });

  test('grow their own line only', async () => {
    const { tree } = await render(
      <Markup>
        {'a\n'}
        <Pip height={120} />
        {'\nb'}
      </Markup>,
    );
    expect([tree.height, tree.children[0].y]).toEqual([220, 50].map((value) => expect.closeTo(value, 3)));
  });

  test('keep their number and their punctuation at any width', async () => {
    for (let width = 90; width < 330; width += 7) {
      const lines = await linesOf(<Markup width={width}>{'Pay 2{G}, or ({G}).'}</Markup>);
      expect(lines.join('\n')).toMatch(/2\uFFFC,[\s\S]*\(\uFFFC\)\./);
    }
  });

  test('the longest key wins, and no key is read inside a tag', async () => {
    const icons = { G: <Pip id="g" />, GG: <Pip id="gg" />, '<3': <Pip id="heart" /> };
    const { tree, warnings } = await render(<Markup icons={icons}>{'<span color="Green">GGG</span> <3'}</Markup>);
    expect([tree.children.map(({ id }) => id), warnings]).toEqual([['gg', 'g', 'heart'], []]);
  });

  test('inherit the style where they stand', async () => {
    const { tree } = await render(
      <Markup icons={{ '@': <Pip width="1em" /> }}>{'@<span size="200%">@</span>'}</Markup>,
    );
    expect(tree.children.map(({ width }) => width)).toEqual([40, 80]);
  });
});
