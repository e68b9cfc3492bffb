import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { pngChunk, pngChunks } from '@deckle/core';
import { Image, Rectangle, registerFont, render, Span, TextMarkup, TextUniform } from 'deckle';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawBaseline } from '../../packages/testing/src/baseline/draw-baseline.ts';
import { applyPatch, makePatch } from '../../packages/testing/src/baseline/patch.ts';
import { compareDrawing } from '../../packages/testing/src/compare/compare-drawing.ts';
import { comparePixels } from '../../packages/testing/src/compare/compare-pixels.ts';
import { rasterizeStandIn } from '../../packages/testing/src/compare/rasterize.ts';
import { readSnapshotOptions } from '../../packages/testing/src/options.ts';
import { Chip } from '../fixtures/matchers/chip.tsx';
import { createProject } from '../fixtures/matchers/project.ts';
import { CHANGES, Sampler } from '../fixtures/matchers/sampler.tsx';

const bundled = (name) => new URL(`../../packages/renderer/src/text/fonts/bundled/${name}.ttf`, import.meta.url);
registerFont(bundled('DejaVuSerif'), { family: 'Title' });
registerFont(bundled('DejaVuSansMono'), { family: 'Other' });

const fixture = (name) => new URL(`../fixtures/matchers/${name}`, import.meta.url);
const fromWindows = readFileSync(fixture('windows.png'));

const write = async (element, options = {}) => drawBaseline(await render(element), readSnapshotOptions(options));
const compare = async (element, baseline, options = {}, purpose = {}) =>
  compareDrawing(await render(element), baseline, readSnapshotOptions(options), purpose);
const verdict = async (...given) => (await compare(...given)).kind;

/** A baseline with its record replaced. */
function withRecord(baseline, edit) {
  const chunks = pngChunks(baseline).flatMap(({ type, data, whole }) => (type === 'deKL' ? edit(data) : whole));
  return Buffer.concat([baseline.subarray(0, 8), ...chunks]);
}
const withSystem = (baseline, system) =>
  withRecord(baseline, (data) => {
    const end = data.indexOf('\n');
    const head = JSON.stringify({ ...JSON.parse(data.subarray(0, end)), ...system });
    return pngChunk('deKL', Buffer.from(head), data.subarray(end));
  });
const fromElsewhere = async (...given) => withSystem(await write(...given), { glyphs: 'other' });

test('a baseline from Windows passes, which its pixels alone would not', async () => {
  expect(await verdict(<Sampler />, fromWindows)).toBe('same');
  const { changes } = await compare(
    <Sampler />,
    withRecord(fromWindows, () => []),
  );
  expect(changes.count).toBeGreaterThan(1000);
});

test.each(CHANGES)('against a baseline from Windows, a change fails: %s', async (change) => {
  expect(await verdict(<Sampler change={change} />, fromWindows)).toBe('changed');
});

test('a picture may land on the next pixel where two layouts differ by a thousandth', async () => {
  for (const drift of [0.001, -0.001]) expect(await verdict(<Sampler drift={drift} />, fromWindows)).toBe('same');
  expect(await verdict(<Sampler drift={1} />, fromWindows)).toBe('changed');
});

test('on another system, threshold and maxDiffPixels are of real changes, and not of smoothing', async () => {
  const digit = <Sampler change="digit" />;
  const here = (await compare(digit, await write(<Sampler />))).changes.count;
  const there = (await compare(digit, fromWindows)).changes.count;
  expect(there).toBeGreaterThan(here * 0.75);
  expect(there).toBeLessThan(here * 3);
  expect(await verdict(digit, fromWindows, { maxDiffPixels: there })).toBe('same');
  expect(await verdict(digit, fromWindows, { maxDiffPixels: there - 1 })).toBe('changed');
  for (const change of ['colour', 'text colour'])
    expect(await verdict(<Sampler change={change} />, fromWindows, { threshold: 0.14 })).toBe('same');
  expect(await verdict(digit, fromWindows, { threshold: 0.14 })).toBe('changed');
});

test.each([
  [300, '#777777', '#7b7b7b'],
  [72, 'black', 'white'],
])('at %i dpi, the bar code of every 7pt digit differs from every other, in %s on %s', async (dpi, color, fill) => {
  const pictures = await Promise.all(
    [...'0123456789'].map(async (text) =>
      rasterizeStandIn(await render(<Chip text={text} color={color} fill={fill} />), { dpi, bleed: 0 }),
    ),
  );
  const counts = pictures.flatMap((one, at) => pictures.slice(0, at).map((other) => comparePixels(one, other).count));
  expect(Math.min(...counts)).toBeGreaterThan(0);
});

test('the record is of what is seen, however that is put together', async () => {
  const card = (children, rest = {}) => (
    <Rectangle width={300} height={60} fill="ivory" strokeWidth={0} {...rest}>
      {children}
    </Rectangle>
  );
  const plain = await fromElsewhere(card(<TextUniform>Draw two cards</TextUniform>));
  const rebuilt = card(
    <>
      <Rectangle x={0} y={0} width={150} height={60} fill="ivory" strokeWidth={0} />
      <TextMarkup>
        Draw <Span color="#000001">two</Span> cards
      </TextMarkup>
    </>,
    { clip: true },
  );
  const { output } = readSnapshotOptions({});
  const standIns = [card(<TextUniform>Draw two cards</TextUniform>), rebuilt].map(async (element) =>
    rasterizeStandIn(await render(element), output),
  );
  expect(comparePixels(...(await Promise.all(standIns))).count).toBe(0);
  expect(await verdict(rebuilt, plain)).toBe('same');
});

