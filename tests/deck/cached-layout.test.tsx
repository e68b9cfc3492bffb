import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkDeck } from '@deckle/deck';
import { buildDeck, Card, Container, Draw, defineDeck, Grid, Image, Rectangle, render, TextUniform } from 'deckle';
import { expect, test, vi } from 'vitest';
import { layOut } from '../../packages/renderer/src/layout/lay-out.ts';
import { BLUE, makePicture, RED } from '../support/pixels.ts';
import { contentsOf, makeProject, writeFiles } from '../support/project.ts';

vi.mock('../../packages/renderer/src/layout/lay-out.ts', { spy: true });

const data = [{ name: 'a' }, { name: 'b' }, { name: 'c' }];
const picture = (colour) =>
  makePicture(90, 90, () => colour)
    .png()
    .toBuffer();

/** Gives a function that builds the deck, and adds to the report how many layouts that took. */
function builder(body, { files, ...more } = {}) {
  const baseDir = makeProject(files);
  const front = (row) => (
    <Card size={[300, 300]} safe={0}>
      {body(row)}
    </Card>
  );
  const deck = defineDeck({ name: 'd', data, front, ...more });
  const build = async (options = {}) => {
    layOut.mockClear();
    const report = await buildDeck(deck, { baseDir, out: join(baseDir, 'out'), formats: ['png', 'pdf'], ...options });
    return { ...report, layouts: layOut.mock.calls.length };
  };
  return Object.assign(build, { baseDir });
}

test('an unchanged card runs its components but is not laid out, and keeps its warnings', async () => {
  const ran = [];
  const build = builder(({ name }) => {
    ran.push(name);
    return (
      <TextUniform width={30} height={20}>
        {name} is too long
      </TextUniform>
    );
  });
  const [cold, warm] = [await build(), await build()];
  expect([cold.layouts, warm.layouts, warm.cached, ran.join('')]).toEqual([3, 0, 4, 'abcabc']);
  expect(cold.warnings.length).toBeGreaterThanOrEqual(3);
  expect(warm.warnings).toEqual(cold.warnings);
});

test('one edited card is laid out alone, and the PDF takes the others from the cache', async () => {
  const texts = { a: 'one', b: 'two', c: 'three' };
  const body = ({ name }) => [
    <Image key="art" src="art.png" trim />,
    <Draw key="mark" width={9} height={9} paint={(ctx) => ctx.fillRect(0, 0, 9, 9)} />,
    <TextUniform key="text">{texts[name]}</TextUniform>,
  ];
  const build = builder(body, { files: { 'art.png': await picture(RED) } });
  await build();
  texts.b = 'too';
  expect(await build()).toMatchObject({ errors: [], layouts: 1, cached: 2 });
  await build({ out: join(build.baseDir, 'fresh') });
  expect(contentsOf(join(build.baseDir, 'out'))).toEqual(contentsOf(join(build.baseDir, 'fresh')));
});

test('a back that all cards share is laid out once', async () => {
  const build = builder(({ name }) => <TextUniform>{name}</TextUniform>, { back: <Card size={[300, 300]} /> });
  expect((await build()).layouts).toBe(4);
});

test('a build of some cards keeps what is known of the others', async () => {
  const build = builder(({ name }) => <TextUniform>{name}</TextUniform>);
  await build();
  await build({ only: 'b', formats: ['png'] });
  expect((await build()).layouts).toBe(0);
});

const gradient = (ctx, n) => {
  const paint = ctx.createLinearGradient(0, 0, 90, 0);
  paint.addColorStop(0, 'red');
  paint.addColorStop(n / 10, 'blue');
  Object.assign(ctx, { fillStyle: paint }).fillRect(0, 0, 90, 90);
};
const square = <Rectangle width={9} height={9} fill="red" />;

// Each function is the same text at every build, and reads its number only when it is called.
test.each([
  ['paint', (n) => <Draw width={90} height={90} paint={(ctx) => ctx.fillRect(0, 0, n(), 9)} />],
  ['a gradient in paint', (n) => <Draw width={90} height={90} paint={(ctx) => gradient(ctx, n())} />],
  ['text in paint', (n) => <Draw width={90} height={90} paint={(ctx) => ctx.fillText(String(n()), 9, 20)} />],
  [
    'measure',
    (n) => (
      <Draw measure={() => ({ width: n(), height: 9 })} paint={(ctx, { width }) => ctx.fillRect(0, 0, width, 9)} />
    ),
  ],
  [
    'cell',
    (n) => (
      <Grid columns={1} cell={() => ({ padding: n() })}>
        {square}
      </Grid>
    ),
  ],
  [
    'layout',
    (n) => <Container layout={(_, [child]) => [{ x: child.measure().width + n(), y: 0 }]}>{square}</Container>,
  ],
])('a card with %s is cached for as long as the function answers the same', async (_, body) => {
  let number = 5;
  const build = builder(() => body(() => number));
  await build();
  expect(await build()).toMatchObject({ errors: [], layouts: 0, cached: 4 });
  number = 8;
  expect(await build()).toMatchObject({ errors: [], layouts: 3, cached: 0 });
});

test('a picture in a buffer is known by its bytes, and a file that has gone is an error again', async () => {
  let bytes = await picture(RED);
  const files = { 'art.png': bytes };
  const build = builder(({ name }) => <Image id={name} src={name === 'a' ? bytes : 'art.png'} />, { files });
  await build();
  bytes = await picture(BLUE);
  expect(await build()).toMatchObject({ errors: [], layouts: 1, cached: 2 });
  writeFiles(build.baseDir, { 'art.png': bytes });
  expect(await build()).toMatchObject({ errors: [], layouts: 2, cached: 1 });
  rmSync(join(build.baseDir, 'art.png'));
  expect((await build()).errors.map(({ card, code }) => `${card} ${code}`)).toEqual(['b image', 'c image']);
});

test('a check meets a function that throws, on every card', async () => {
  const fail = () => {
    throw new Error('No ink');
  };
  const front = () => <Draw width={9} height={9} paint={fail} />;
  const { errors } = await checkDeck(defineDeck({ data, front }));
  expect(errors.map(({ card, message }) => [card, /No ink/.test(message)])).toEqual(
    data.map(({ name }) => [name, true]),
  );
});

test('the checks of a drawing do not use up a run of its Draw, and each later output runs it again', async () => {
  let runs = 0;
  const paint = (ctx) => Object.assign(ctx, { fillStyle: `rgb(255 255 ${200 + ++runs})` }).fillRect(0, 0, 90, 90);
  const drawing = await render(
    <Container layout="absolute" width={90} height={90}>
      <TextUniform>a</TextUniform>
      <Draw width={90} height={90} paint={paint} />
    </Container>,
  );
  expect([runs, drawing.notices.map(({ code }) => code)]).toEqual([1, ['text-covered']]);
  expect([(await drawing.toBuffer('raw'))[2], (await drawing.toBuffer('raw'))[2]]).toEqual([201, 202]);
});
