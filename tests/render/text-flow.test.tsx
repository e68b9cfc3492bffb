import {
  Card,
  Circle,
  Container,
  FILL,
  Line,
  measureText,
  Rectangle,
  RegularPolygon,
  render,
  Span,
  TextMarkup,
  TextUniform,
} from 'deckle';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { decodeFile, pixelsOf } from '../support/pixels.ts';
import { boxesOf, codesOf, errorOf, linesOf, warningsOf } from '../support/render.ts';

const font = { size: 40 };
const LINE = 50;
const RULES =
  'When this enters play, pay two gold to draw a card. Each opponent then discards a card unless they control a harbour.';
const icons = { '{G}': <Container id="icon" width={20} height={20} /> };
const words = (lines) => lines.join(' ').split(/\s+/);
const isRed = ([red, green, , alpha]) => red > 200 && green < 120 && alpha > 127;

/** Where the ink of each line starts and ends. */
async function edgesOf(element) {
  const { at, width, height } = await pixelsOf(element);
  return Array.from({ length: Math.floor(height / LINE) }, (_, line) => {
    const inked = Array.from({ length: width }, (_, x) =>
      Array.from({ length: LINE }, (_, y) => at(x, line * LINE + y)[3]).some((alpha) => alpha > 127),
    );
    return [inked.indexOf(true), inked.lastIndexOf(true) + 1];
  });
}
/** Within the room beside a letter. */
const near = (value) => expect.closeTo(value, -1.1);

describe('indents', () => {
  const text = 'HHH HHH HHH HHH\nHHH<br>HHH';

  test('indent is of first lines, and hangingIndent of the others', async () => {
    const edges = await edgesOf(
      <TextMarkup font={font} width={300} indent={60} hangingIndent="0.5em">
        {text}
      </TextMarkup>,
    );
    expect(edges.map(([left]) => left)).toEqual([60, 20, 60, 20].map(near));
  });

  test('they are on the right in right-to-left text', async () => {
    const edges = await edgesOf(
      <TextUniform font={font} width={300} indent={60}>
        {'שלום '.repeat(4)}
      </TextUniform>,
    );
    expect(edges.map(([, right]) => right)).toEqual([240, 300].map(near));
  });

  test('a text that hugs its lines has room for them', async () => {
    const { tree } = await render(
      <TextUniform font={font} indent={60}>
        Draw
      </TextUniform>,
    );
    expect(tree.width).toBeCloseTo(60 + measureText('Draw', { font }).width);
  });

  test('an indent that leaves no room warns', async () => {
    expect(
      await codesOf(
        <TextUniform font={font} width={100} indent={120}>
          a b
        </TextUniform>,
      ),
    ).toContain('text-overflow');
  });

  test('maxLines ends an indented line in an ellipsis that fits', async () => {
    const element = (
      <TextUniform font={font} width={300} hangingIndent={100} maxLines={2} truncate>
        {RULES}
      </TextUniform>
    );
    const { tree, warnings } = await render(element);
    expect([tree.lines.length, tree.lines[1].at(-1), warnings]).toEqual([2, '…', []]);
    expect(measureText(tree.lines[1], { font }).width).toBeLessThanOrEqual(200);
  });
});

