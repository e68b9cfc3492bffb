import { render, Span, TextMarkup } from 'deckle';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pixelsOf } from '../support/pixels.ts';
import { linesOf } from '../support/render.ts';

const Text = (props) => <TextMarkup font={{ size: 100 }} {...props} />;
const widthOf = async (text, props) => (await render(<Text {...props}>{text}</Text>)).width;

test.each(['color="red"', 'underline="single"', 'background="gold"', 'alpha="50%"', 'lang="en"', 'weight="400"'])(
  'a span with %s keeps the kerning of its word',
  async (attribute) => {
    expect(await widthOf(`A<span ${attribute}>VA</span>TAR`)).toBeCloseTo(await widthOf('AVATAR'), 1);
  },
);

test('a word is as wide however its colours change', async () => {
  const letters = fc.array(fc.tuple(fc.constantFrom(...'AVTWYPLovyrafi.,é'), fc.boolean()), {
    minLength: 2,
    maxLength: 9,
  });
  const props = fc.record({ letterSpacing: fc.constantFrom(0, 5), writingMode: fc.constant('horizontal') });
  const property = fc.asyncProperty(letters, props, async (list, given) => {
    const coloured = list.map(([letter, red]) => (red ? `<span color="red">${letter}</span>` : letter)).join('');
    expect(await widthOf(coloured, given)).toBeCloseTo(
      await widthOf(list.map(([letter]) => letter).join(''), given),
      0,
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each([{}, { halign: 'justify', width: 420 }, { writingMode: 'vertical-rl' }, { direction: 'rtl' }])(
  'the letters are painted where they are without the span, under %j',
  async (props) => {
    const [plain, split] = await Promise.all(
      ['Tower of Ys', 'T<span color="#000001">o</span>wer of <span color="#000001">Y</span>s'].map((text) =>
        pixelsOf(<Text {...props}>{text}</Text>),
      ),
    );
    expect(split.data.length).toBe(plain.data.length);
    expect(split.data.filter((value, at) => Math.abs(value - plain.data[at]) > 100)).toHaveLength(0);
  },
);

test('a word that fits only with its kerning is not broken', async () => {
  const width = (await widthOf('a AVATAR')) + 0.1;
  const letters = [...'AVATAR'].map((letter, index) => `<span color="#00${index}">${letter}</span>`).join('');
  expect(await linesOf(<Text width={width}>{`a ${letters} a`}</Text>)).toEqual(['a AVATAR', 'a']);
});

test.each([{ font: { weight: 700 } }, { font: { size: 90 } }, { rise: 20 }])(
  'a span with %j is not kerned',
  async (props) => {
    const initial = <Span {...props}>T</Span>;
    const whole = await render(<Text>{initial}ower</Text>);
    expect(whole.width).toBeCloseTo((await widthOf(initial)) + (await widthOf('ower')), 2);
  },
);
