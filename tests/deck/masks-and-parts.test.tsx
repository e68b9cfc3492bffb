import { join } from 'node:path';
import { buildDeck, Card, Draw, defineDeck, FILL, Image, imagePaint, Rectangle } from 'deckle';
import { expect, test } from 'vitest';
import { contentsOf, makeProject, writeFiles } from '../support/project.ts';

const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60">${content}</svg>`;
const parts = (a, b) => svg(`<circle id="a" r="${a}"/><circle id="b" r="${b}"/>`);
const ring = (radius) => svg(`<circle cx="30" cy="30" r="${radius}"/>`);

function setUp() {
  const baseDir = makeProject({
    'parts.svg': parts(9, 9),
    'frame.svg': ring(30),
    'paint.svg': ring(30),
    'element.svg': ring(30),
  });
  const state = { filter: 'sepia(1)', drawn: 20, slice: 20, page: 'a4' };
  const paint = (ctx) => ctx.fillRect(0, 0, state.drawn, 20);
  const box = { width: 40, height: 40, fill: 'red' };
  const front = ({ name }) => (
    <Card size={[200, 200]} layout="horizontal" wrap>
      <Image src={`parts.svg#${name}`} />
      <Image src="frame.svg" slice={state.slice} width={90} height={50} />
      <Rectangle {...box} mask={imagePaint('paint.svg')} filter={state.filter} />
      <Rectangle {...box} mask={<Image src="element.svg" width={FILL} />} />
      <Rectangle {...box} mask={<Draw width={40} height={40} paint={paint} />} />
    </Card>
  );
  const deck = () =>
    defineDeck({ name: 'd', data: [{ name: 'a' }, { name: 'b' }], front, print: { page: state.page } });
  const build = (out) => buildDeck(deck(), { baseDir, out: join(baseDir, out), formats: ['png', 'pdf'], dpi: 100 });
  return { baseDir, state, build, write: (files) => writeFiles(baseDir, files) };
}

// The number is how many of the two cards and the PDF are still up to date.
test.each([
  ['nothing', 3, () => {}],
  ['one part of a file', 1, ({ write }) => write({ 'parts.svg': parts(9, 12) })],
  ["a mask's paint", 0, ({ write }) => write({ 'paint.svg': ring(20) })],
  ['a picture in a mask', 0, ({ write }) => write({ 'element.svg': ring(20) })],
  ['a Draw in a mask', 0, ({ state }) => Object.assign(state, { drawn: 30 })],
  ['a filter', 0, ({ state }) => Object.assign(state, { filter: 'invert(1)' })],
  ['a slice', 0, ({ state }) => Object.assign(state, { slice: 10 })],
  ['the paper, so that stored scenes are drawn', 2, ({ state }) => Object.assign(state, { page: 'a5' })],
])('after a change of %s, a build is as a fresh one', async (_, kept, change) => {
  const project = setUp();
  await project.build('out');
  change(project);
  const report = await project.build('out');
  expect(report.errors).toEqual([]);
  expect(report.cached).toBe(kept);
  await project.build('fresh');
  expect(contentsOf(join(project.baseDir, 'out/d'))).toEqual(contentsOf(join(project.baseDir, 'fresh/d')));
});