describe('tabs', () => {
  const iconAt = async (text, props) =>
    (
      await boxesOf(
        <TextMarkup font={font} width={600} icons={icons} {...props}>
          {text}
        </TextMarkup>,
      )
    ).icon;

  test.each([
    ['left', 300],
    ['center', 290],
    ['right', 280],
  ])('%s aligns what follows on the stop', async (align, x) => {
    expect((await iconAt('a\t{G}', { tabs: [{ at: '50%', align }] }))[0]).toBe(x);
  });

  test('decimal aligns the mark of the language', async () => {
    const tabs = [{ at: 300, align: 'decimal' }];
    const after = (text) => near(300 + measureText(text, { font }).width);
    expect((await iconAt('a\t1,200.5{G}', { tabs }))[0]).toEqual(after('.5'));
    expect((await iconAt('a\t1.200,5{G}', { tabs, lang: 'de' }))[0]).toEqual(after(',5'));
    expect((await iconAt('a\t7{G}', { tabs }))[0]).toBe(300);
  });

  test('a stop that is passed is skipped, and a hanging indent is a stop', async () => {
    expect((await iconAt('Longer\t{G}', { tabs: [{ at: 400 }, { at: 50 }] }))[0]).toBe(400);
    expect((await iconAt('a\t{G}', { hangingIndent: 90 }))[0]).toBe(90);
  });

  test('stops are from the right in right-to-left text, and stay when the text shrinks', async () => {
    expect((await iconAt('שלום\t{G}', { tabs: [{ at: 200 }] }))[0]).toBe(380);
    const [x, , width] = await iconAt('a\t{G}', { tabs: [{ at: 200 }], fit: 'shrink', height: 30 });
    expect([x, width < 15]).toEqual([200, true]);
  });

  test('what does not fit before a stop goes whole to the stop of the next line', async () => {
    const element = (
      <TextUniform font={font} width={400} tabs={[{ at: '100%', align: 'right' }]}>
        {'Shield of the north\t5 gold coins'}
      </TextUniform>
    );
    expect(await linesOf(element)).toEqual(['Shield of the north', '\t5 gold coins']);
    expect((await edgesOf(element))[1][1]).toEqual(near(400));
  });

  test('a leader fills the gap, even at the end of a paragraph, and is text in a PDF', async () => {
    const element = (
      <TextUniform font={font} width={400} tabs={[{ at: '100%', align: 'right', leader: '.' }]}>
        {'Sword\t12\nName\t'}
      </TextUniform>
    );
    expect((await edgesOf(element))[1][1]).toBeGreaterThan(385);
    const pdf = await openPdf(await (await render(element)).toBuffer('pdf'));
    expect(await pdf.text()).toMatch(/^Sword ?\.{15,} ?12\nName ?\.{15,}$/);
  });

  test('a leader that no font has warns', async () => {
    const element = (
      <TextUniform width={400} tabs={[{ at: 300, leader: '\u{10FFF0}' }]}>
        {'a\tb'}
      </TextUniform>
    );
    expect(await codesOf(element)).toEqual(['glyph-missing']);
  });
});

describe('dropCap', () => {
  test('reaches from the top of the capitals to the last baseline, with the lines beside it', async () => {
    const text = (props) => (
      <TextMarkup font={font} width={400} {...props}>{`<span color="red">H</span>${'HHH '.repeat(14)}`}</TextMarkup>
    );
    const plain = (await pixelsOf(text())).bounds(isRed);
    const pixels = await pixelsOf(text({ dropCap: 3 }));
    const cap = pixels.bounds(isRed);
    expect(Math.abs(cap.top - plain.top)).toBeLessThanOrEqual(1);
    expect([cap.left, cap.bottom]).toEqual([0, plain.bottom + 2 * LINE]);
    const lefts = (await edgesOf(text({ dropCap: 3, fill: 'black', icons }))).map(([left]) => left);
    expect(lefts[3]).toEqual(near(0));
    for (let y = 0; y < 3 * LINE; y++)
      for (let x = 0; x < cap.right + 5; x++) expect(pixels.at(x, y)[3] > 0 && !pixels.at(x, y)[0]).toBe(false);
  });

  test('a short text is as tall as its cap, and warns in a lower box', async () => {
    const { tree } = await render(
      <TextUniform font={font} dropCap={3}>
        “A cat.”
      </TextUniform>,
    );
    expect([tree.lines, tree.height]).toEqual([['“A cat.”'], 3 * LINE]);
    expect(
      await codesOf(
        <TextUniform font={font} dropCap={3} height={60}>
          A
        </TextUniform>,
      ),
    ).toEqual(['text-overflow']);
  });

  test('a text that starts with an icon has none', async () => {
    const { tree } = await render(
      <TextMarkup font={font} dropCap={3} icons={icons}>
        {'{G}: draw'}
      </TextMarkup>,
    );
    expect(tree.height).toBe(LINE);
  });
});

