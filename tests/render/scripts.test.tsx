import { Container, linearGradient, measureText, registerFont, render, TextMarkup, TextUniform } from 'deckle';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { pixelsOf, reader } from '../support/pixels.ts';
import { codesOf, fontsource, linesOf } from '../support/render.ts';

registerFont([
  fontsource('noto-sans-sc', 'chinese-simplified'),
  fontsource('noto-sans-jp', 'japanese'),
  ...['arabic', 'hebrew', 'devanagari', 'thai'].map((script) => fontsource(`noto-sans-${script}`, script)),
  fontsource('noto-color-emoji', '9', 400, 'woff'),
  fontsource('noto-color-emoji', '2', 400, 'woff'),
  fontsource('noto-color-emoji', '0', 400, 'woff'),
]);

const icons = Object.fromEntries(
  [...'ab'].map((id) => [`{${id}}`, <Container key={id} id={id} width={40} height={40} />]),
);
const Text = (props) => <TextMarkup font={{ size: 40 }} icons={icons} {...props} />;
const bytesOf = async (element) => (await pixelsOf(element)).data.toString('base64');

test('Japanese and Chinese break between characters, but not before closing marks', async () => {
  expect(await linesOf(<Text width={165}>カードを。「二枚」引く</Text>)).toEqual(['カード', 'を。「二', '枚」引く']);
  expect(
    await linesOf(
      <Text width={125} lang="zh">
        抽两张，然后
      </Text>,
    ),
  ).toEqual(['抽两', '张，然', '后']);
});

test('Thai breaks between words', async () => {
  const width = measureText('ภาษาไทยง่าย', { font: { size: 40 } }).width - 2;
  expect(await linesOf(<Text width={width}>ภาษาไทยง่ายมาก</Text>)).toEqual(['ภาษาไทย', 'ง่ายมาก']);
});

test('a split word keeps its marks and conjuncts whole', async () => {
  expect(await linesOf(<Text width={30}>{'e\u0301o\u0308\u0301'}</Text>)).toEqual(['e\u0301', 'o\u0308\u0301']);
  expect((await linesOf(<Text width={60}>किताबें</Text>)).filter((line) => /^\p{M}/u.test(line))).toEqual([]);
});

test('direction is detected or set, and orders icons among the words', async () => {
  const placesOf = async (text, props) => {
    const drawing = await render(
      <Text width={600} {...props}>
        {text}
      </Text>,
    );
    return [drawing.find('a').x, drawing.find('b').x];
  };
  for (const text of ['{a} שלום {b} עולם', '{a} مرحبا {b}', '{a} 😀 שלום {b}']) {
    const [a, b] = await placesOf(text);
    expect([a, b < a]).toEqual([560, true]);
  }
  expect((await placesOf('{a} one שלום {b}'))[0]).toBe(0);
  expect(await placesOf('{a}{b}', { direction: 'rtl' })).toEqual([560, 520]);
  expect(await placesOf('{a}{b}', { direction: 'rtl', halign: 'left' })).toEqual([40, 0]);
});

test('Arabic letters stay joined across a change of style', async () => {
  const [whole, split] = [
    await pixelsOf(<Text>مستقبل</Text>),
    await pixelsOf(<Text>{'مس<span color="#000001">تق</span>بل'}</Text>),
  ];
  expect(split.width).toBe(whole.width);
  expect(split.bounds().count / whole.bounds().count).toBeCloseTo(1, 1);
  expect(measureText('مس\u200Cتق\u200Cبل', { font: { size: 40 } }).width).toBeGreaterThan(whole.width + 10);
});

test('emoji are in colour, and a sequence is one picture', async () => {
  const { bounds } = await pixelsOf(<Text>😀</Text>);
  expect(bounds(([red, green, blue]) => red > 220 && green > 150 && blue < 100).count).toBeGreaterThan(400);
  expect((await render(<Text>🇫🇷</Text>)).width).toBeLessThan(60);
});

test('lang chooses among Han fonts', async () => {
  const han = (props) =>
    bytesOf(
      <TextUniform font={{ size: 60, family: props.family }} lang={props.lang} lineHeight={2}>
        直骨
      </TextUniform>,
    );
  const both = ['Noto Sans SC', 'Noto Sans JP'];
  const [japanese, chinese] = [await han({ family: both[1] }), await han({ family: both[0] })];
  expect(japanese === chinese).toBe(false);
  expect((await han({ family: both, lang: 'ja' })) === japanese).toBe(true);
  expect((await han({ family: both.toReversed(), lang: 'zh-CN' })) === chinese).toBe(true);
  expect((await han({ lang: 'ja' })) === (await han({ lang: 'zh' }))).toBe(false);
});

test('vertical writing runs down in columns from the right', async () => {
  const text = (props) => (
    <Text writingMode="vertical-rl" height={165} {...props}>
      {'{a}日本語縦{b}書'}
    </Text>
  );
  const drawing = await render(text());
  expect([drawing.tree.lines, drawing.width]).toEqual([['\uFFFC日本語', '縦\uFFFC書'], 100]);
  expect([drawing.find('a'), drawing.find('b')]).toMatchObject([
    { x: 55, y: 0 },
    { x: 5, y: 40 },
  ]);
  expect(await codesOf(text({ width: 60 }))).toEqual(['text-overflow']);
  const bar = (await pixelsOf(<Text writingMode="vertical-rl">ー</Text>)).bounds();
  expect(bar.bottom - bar.top).toBeGreaterThan(3 * (bar.right - bar.left));
});

test('an emoji font leaves digits alone, and its emoji outlive a gradient in a PDF', async () => {
  const font = { size: 40, family: 'Noto Color Emoji' };
  expect(measureText('1 2#', { font }).width).toBe(measureText('1 2#', { font: { size: 40 } }).width);
  const drawing = await render(
    <TextUniform font={font} fill={linearGradient(['blue', 'navy'])}>
      😀
    </TextUniform>,
  );
  expect(
    reader(await (await openPdf(await drawing.toBuffer('pdf'))).pixels()).bounds(
      ([red, , blue]) => red > 220 && blue < 100,
    ).count,
  ).toBeGreaterThan(400);
});
