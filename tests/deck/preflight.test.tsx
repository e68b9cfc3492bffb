import {
  Card,
  Circle,
  cmyk,
  defineDeck,
  FILL,
  Image,
  linearGradient,
  Rectangle,
  Span,
  TextMarkup,
  TextUniform,
} from 'deckle';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { checkDeck } from '../../packages/deck/src/index.ts';

const Page = (props) => <Card size={[400, 500]} safe={0} {...props} />;
const Box = (props) => <Rectangle id="box" width={100} height={100} strokeWidth={0} fill="#234f8c" {...props} />;
const Words = ({ size = '8pt', ...props }) => (
  <TextUniform margin={50} font={{ size }} {...props}>
    Draw a card.
  </TextUniform>
);
const picture = (background: string) =>
  sharp({ create: { width: 500, height: 500, channels: 3, background } })
    .png()
    .toBuffer();
const [GREEN, BROWN] = [await picture('lime'), await picture('sienna')];

const check = (element, more: object = { press: {} }, options = {}) =>
  checkDeck(defineDeck({ data: [{ name: 'One' }], front: () => element, ...more }), options);

async function noticesOf(element, press = {}) {
  const { ok, errors, notices } = await check(element, { press });
  expect([ok, errors]).toEqual([true, []]);
  return notices.map(({ code, path, message }) => `${code} ${path.split(' > ').at(-1)}: ${message}`);
}

test.each([
  [
    /^text-inks TextUniform: Text of 8pt is in #16283f, which prints as cmyk\(\d+, .* press.black/,
    () => <Words color="#16283f" />,
  ],
  [/^text-inks .*Text of 6pt is in #666666.* 4 inks/, () => <Words color="#666" size="12pt" scale={0.5} />],
  [/^text-inks .* is in cmyk\(60, 40, 40, 100\)/, () => <Words color={cmyk(60, 40, 40, 100)} />],
  [/^out-of-gamut Rectangle#box: #0000ff is beyond .* will look like #/, () => <Box margin={50} fill="blue" />],
  [/^out-of-gamut Rectangle#box: About \d+% of/, () => <Box margin={50} fill={linearGradient(['lime', 'cyan'])} />],
  [/^out-of-gamut Image: About 100% of .* #00ff00 will look/, () => <Image src={GREEN} width={200} margin={50} />],
  [
    /^short-bleed Rectangle#box: It ends at the cut, at the top, right and left, .* prop bleed/,
    () => <Box width={FILL} />,
  ],
  [/^short-bleed Rectangle#box: It ends only 1 mm past the cut, at the left,/, () => <Box x="-1mm" y={100} />],
  [/^short-bleed Image: .* at the right and bottom/, () => <Image src={BROWN} right={0} bottom={0} width={200} />],
])('preflight finds %s', async (wanted, Part) => {
  expect(
    await noticesOf(
      <Page>
        <Part />
      </Page>,
    ),
  ).toEqual([expect.stringMatching(wanted)]);
});

test('preflight finds art that fills a round piece and stops there', async () => {
  const Token = (props) => (
    <Circle width={300} height={300} strokeWidth={0}>
      <Circle id="art" width={FILL} height={FILL} fill="sienna" strokeWidth={0} {...props} />
    </Circle>
  );
  expect(await noticesOf(<Token />)).toEqual([expect.stringMatching(/^short-bleed Circle#art/)]);
  expect(await noticesOf(<Token bleed />)).toEqual([]);
});

test.each([
  ['black text', () => <Words />],
  ['text in a clean colour', () => <Words color="#b93d28" />],
  ['large text', () => <Words color="#16283f" size="12pt" />],
  ['text in one exact ink', () => <Words color={cmyk(0, 0, 0, 70)} />],
  [
    'a Span that allows it',
    () => (
      <TextMarkup margin={50}>
        <Span color="#333" allow="text-inks">
          Hi
        </Span>
      </TextMarkup>
    ),
  ],
  [
    'exact inks, however bright',
    () => <Box margin={50} fill={linearGradient([cmyk(100, 0, 0, 0), cmyk(0, 100, 0, 0)])} />,
  ],
  [
    'a colour that is hidden',
    () => (
      <Box margin={50} fill="lime">
        <Box />
      </Box>
    ),
  ],
  [
    'a picture that is hidden',
    () => (
      <Box margin={50}>
        <Image src={GREEN} width={100} />
        <Box x={0} y={0} />
      </Box>
    ),
  ],
  ['a colour that is faded', () => <Box margin={50} fill="blue" opacity={0.1} />],
  ['a colour that is allowed', () => <Box margin={50} fill="lime" allow="out-of-gamut" />],
  ['a shape that bleeds', () => <Box width={FILL} bleed />],
  ['a picture that bleeds', () => <Image src={BROWN} width={FILL} height={FILL} fit="cover" bleed />],
  ['a shape that reaches past the bleed', () => <Box x="-4mm" y={100} />],
  ['a shape in the colour of the card', () => <Box width={FILL} fill="white" />],
  ['a disc that crosses the cut', () => <Circle x={-20} y={100} radius={80} fill="sienna" strokeWidth={0} />],
  ['a border', () => <Page stroke="black" strokeWidth={30} />],
])('preflight passes %s', async (name, Part) => {
  expect(
    await noticesOf(
      name === 'a border' ? (
        <Part />
      ) : (
        <Page>
          <Part />
        </Page>
      ),
    ),
  ).toEqual([]);
});

test('preflight follows the settings, runs only for a deck with press, and fails only a pedantic check', async () => {
  const card = (
    <Page>
      <Box width={FILL} />
      <Words color="#16283f" />
    </Page>
  );
  expect(await noticesOf(card, { black: '#16283f', bleed: 0 })).toEqual([]);
  expect((await check(card, {})).notices).toEqual([]);
  expect((await check(card, { press: {}, allow: ['short-bleed', 'text-inks'] })).notices).toEqual([]);
  const { ok, notices } = await check(<Page />, { press: {}, back: card }, { pedantic: true });
  expect([ok, notices.map(({ card, side }) => `${card} ${side}`)]).toEqual([false, ['One back', 'One back']]);
});

test('inks over the limit fail a check', async () => {
  const { errors } = await check(<Page fill={cmyk(100, 100, 100, 0)} />);
  expect(errors).toMatchObject([{ card: 'One', code: 'print', message: expect.stringContaining('300% of ink') }]);
});