describe('lists', () => {
  const linesIn = (text, props = {}) => linesOf(<TextMarkup {...props}>{text}</TextMarkup>);

  test.each([
    ['Pick:<ul><li>a</li><li>b</li></ul>Done', ['Pick:', '• a', '• b', 'Done']],
    ['Pick:\n<ul>\n  <li>\n a\n </li>\n  <li>b</li>\n</ul>\nDone', ['Pick:', '• a', '• b', 'Done']],
    ['<ul><li>a</ul>\n\nDone', ['• a', '', 'Done']],
    ['<ol><li>a<ul><li>b<ul><li>c</ul></ul><li>d</ol>', ['1. a', '• b', '◦ c', '2. d']],
    ['<ol start="4" type="I"><li>a<li value="9">b<li></ol>', ['IV. a', 'IX. b', 'X. ']],
    ['<ol type="a" start="26"><li>a<li>b</ol>', ['z. a', 'aa. b']],
    ['<li>a</li> <li>b</li>c', ['• a', '• b', 'c']],
  ])('%j', async (text, lines) => {
    const { tree, warnings } = await render(<TextMarkup>{text}</TextMarkup>);
    expect([tree.lines, warnings]).toEqual([lines, []]);
  });

  test('lines hang under the first word, and a nested list starts there', async () => {
    const text = '<ul><li>{G} HHH HHH HHH HHH<ul><li>H</ul></ul>H';
    const element = (
      <TextMarkup font={font} width={300} icons={icons}>
        {text}
      </TextMarkup>
    );
    const [x] = (await boxesOf(element)).icon;
    expect(x).toBeGreaterThan(25);
    expect((await edgesOf(element)).map(([left]) => left)).toEqual([0, x, x, 0].map(near));
  });

  test('numbers of any length share one indent', async () => {
    const text = '<ol start="9"><li>{G}<li>{G}</ol>';
    const { tree } = await render(<TextMarkup icons={icons}>{text}</TextMarkup>);
    expect(tree.children[0].x).toBe(tree.children[1].x);
  });

  test('a style named li stays a style', async () => {
    expect(await linesIn('a <li>b</li>', { styles: { li: { color: 'red' } } })).toEqual(['a b']);
  });

  test('an open list and a bad attribute warn', async () => {
    const warnings = await warningsOf(<TextMarkup>{'<ol start="x"><li>a'}</TextMarkup>);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('start must be a whole number'),
      expect.stringContaining('The tag <ol> is not closed'),
    ]);
  });

  test.each([
    ['- a\n* b\n• c\nd', ['• a', '• b', '• c', 'd']],
    ['1. a\n  - b\n    - c\n  - d\n2. e', ['1. a', '• b', '◦ c', '• d', '2. e']],
    ['1. a\r\n1. b\r\n\r\n1. c', ['1. a', '2. b', '', '3. c']],
    ['1. miss\n3. hit\n6. crit', ['1. miss', '3. hit', '6. crit']],
    ['- a\n  more\n  rest', ['• a', 'more', 'rest']],
    ['-1 gold\n1.5 x\n1999. Year\na - b\n\\- c\n1\\. d', ['-1 gold', '1.5 x', '1999. Year', 'a - b', '- c', '1. d']],
  ])('markdown %j', async (text, lines) => {
    expect(await linesIn(text, { markdown: 'full' })).toEqual(lines);
  });

  test('a dash after an element, or in a Span in a line, starts no item', async () => {
    const element = (
      <TextMarkup markdown="full">
        a <Span>- b</Span>
        {' - c\n'}
        <Span>- d</Span>
      </TextMarkup>
    );
    expect(await linesOf(element)).toEqual(['a - b - c', '• d']);
  });
});

describe('markdown="full"', () => {
  const png = async (text, markdown) =>
    (await render(<TextMarkup markdown={markdown}>{text}</TextMarkup>)).toBuffer('png');

  test.each([
    ['_a_ __b__ ___c___ ~~d~~ *e* **f**', '<i>a</i> <b>b</b> <b><i>c</i></b> <s>d</s> <i>e</i> <b>f</b>'],
    ['**a _b_ ~~c~~** _snake_case_', '<b>a <i>b</i> <s>c</s></b> <i>snake_case</i>'],
    ['**a _b** c_', '<b>a _b</b> c_'],
    ['a_b_c (____) (____) ~ and ~5~ \\_d\\_ \\\\', 'a_b_c (____) (____) ~ and ~5~ _d_ \\'],
    ['- a\n  1. b\n     c', '<ul><li>a<ol><li>b\nc</ol></ul>'],
  ])('%j is %j', async (text, tags) => {
    expect((await png(text, 'full')).equals(await png(tags, false))).toBe(true);
  });

  test('plain markdown reads none of it', async () => {
    expect(await linesOf(<TextMarkup markdown>{'- _a_ ~~b~~'}</TextMarkup>)).toEqual(['- _a_ ~~b~~']);
  });

  test('a mark with no partner gives a notice, and a blank does not', async () => {
    const noticesOf = async (text) => (await render(<TextMarkup markdown="full">{text}</TextMarkup>)).notices;
    expect(await noticesOf('a ~~b')).toMatchObject([{ message: expect.stringContaining('The ~~ in "a ~~b"') }]);
    expect(await noticesOf('Level: __ of __')).toEqual([]);
  });
});