test.each([
  ['SVG art', (art) => art],
  [
    'SVG art inside another',
    (art) =>
      `<svg viewBox="0 0 60 60"><image width="60" height="60" href="data:image/svg+xml;base64,${btoa(art)}"/></svg>`,
  ],
])('text in %s has a bar code, which line ends and outlines do not change', async (_, wrap) => {
  const art = (body, end = '\n') =>
    Buffer.from(wrap(['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 60">', body, '</svg>'].join(end)));
  const draw = async (src) =>
    rasterizeStandIn(await render(<Image width={60} height={60} src={src} />), { dpi: 300, bleed: 0 });
  const changes = async (...sources) => comparePixels(...(await Promise.all(sources.map(draw)))).count;
  const text = (words) => `<text x="5" y="45" font-size="40" font-family="serif">${words}</text>`;
  const outlined = (words, top) => `<path d="M5 ${top}h30v30z" data-words="${words}"/>`;
  expect(await changes(art(text(3)), art(text(3), '\r\n'))).toBe(0);
  expect(await changes(art(text(3)), art(text(8)))).toBeGreaterThan(50);
  expect(await changes(art(outlined(3, 5)), art(outlined(3, 6), '\r\n'))).toBe(0);
  expect(await changes(art(outlined(3, 5)), art(outlined(8, 5)))).toBeGreaterThan(50);
});

test('pixels decide on the system that wrote a baseline, and -u renews a record that others would fail', async () => {
  const baseline = await write(<Chip color="#000000" />);
  const lighter = <Chip color="#040404" />;
  expect(await verdict(lighter, baseline)).toBe('same');
  expect(await verdict(lighter, baseline, {}, { upgrade: true })).toBe('outdated');
  expect(await verdict(<Chip />, baseline, {}, { upgrade: true })).toBe('same');
  const { system } = (await compare(<Chip text="8" />, baseline)).portable;
  expect(await verdict(<Sampler />, withSystem(fromWindows, system))).toBe('changed');
});

test('only another kind of processor may be off by two levels', async () => {
  const baseline = await fromElsewhere(<Chip fill="#808080" />);
  const other = withSystem(baseline, { arch: 'other' });
  expect(await verdict(<Chip fill="#808081" />, baseline)).toBe('changed');
  expect(await verdict(<Chip fill="#808082" />, other)).toBe('same');
  expect(await verdict(<Chip fill="#808083" />, other)).toBe('changed');
});

test('bar codes stay out of what is drawn after them', async () => {
  const drawing = await render(<Sampler />);
  const before = await drawing.toBuffer('svg');
  await drawBaseline(drawing, readSnapshotOptions({}));
  expect((await drawing.toBuffer('svg')).equals(before)).toBe(true);
});

test('a patch turns any picture into any other', () => {
  const pixels = fc.array(fc.oneof({ arbitrary: fc.constant(0), weight: 30 }, fc.nat()), {
    minLength: 300,
    maxLength: 300,
  });
  const picture = pixels.map((values) => ({
    data: new Uint8Array(Uint32Array.from(values).buffer),
    width: 30,
    height: 10,
  }));
  const property = fc.property(picture, picture, (from, to) => {
    expect(Buffer.compare(applyPatch(from, makePatch(from, to)).data, to.data)).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a record that is damaged, or is of another picture, is reported', async () => {
  const small = await write(<Chip />);
  const record = pngChunks(fromWindows).find(({ type }) => type === 'deKL').whole;
  for (const edit of [() => record, (data) => pngChunk('deKL', data.subarray(0, -9)), () => pngChunk('deKL')])
    expect((await compare(<Chip />, withRecord(small, edit))).problem).toMatch(/^is damaged \(.+\)\. Restore it/);
});

test('-u keeps a matching baseline of another system and upgrades a bare one, and a failure names the system', async () => {
  const project = createProject('systems');
  cpSync(fixture('sampler.tsx'), project.path('sampler.tsx'));
  const only = ['-t', '^(digit|colour)$'];
  await project.run({ args: only });
  const [digit, colour] = [project.baseline('/digit'), project.baseline('/colour')];
  const own = readFileSync(colour);
  copyFileSync(fixture('windows.png'), digit);
  writeFileSync(
    colour,
    withRecord(own, () => []),
  );

  const { failures } = await project.run({ args: only, step: 'changed' });
  expect(failures.digit).toMatch(
    /changed, in:\n.*TextMarkup#rules "Deal 8 .*\nSee .*\n.*another system, Windows \(x64\)/,
  );
  expect(failures.colour).toContain('passes only on the kind of system that wrote it');

  expect((await project.run({ args: [...only, '-u'] })).counts).toEqual({ matched: 1, updated: 1 });
  expect([readFileSync(digit).equals(fromWindows), readFileSync(colour).equals(own)]).toEqual([true, true]);
});
