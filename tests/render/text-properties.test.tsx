import { Container, escapeMarkup, measureText, render, TextMarkup, TextUniform } from 'deckle';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFile } from '../support/pixels.ts';

const RUNS = { seed: 3, numRuns: 150 };
const font = { size: 30 };
const join = (...parts) => fc.array(fc.oneof(...parts), { minLength: 1, maxLength: 40 }).map((list) => list.join(''));
const prose = join(
  fc.lorem({ maxCount: 2 }),
  fc.constantFrom(' ', ' ', '  ', '\n', '-', ', ', 'AVA', 'e\u0301', 'Жук', '12/3', '(', ')', '—', 'שלום', 'مرحبا'),
);
const markup = join(
  fc.string({ unit: 'binary', maxLength: 3 }),
  fc.constantFrom(
    ...'< > / & ; * ** \\ " = <b> </b> <i> <br/> <span </span> size= "0" color="red" rise="1e99pt" font="" &amp; &#0; &#x110000; {G} <constructor>'.split(
      ' ',
    ),
    ' ',
  ),
);
const widths = fc.integer({ min: 70, max: 600 });
const icons = { '{G}': <Container width="1em" height="1em" /> };
const squeeze = (text) => text.replace(/\s/g, '');

test('wrapping loses and reorders nothing, and no line is wider than its box', async () => {
  const property = fc.asyncProperty(prose, widths, async (text, width) => {
    const { tree, warnings } = await render(
      <TextUniform font={font} width={width} direction="ltr">
        {text}
      </TextUniform>,
    );
    expect(squeeze(tree.lines.join(''))).toBe(squeeze(text));
    expect(warnings).toEqual([]);
    // Alone, half of a split Arabic word has other letter forms, so it cannot be measured again.
    for (const line of tree.lines.filter((found) => !/[\u0590-\u06FF]/.test(found)))
      expect(measureText(line, { font }).width).toBeLessThanOrEqual(width + 0.01);
  });
  await fc.assert(property, RUNS);
});

test('shrunk text fits, or warns at its smallest size', async () => {
  const property = fc.asyncProperty(prose, widths, fc.integer({ min: 10, max: 200 }), async (text, width, height) => {
    const { tree, warnings } = await render(
      <TextUniform font={font} width={width} height={height} fit="shrink" minFontSize={12}>
        {text}
      </TextUniform>,
    );
    const fits = tree.lines.length * tree.fontSize * 1.25 <= height + 0.01 || !text.trim();
    expect(warnings.map(({ code }) => code)).toEqual(fits ? [] : ['text-overflow']);
    if (!fits) expect(tree.fontSize).toBeCloseTo(12);
  });
  await fc.assert(property, RUNS);
});

test('the markup parser accepts any string', async () => {
  const property = fc.asyncProperty(markup, async (text) => {
    const drawing = await render(
      <TextMarkup markdown icons={icons} width={300} height={100}>
        {text}
      </TextMarkup>,
    );
    expect(await drawing.toBuffer('raw', { dpi: 30 })).toHaveLength(30 * 10 * 4);
  });
  await fc.assert(property, { ...RUNS, numRuns: 300 });
});

test('escapeMarkup makes any text literal', async () => {
  const property = fc.asyncProperty(markup, async (text) => {
    const size = { minWidth: 1, minHeight: 1 };
    const escaped = await render(
      <TextMarkup markdown icons={icons} {...size}>
        {escapeMarkup(text)}
      </TextMarkup>,
    );
    expect(escaped.tree.lines).toEqual((await render(<TextUniform {...size}>{text}</TextUniform>)).tree.lines);
    expect(escaped.warnings.filter(({ code }) => code === 'markup')).toEqual([]);
  });
  await fc.assert(property, RUNS);
});

test('escapeMarkup draws as it did before it knew the marks of full markdown, whatever the keys of the icons', async () => {
  const named = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };
  const released = (text) =>
    text.replace(/[&<>"'*\\{[]|:(?=[a-z][\w-]{0,63}:)/gi, (mark) => named[mark] ?? `&#${mark.charCodeAt(0)};`);
  const keys = ['•', '~~', '_G_', '- ', '1.', '@_', ':a_:', '{_}'];
  const texts = join(fc.constantFrom(...keys, ...'_ __ ~ - . 12. * \\ AV f i < &#95; \n'.split(' '), ' ', ' '));
  const property = fc.asyncProperty(texts, fc.subarray(keys), fc.boolean(), async (text, own, markdown) => {
    const icons = Object.fromEntries(own.map((key, index) => [key, <Container width={9 + index} height={9} />]));
    const draw = async (write) => {
      const drawing = await render(
        <TextMarkup {...{ markdown, icons, font }} width={300} minHeight={1}>
          {`${write(text)} **${write(text)}**`}
        </TextMarkup>,
      );
      return [drawing.warnings.map(({ code }) => code), String(await drawing.toBuffer('svg'))];
    };
    expect(await draw(escapeMarkup)).toEqual(await draw(released));
  });
  await fc.assert(property, { ...RUNS, numRuns: 60 });
});

test('lines end at the same places at any dpi', async () => {
  const property = fc.asyncProperty(
    fc.lorem({ maxCount: 12 }),
    widths,
    fc.constantFrom(150, 600),
    async (text, width, dpi) => {
      const drawing = await render(
        <TextUniform font={font} width={width} lineHeight={2}>
          {text}
        </TextUniform>,
      );
      const lineEnds = async (resolution) => {
        const { width: across, at } = await decodeFile(await drawing.toBuffer('png', { dpi: resolution }));
        const scale = resolution / 300;
        const inked = (x, line) =>
          Array.from({ length: 60 * scale }, (_, y) => at(x, line * 60 * scale + y)[3]).some((alpha) => alpha > 40);
        return drawing.tree.lines.map(
          (_, line) => Array.from({ length: across }).findLastIndex((_, x) => inked(x, line)) / scale,
        );
      };
      const [usual, other] = [await lineEnds(300), await lineEnds(dpi)];
      for (const [line, end] of usual.entries()) expect(Math.abs(other[line] - end)).toBeLessThanOrEqual(3);
    },
  );
  await fc.assert(property, { ...RUNS, numRuns: 15 });
});
