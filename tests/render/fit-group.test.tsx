import { Container, render, TextMarkup, type TextProps, TextUniform } from 'deckle';
import { expect, test } from 'vitest';

const LONG = 'Deal three damage to each creature, then draw a card for each that died. '.repeat(2);

async function sizes(...texts: TextProps[]) {
  const { tree, warnings } = await render(
    <Container font={{ size: 40 }}>
      {texts.map((props, index) => (
        <TextUniform key={String(index)} width={400} height={120} {...props} />
      ))}
    </Container>,
  );
  expect(warnings).toEqual([]);
  return tree.children.map(({ fontSize }) => fontSize as number);
}

const long = { fit: 'shrink', children: LONG } as const;
const short = { fit: 'shrink', children: 'Flying' } as const;

test('texts of one group take the smallest of their sizes, and others keep their own', async () => {
  const [alone = 0] = await sizes(long);
  expect(alone).toBeLessThan(30);
  const found = await sizes(
    { ...short, fitGroup: 'a' },
    { ...long, fitGroup: 'a' },
    { ...short, fitGroup: 'b' },
    short,
  );
  expect(found).toEqual([alone, alone, 40, 40]);
});

test('a group implies shrinking, and fit="none" leaves it', async () => {
  const [alone] = await sizes(long);
  const found = await sizes({ children: LONG, fitGroup: 'a' }, { ...short, fit: 'none', fitGroup: 'a' });
  expect(found).toEqual([alone, 40]);
});

test('sizes are compared, not scales; minFontSize holds; a blank text has no say', async () => {
  const group = { ...short, fitGroup: 'a' };
  const found = await sizes(
    group,
    { ...group, font: { size: 20 } },
    { ...group, minFontSize: 30 },
    { ...group, font: { size: 10 }, children: '' },
  );
  expect(found.slice(0, 3)).toEqual([20, 20, 30]);
});

test('a text that its group shrank is broken into lines at that size', async () => {
  const words = 'Whenever a creature dies, gain one life.';
  const drawing = await render(
    <Container font={{ size: 40 }}>
      <TextMarkup id="held" width={400} fitGroup="a">
        {words}
      </TextMarkup>
      <TextUniform font={{ size: 20 }} fitGroup="a">
        a
      </TextUniform>
      <TextMarkup id="plain" width={400} font={{ size: 20 }}>
        {words}
      </TextMarkup>
    </Container>,
  );
  expect(drawing.find('held')?.lines).toEqual(drawing.find('plain')?.lines);
  expect(drawing.find('held')?.height).toBeCloseTo(drawing.find('plain')?.height as number);
});

test('a group must be a name', async () => {
  await expect(sizes({ fitGroup: true as never })).rejects.toThrow('fitGroup must be a name, such as "rules"');
});
