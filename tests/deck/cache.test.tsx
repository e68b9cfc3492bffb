import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, Card, Draw, defineDeck, Image, TextUniform } from 'deckle';
import { expect, test } from 'vitest';
import { BLUE, makePicture, RED } from '../support/pixels.ts';
import { contentsOf, listFiles, makeProject, writeFiles } from '../support/project.ts';
import { packageFile } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const [red, blue] = await Promise.all(
  [RED, BLUE].map((colour) =>
    makePicture(40, 40, () => colour)
      .png({ compressionLevel: 0 })
      .toBuffer(),
  ),
);
const fontFile = (name) => readFileSync(packageFile(`dejavu-fonts-ttf/ttf/${name}.ttf`));
const MANIFEST = 'out/d/.deckle-manifest.jsonl';

function setUp() {
  const baseDir = makeProject({
    'cards.csv': 'name,text\na,one\nb,two\n',
    'a.png': red,
    'b.png': red,
    'font.ttf': fontFile('DejaVuSerif'),
  });
  const state = { fill: 'white', options: {} };
  const front = ({ name, text }) => (
    <Card size={[200, 200]} padding={40} fill={state.fill} font={{ family: 'Cached' }}>
      <Image src={`${name}.png`} />
      <TextUniform>{text}</TextUniform>
    </Card>
  );
  const deck = defineDeck({ name: 'd', data: 'cards.csv', front, fonts: { src: 'font.ttf', family: 'Cached' } });
  const build = (out = 'out', more = {}) =>
    buildDeck(deck, { baseDir, out: join(baseDir, out), formats: ['png', 'pdf'], ...state.options, ...more });
  return { baseDir, state, build, write: (files) => writeFiles(baseDir, files) };
}

// The number is how many of the two cards and the PDF are still up to date.
test.each([
  ['nothing', 3, () => {}],
  ['a row', 1, ({ write }) => write({ 'cards.csv': 'name,text\na,one\nb,too\n' })],
  ['a picture, at the same size', 1, ({ write }) => write({ 'a.png': blue })],
  ['a picture, to the same bytes', 3, ({ write }) => write({ 'a.png': red })],
  ['a font', 0, ({ write }) => write({ 'font.ttf': fontFile('DejaVuSerif-Bold') })],
  ['the template', 0, ({ state }) => Object.assign(state, { fill: 'ivory' })],
  ['the dpi', 0, ({ state }) => Object.assign(state.options, { dpi: 200 })],
  ['the bleed', 0, ({ state }) => Object.assign(state.options, { bleed: 10 })],
  ['a deleted output', 2, ({ baseDir }) => rmSync(join(baseDir, 'out/d/png/a.png'))],
  [
    'a damaged output',
    2,
    ({ baseDir, write }) =>
      write({ 'out/d/png/a.png': readFileSync(join(baseDir, 'out/d/png/a.png')).fill(0, 80, 90) }),
  ],
  ['damaged stamps', 3, ({ write }) => write({ 'out/d/.deckle-stamps.json': '{"version":1,"content":7' })],
  ['a deleted manifest', 0, ({ baseDir }) => rmSync(join(baseDir, MANIFEST))],
  ['a damaged manifest', 0, ({ write }) => write({ [MANIFEST]: '{"version":1,"path":7}\nnull\n\0\xff{' })],
  [
    'a manifest cut short',
    2,
    ({ baseDir, write }) => write({ [MANIFEST]: readFileSync(join(baseDir, MANIFEST)).subarray(0, -20) }),
  ],
])('after a change of %s, a rebuild gives the bytes of a clean build', async (_, cached, change) => {
  const project = setUp();
  await project.build();
  change(project);
  expect(await project.build()).toMatchObject({ ok: true, cached });
  await project.build('clean', { cache: false });
  expect(contentsOf(join(project.baseDir, 'out'))).toEqual(contentsOf(join(project.baseDir, 'clean')));
});

test('a Draw that reads its canvas is drawn again, as is any card without the cache', async () => {
  const out = scratchFolder();
  const front = ({ custom }) => (
    <Card size={[90, 90]}>
      {custom && <Draw paint={(ctx) => ctx.putImageData(ctx.getImageData(0, 0, 9, 9), 9, 9)} />}
    </Card>
  );
  const deck = defineDeck({ data: [{ custom: true }, { custom: false }], front });
  await buildDeck(deck, { out });
  expect([(await buildDeck(deck, { out })).cached, (await buildDeck(deck, { out, cache: false })).cached]).toEqual([
    1, 0,
  ]);
});

test('a version 1 manifest still tells which files are ours; a later version is refused', async () => {
  const out = scratchFolder();
  cpSync(new URL('../fixtures/manifest-v1', import.meta.url), out, { recursive: true });
  const deck = defineDeck({ name: 'd', data: [{ name: 'kept' }], front: () => <Card size={[90, 90]} /> });
  expect((await buildDeck(deck, { out })).removed).toEqual([join(out, 'd', 'png', 'gone.png')]);
  expect(listFiles(out)).toEqual(['d/png/kept.png']);
  writeFileSync(join(out, 'd', '.deckle-manifest.jsonl'), '{"version":2,"hash":""}');
  await expect(buildDeck(deck, { out })).rejects.toThrow('A later version of Deckle');
});
