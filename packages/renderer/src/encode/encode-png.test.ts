import sharp from 'sharp';
import { expect, test } from 'vitest';
import { uncropped } from '../assets/picture.ts';
import { encodePng } from './encode-png.ts';
import { rasterizeArea } from './rasterize.ts';

test.each([
  ['plain', {}],
  ['turned and clipped', { matrix: [1, 0.2, -0.2, 1, 30, -20], clip: { d: 'M3.5 0L250 20.2L100 249Z' } }],
  ['in a layer', { opacity: 0.7 }],
])('the PNG of a photograph, %s, has the raw pixels at every alpha', async (_, group) => {
  const data = Buffer.alloc(256 * 256 * 4);
  for (let at = 0; at < 256 * 256; at++) data.set([at & 255, ~at & 255, (at * 7) & 255, at >> 8], at * 4);
  const file = await sharp(data, { raw: { width: 256, height: 256, channels: 4 } })
    .png()
    .toBuffer();
  const picture = { hash: 'every alpha', format: 'png', ...uncropped([256, 256]), read: async () => file };
  const area = { x: 0, y: 0, width: 256, height: 256 };
  const stops = ['#ff000020', '#0000ffff'].map((color, at) => ({ color, at }));
  const items = [
    { type: 'group', ...group, items: [{ type: 'image', picture, rect: area }] },
    { type: 'fill', d: 'M10 10Q90 0 60 70Z', ink: { type: 'linear', stops, from: [0, 0], to: [70, 70] } },
  ];
  const decoded = await sharp(await encodePng(items, area, [256, 256], 300))
    .raw()
    .toBuffer();
  expect(decoded.equals((await rasterizeArea(items, area, [256, 256])).data)).toBe(true);
});