describe('contour', () => {
  const token = (text, props = {}, shape = {}) => (
    <Circle radius={250} padding={10} font={font} {...shape}>
      <TextUniform contour halign="center" fill="red" {...props}>
        {text}
      </TextUniform>
    </Circle>
  );

  test.each([
    ['its own valign', { valign: 'middle' }, {}],
    ['a box that fills', { valign: 'middle', width: FILL, height: FILL }, {}],
    ["the shape's valign", {}, { valign: 'middle' }],
  ])('is centred by %s', async (_, props, shape) => {
    const drawing = await render(token(RULES, props, shape));
    expect([words(drawing.tree.children[0].lines), drawing.warnings, drawing.notices]).toEqual([
      words([RULES]),
      [],
      [],
    ]);
    const { top, bottom } = (await decodeFile(await drawing.toBuffer('png'))).bounds(isRed);
    expect(Math.abs((top + bottom) / 2 - 250)).toBeLessThan(6);
  });

  test('too much text warns with the words that are left, and loses none', async () => {
    const { tree, warnings } = await render(token(`${RULES} ${RULES} The end.`));
    expect(warnings).toMatchObject([
      { code: 'text-overflow', message: expect.stringMatching(/contour of its Circle; ".*The end\."/) },
    ]);
    expect(words(tree.children[0].lines).at(-1)).toBe('end.');
  });

  test('shrinks only as far as it must', async () => {
    const text = `${RULES} ${RULES}`;
    const { tree, warnings } = await render(token(text, { fit: 'shrink', valign: 'middle' }));
    const { fontSize } = tree.children[0];
    expect(warnings).toEqual([]);
    expect(await codesOf(token(text, { valign: 'middle', font: { size: fontSize * 1.06 } }))).toEqual([
      'text-overflow',
    ]);
  });

  test('a word that is longer than any line is split', async () => {
    const { tree, warnings, notices } = await render(token('m'.repeat(30), { valign: 'middle' }));
    expect([tree.children[0].lines.join(''), warnings]).toEqual(['m'.repeat(30), []]);
    expect(notices.map(({ code }) => code)).toEqual(['word-split']);
  });

  test('a number fits a small badge', async () => {
    const { warnings, notices } = await render(token('12', { valign: 'middle' }, { radius: 34, padding: 0 }));
    expect([...warnings, ...notices]).toEqual([]);
  });

  test('a line to write on keeps inside too', async () => {
    const { warnings, notices } = await render(token('\t\n\t', { tabs: [{ at: '100%', leader: '_' }] }));
    expect([...warnings, ...notices]).toEqual([]);
  });

  test('works in an icon, also where maxLines cuts that off', async () => {
    const { tree, warnings } = await render(
      <TextMarkup icons={{ '{T}': token('Two gold') }} maxLines={1} truncate>
        {'{T}\n{T}'}
      </TextMarkup>,
    );
    expect([words(tree.children[0].children[0].lines), warnings]).toEqual([['Two', 'gold'], []]);
  });

  test('looks past containers, and shares the shape with a sibling', async () => {
    const { warnings, notices } = await render(
      <RegularPolygon radius={300} padding={10} font={font} valign="middle" halign="center">
        <TextUniform>Harbour</TextUniform>
        <Container>
          <TextUniform contour>{RULES}</TextUniform>
        </Container>
      </RegularPolygon>,
    );
    expect([...warnings, ...notices]).toEqual([]);
  });

  test('needs a shape, whose size does not come from the text', async () => {
    expect(
      (
        await errorOf(
          <Container>
            <TextUniform contour>a</TextUniform>
          </Container>,
        )
      ).message,
    ).toContain('it is in none');
    expect(await errorOf(token('a', {}, { radius: undefined }))).toMatchObject({
      code: 'layout-cycle',
      message: expect.stringContaining('Give Circle a size'),
    });
  });
});

