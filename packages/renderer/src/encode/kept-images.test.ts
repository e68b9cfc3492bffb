import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pixelsOf } from '../assets/decode.ts';
import { uncropped } from '../assets/picture.ts';
import { keptImage } from './kept-images.ts';
import { rasterizeArea } from './rasterize.ts';

function noise(width, height) {
  const data = Buffer.alloc(width * height * 4);
  for (let at = 0, state = 1; at < data.length; at++) {
    state = (state * 48271) % 2147483647;
    data[at] = state >> 8;
  }
  return { data, width, height };
}

test('large pixels get one image, from their third use on', async () => {
  const [large, small] = [noise(200, 200), noise(20, 20)];
  const images = [];
  for (let use = 0; use < 4; use++) {
    images.push(await keptImage(large));
    expect(await keptImage(small)).toBeUndefined();
  }
  expect(images.map((image) => image?.width)).toEqual([undefined, undefined, 200, 200]);
  expect(images[3]).toBe(images[2]);
});

test('a picture is drawn alike before and after it is kept', async () => {
  const file = await pixelsOf(noise(210, 200)).png().toBuffer();
  const effects = fc.record(
    {
      matrix: fc.constantFrom(
        [-1, 0, 0, 1, 215, 0],
        [1, 0, 0, -1, 0.4, 205],
        [1.1, 0, 0, 1.1, 0, 0],
        [1, 0.1, 0, 1, 0, 0],
      ),
      clip: fc.constant({ d: 'M3.5 0L200 20.2L100 199Z' }),
      opacity: fc.constant(0.6),
      blend: fc.constantFrom('multiply', 'overlay'),
      shadow: fc.constant({ x: 2, y: 3, blur: 4, color: '#00000080' }),
    },
    { requiredKeys: [] },
  );
  let count = 0;
  const property = fc.asyncProperty(
    effects,
    fc.constantFrom('#00000000', '#ff880080', '#4488cc'),
    async (group, ink) => {
      const picture = { hash: `kept ${count++}`, format: 'png', ...uncropped([210, 200]), read: async () => file };
      const items = [
        { type: 'fill', d: 'M0 0H220V150H0Z', ink },
        {
          type: 'group',
          ...group,
          items: [{ type: 'image', picture, rect: { x: 4.3, y: -2, width: 210, height: 200 } }],
        },
      ];
      const draw = async () => (await rasterizeArea(items, { x: 0, y: 0, width: 220, height: 210 }, [220, 210])).data;
      const first = await draw();
      for (let again = 0; again < 4; again++) expect((await draw()).equals(first)).toBe(true);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 40 });
});
