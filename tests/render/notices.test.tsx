import { Card, Circle, Container, escapeMarkup, printSheets, render, Span, TextMarkup, TextUniform } from 'deckle';
import { expect, test } from 'vitest';

const noticesOf = async (element) => (await render(<Card padding={60}>{element}</Card>)).notices;
const codesOf = async (element) => (await noticesOf(element)).map(({ code }) => code);
const icons = Object.fromEntries(
  ['{G}', '[tap]', ':mana:', 'gold'].map((key) => [key, <Circle key={key} radius={12} />]),
);
const marked = (text) => (
  <TextMarkup icons={icons} markdown>
    {text}
  </TextMarkup>
);

test('text below 4pt is noticed, however it came to be so small', async () => {
  const text = (props) => <TextUniform {...props}>Artist</TextUniform>;
  expect((await noticesOf(text({ font: { size: 10 } })))[0].message).toMatch(/^"Artist" prints at 2.4pt/);
  expect(await codesOf(<Container scale={0.3}>{text({})}</Container>)).toEqual(['small-text']);
  expect(await codesOf(text({ width: 35, maxLines: 1, fit: 'shrink', minFontSize: '2pt' }))).toEqual(['small-text']);
  expect(await codesOf(marked('a <span size="3pt">b</span>'))).toEqual(['small-text']);
  expect(await codesOf(text({ font: { size: '4pt', variant: 'small-caps' } }))).toEqual([]);
  expect(await codesOf(text({ font: { size: '2pt' }, scale: 3, x: 200, y: 200 }))).toEqual([]);
});

test('a word or a number that is broken for want of room is noticed', async () => {
  expect(await noticesOf(<TextUniform width={25}>12</TextUniform>)).toEqual([
    {
      code: 'word-split',
      path: 'Card > TextUniform',
      message: expect.stringContaining('"12" is longer than its line, so it is broken after "1"'),
    },
  ]);
  const narrow = (text) =>
    codesOf(
      <TextMarkup width={130} icons={icons}>
        {text}
      </TextMarkup>,
    );
  expect(await narrow('An Unstoppable force')).toEqual(['word-split']);
  for (const text of [
    'Un\u00ADstop\u00ADpable',
    'well-to-do folk',
    '{G}'.repeat(9),
    <Span key="" noWrap>
      a b c d e f g h
    </Span>,
  ])
    expect(await narrow(text)).toEqual([]);
});

test.each([
  'Ember Fox: undefined',
  'Deal nulldamage null',
  'NaN/3',
  '2NaN',
  'undefinedG',
  '[object Object]',
  'Invalid Date',
  'Pay {g}',
  'Pay {G].',
  'Pay [G}',
  'Pay 2{G.',
  'Pay 2G} now',
  'Pay { G }',
  'Pay {{G}}',
  'Pay {W}',
  '[Tap]: go',
  '[tap}',
  ':Mana:',
  ':manna:',
  '**Rush: go.',
  'Rush:** go.',
  '** Rush**',
  '**Rush* go',
  '**a** and **b',
])('%j is stray markup', async (text) => expect(await codesOf(marked(text))).toEqual(['stray-markup']));

test.each([
  'Pay 2{G}, [tap] and :mana:',
  'Null Rod',
  'It is null and void',
  'annulled',
  'BaNaNas',
  '(G) or (a)',
  '[Quick] Gold',
  'Pay mana: draw',
  'At 10:30: go',
  '**Rush:** go',
  '2*3',
  '2 ** 3',
  'Rank: ***',
  'Once*',
  String.raw`\*\*a`,
  escapeMarkup('{g} {G} **'),
  '<span font="{g}">a</span>',
])('%j is not', async (text) => expect(await noticesOf(marked(text))).toEqual([]));

test('a near miss names the key', async () => {
  expect((await noticesOf(marked('Pay {g}')))[0].message).toBe(
    `"{g}" is no icon's key, so it is printed as typed. Did you mean "{G}"?`,
  );
  expect(await codesOf(<TextUniform lang="de">auf null</TextUniform>)).toEqual([]);
});

const tiny = (props = {}) => (
  <TextUniform font={{ size: 10 }} {...props}>
    Artist
  </TextUniform>
);

test('a notice fails only what is pedantic, and that fails on a warning too', async () => {
  expect((await render(tiny(), { strict: true })).warnings).toEqual([]);
  await expect(render(tiny(), { pedantic: true })).rejects.toMatchObject({ code: 'small-text', path: 'TextUniform' });
  await expect(render(<TextMarkup>{'<x>'}</TextMarkup>, { pedantic: true })).rejects.toMatchObject({ code: 'markup' });
  expect((await printSheets([tiny()], { strict: true })).notices).toMatchObject([
    { code: 'small-text', item: 0, side: 'front' },
  ]);
  await expect(printSheets([tiny()], { pedantic: true })).rejects.toMatchObject({ code: 'small-text' });
});

test('allow silences its codes from its node down, and no others', async () => {
  const found = async (outer, inner) => {
    const { warnings, notices } = await render(
      <Card padding={60} allow={outer}>
        {tiny({ allow: inner, height: 2, id: 'a' })}
        <TextMarkup id="b" margin={50}>
          {'<x>'}
        </TextMarkup>
        {tiny({ id: 'c', x: 2, y: 400 })}
      </Card>,
    );
    return [...warnings, ...notices].map(({ code, path }) => `${path.at(-1)} ${code}`).sort();
  };
  expect(await found()).toEqual(['a small-text', 'a text-overflow', 'b markup', 'c outside-safe-area', 'c small-text']);
  expect(await found('markup', ['small-text', 'text-overflow'])).toEqual(['c outside-safe-area', 'c small-text']);
  expect(await found(['small-text', 'outside-safe-area'])).toEqual(['a text-overflow', 'b markup']);
  const spanned = (
    <TextMarkup>
      <Span allow={['stray-markup', 'font-missing', 'markup']} font={{ family: 'Nope' }}>
        {'null <x>'}
      </Span>
    </TextMarkup>
  );
  await render(spanned, { pedantic: true });
  await expect(render(tiny({ allow: 'smal-text' }))).rejects.toThrow('Did you mean "small-text"?');
});