describe('around', () => {
  const panel = (props = {}, badge = {}, parent = {}) => (
    <Container width={500} font={font} {...parent}>
      <TextUniform id="text" around="badge" {...props}>
        {'HH '.repeat(30)}
      </TextUniform>
      <Container id="badge" x={0} y={0} width={200} height={90} {...badge} />
    </Container>
  );

  test('keeps aroundGap from an obstacle, and the box grows to hold the lines', async () => {
    const lefts = async (props) => (await edgesOf(panel(props))).map(([left]) => left);
    expect(await lefts({})).toEqual([212, 212, 0, 0, 0].map(near));
    expect(await lefts({ aroundGap: 40 })).toEqual([240, 240, 233, 0, 0, 0].map(near));
    expect(await warningsOf(panel())).toEqual([]);
  });

  test('runs on both sides of an obstacle in the middle', async () => {
    const [[left, right]] = await edgesOf(panel({ halign: 'justify' }, { x: 220, width: 60 }));
    expect([left, right]).toEqual([0, 500].map(near));
  });

  test('passes below an obstacle that leaves no room, and warns if the box ends first', async () => {
    expect((await edgesOf(panel({}, { width: 480 })))[0][0]).toBe(-1);
    expect(await codesOf(panel({ height: 250 }, { width: 480 }, { height: 600 }))).toEqual(['text-overflow']);
    expect(await codesOf(panel({ height: 250, fit: 'shrink' }, { width: 480 }))).toEqual([]);
  });

  test('a text that stands on the bottom grows upward', async () => {
    const { text } = await boxesOf(
      panel({}, { y: undefined, bottom: 0, height: 140 }, { height: 600, valign: 'bottom' }),
    );
    expect(text).toEqual([0, 300, 500, 300]);
  });

  test('of several nodes with the id, takes the nearest', async () => {
    const { tree } = await render(
      <Container>
        {panel()}
        {panel({}, { height: 10, width: 10 })}
        {panel()}
      </Container>,
    );
    const [first, second, third] = tree.children.map(({ children }) => children[0].lines);
    expect(third).toEqual(first);
    expect(second).not.toEqual(first);
  });

  test('goes round an icon of another text that flows, unless each waits for the other', async () => {
    const pair = (around) => (
      <Container width={500} height={400} font={font}>
        <TextMarkup id="under" x={0} y={0} around="icon" aroundGap={0}>
          {'HH '.repeat(9)}
          <Container id="mark" width={1} height={1} />
        </TextMarkup>
        <TextMarkup x={0} y={0} around={around} icons={icons}>
          {'{G}'}
        </TextMarkup>
        <Container id="badge" x={0} y={0} width={240} height={40} />
      </Container>
    );
    const { icon } = await boxesOf(pair('badge'));
    const { at } = await pixelsOf(pair('badge'));
    expect(icon[0]).toEqual(near(252));
    expect(Array.from({ length: 20 }, (_, x) => at(253 + x, 25)[3]).filter(Boolean)).toEqual([]);
    expect((await errorOf(pair('mark'))).code).toBe('layout-cycle');
  });

  test('takes a list, in which false names nothing', async () => {
    expect(await edgesOf(panel({ around: [false, 'badge', null] }))).toEqual(await edgesOf(panel()));
  });

  test('an unknown id is an error', async () => {
    expect((await errorOf(panel({ around: 'bagde' }))).message).toContain(
      'around names "bagde", but no node has that id. Did you mean "badge"?',
    );
  });

  test.each([
    ['follows it in the flow', panel({}, { x: undefined, y: undefined }), "depends on the text's height"],
    [
      'stands on the bottom of a parent that hugs it',
      panel({}, { y: undefined, bottom: 0 }),
      "depends on the text's height",
    ],
    ['holds it', panel({ around: 'all' }, {}, { id: 'all' }), 'holds the text'],
    ['is the text', panel({ around: 'text' }), 'the text itself'],
    [
      'is inline in it',
      <TextMarkup key="a" around="icon" icons={icons}>
        {'a {G}'}
      </TextMarkup>,
      'inline in it',
    ],
  ])('an obstacle that %s is a cycle', async (_, element, reason) => {
    expect(await errorOf(element)).toMatchObject({ code: 'layout-cycle', message: expect.stringContaining(reason) });
  });

  test('texts that flow round each other are a cycle, unless one has a height', async () => {
    const pair = (height?) => (
      <Container width={500} height={900} font={font}>
        <TextUniform id="rules" around="side" children={RULES} />
        <Container id="side" x={300} y={0}>
          <TextUniform around="rules" width={150} height={height} children="Aside" />
        </Container>
      </Container>
    );
    expect(await errorOf(pair())).toMatchObject({ code: 'layout-cycle', message: expect.stringContaining('in turn') });
    expect(await warningsOf(pair(800))).toEqual([]);
  });

  test('but not if the text has a height, or the obstacle comes first', async () => {
    expect(await warningsOf(panel({ height: 400 }, { x: undefined, y: undefined }))).toEqual([]);
    const { warnings } = await render(
      <Container width={500} height={700} valign="middle">
        <Circle id="badge" radius={60} margin={{ bottom: -120 }} />
        <TextUniform around="badge">{RULES}</TextUniform>
      </Container>,
    );
    expect(warnings).toEqual([]);
  });
});

