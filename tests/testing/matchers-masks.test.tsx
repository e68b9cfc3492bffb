import { Rectangle, render, TextUniform } from 'deckle';
import { expect, test } from 'vitest';
import { standInScene } from '../../packages/renderer/src/stand-ins/stand-in-scene.ts';
import { drawBaseline } from '../../packages/testing/src/baseline/draw-baseline.ts';
import { compareDrawing } from '../../packages/testing/src/compare/compare-drawing.ts';
import { readSnapshotOptions } from '../../packages/testing/src/options.ts';

const stencil = (word, filter = 'sepia(1)') =>
  render(<Rectangle width={120} height={60} fill="red" filter={filter} mask={<TextUniform>{word}</TextUniform>} />);

test('a snapshot notices a changed mask or filter', async () => {
  const options = readSnapshotOptions({});
  const baseline = await drawBaseline(await stencil('12'), options);
  const verdict = async (drawing) => (await compareDrawing(await drawing, baseline, options, {})).kind;
  expect(await Promise.all([stencil('12'), stencil('13'), stencil('12', 'invert(1)')].map(verdict))).toEqual([
    'same',
    'changed',
    'changed',
  ]);
});

test("a mask's words get stand-ins too, which differ as the words do", async () => {
  const [one, other] = await Promise.all(
    ['12', '13'].map(async (word) => JSON.stringify(standInScene(await stencil(word), 0))),
  );
  expect(one).not.toContain('"type":"text"');
  expect(one).not.toBe(other);
});
