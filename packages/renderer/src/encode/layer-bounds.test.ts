import { expect, test } from 'vitest';
import { IDENTITY, rectPath } from '../geometry.ts';
import { layerBounds, needsBoundedLayers } from './layer-bounds.ts';

const square = (side) => rectPath({ x: 0, y: 0, width: side, height: side });
const shaded = (...items) => ({ type: 'group', shadow: { x: 30, y: 0, blur: 20, color: '#000000' }, items });
const discs = (count) => Array(count).fill(shaded({ type: 'fill', d: square(100), ink: '#ff0000' }));

test('layers are bounded on a board that is full of them, and not where they are few or clipped', () => {
  const cards = [{ type: 'group', clip: { d: square(1000) }, items: discs(100) }];
  const answers = [discs(100), discs(10), cards].map((items) => needsBoundedLayers(items, IDENTITY, 7000 * 7000));
  expect(answers).toEqual([true, false, false]);
});

test("a layer's bounds hold its shadow, and one with a Draw has none", () => {
  const { x, width } = layerBounds(discs(1)[0], [2, 0, 0, 2, 500, 0]);
  expect([x <= 500, x + width >= 500 + 2 * (100 + 30 + 30), width < 1000]).toEqual([true, true, true]);
  const draw = { type: 'draw', rect: { x: 0, y: 0, width: 9, height: 9 }, paint() {} };
  expect(layerBounds(shaded({ type: 'group', items: [draw] }), IDENTITY)).toBeUndefined();
});
