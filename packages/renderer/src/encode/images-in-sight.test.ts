import { expect, test } from 'vitest';
import { imagesInSight } from './images-in-sight.ts';

const image = (x, y) => ({ type: 'image', rect: { x, y, width: 10, height: 10 } });

test('a picture is in sight where it lies on the page and inside every clip', () => {
  const [inside, inHole, offPage, moved, shadow] = [
    image(0, 0),
    image(40, 40),
    image(100, 0),
    image(200, 0),
    image(5, 5),
  ];
  const frame = {
    type: 'group',
    clip: { d: 'M0 0H100V100H0ZM30 30H70V70H30Z', evenOdd: true },
    items: [inside, inHole],
  };
  const items = [frame, offPage, { type: 'group', matrix: [1, 0, 0, 1, -150, 0], items: [moved] }];
  expect(imagesInSight({ width: 100, height: 100, items }, new Map([[frame, shadow]]))).toEqual([
    shadow,
    inside,
    moved,
  ]);
});