test('a card that uses all of it is clean, and the same in PNG, SVG and PDF, with bleed', async () => {
  const drawing = await render(
    <Card padding={50} font={font}>
      <TextMarkup
        around={['badge', 'rule']}
        markdown="full"
        dropCap={2}
        halign="justify"
        fill="red"
        tabs={[{ at: '100%', align: 'right', leader: '.' }]}
      >
        {`${RULES}\n- Sword\t12\n- ${RULES}`}
      </TextMarkup>
      <Rectangle id="badge" x={-40} y={200} width={200} height={100} rotate={20} strokeWidth={9} bleed />
      <Line id="rule" x1={750} y1={250} x2={550} y2={600} />
    </Card>,
  );
  expect([...drawing.warnings, ...drawing.notices]).toEqual([]);
  const ink = (await decodeFile(await drawing.toBuffer('png'))).bounds(isRed);
  const bled = (await decodeFile(await drawing.toBuffer('png', { bleed: 36 }))).bounds(isRed);
  expect([bled.left - 36, bled.bottom - 36, bled.count]).toEqual([ink.left, ink.bottom, ink.count]);
  const svg = await decodeFile(await drawing.toBuffer('svg'), { density: 300 });
  const { bottom, right } = svg.bounds(isRed);
  expect([right, bottom].map((at) => (at * 750) / svg.width)).toEqual([ink.right, ink.bottom].map(near));
  const text = await (await openPdf(await drawing.toBuffer('pdf'))).text();
  expect(text.replace(/[\s.]/g, '')).toBe(`${RULES}•Sword12•${RULES}`.replace(/[\s.]/g, ''));
});

test.each([
  [{ contour: 'yes' }, 'contour must be true or false'],
  [{ around: [{}] }, "around must be a node's id, or a list of ids"],
  [{ aroundGap: -1 }, 'aroundGap must be zero or more'],
  [{ indent: '10%' }, 'indent must be a length'],
  [{ hangingIndent: Number.NaN }, 'hangingIndent must be a length'],
  [{ tabs: 100 }, 'tabs must be a list of stops'],
  [{ tabs: [{}] }, 'tabs[0].at must be a length'],
  [{ tabs: [{ at: '120%' }] }, 'tabs[0].at must be at most 100%'],
  [{ tabs: [{ at: 1, align: 'centre' }] }, 'Did you mean "center"?'],
  [{ tabs: [{ at: 1, leader: '\n' }] }, 'tabs[0].leader must be printable'],
  [{ dropCap: 1.5 }, 'dropCap must be a whole number'],
  [{ dropCap: 2, writingMode: 'vertical-rl' }, 'Vertical writing has no dropCap'],
  [{ markdown: 'all' }, 'markdown must be true, false or "full"'],
])('%j is refused', async (props, message) => {
  expect(await errorOf(<TextMarkup {...props}>a</TextMarkup>)).toMatchObject({
    code: 'invalid-prop',
    message: expect.stringContaining(message),
  });
});
