import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { createCanvas } from '../skia.ts';
import { writePdf } from './write-pdf.ts';

test('a picture that shows, but whose stand-in is not in the draft, fails the file', async () => {
  const canvas = createCanvas(10, 10);
  canvas.getContext('2d').fillRect(0, 0, 5, 5);
  const draft = await canvas.toBuffer('pdf');
  const write = (isSeen) =>
    buffer(writePdf(draft, { sizes: [[10, 10]], images: [{ label: 'fox.png', make: expect.unreachable, isSeen }] }));
  await expect(write(() => true)).rejects.toThrow('fox.png could not be placed in the PDF');
  expect(String(await write(() => false))).toMatch(/^%PDF.*%%EOF\n$/s);
});
