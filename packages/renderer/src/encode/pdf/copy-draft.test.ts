import { expect, test } from 'vitest';
import { createCanvas } from '../../skia.ts';
import { copyDraft } from './copy-draft.ts';
import { PdfFile } from './pdf-file.ts';

test('a picture that shows, but whose stand-in is not in the draft, fails the file', async () => {
  const canvas = createCanvas(10, 10);
  canvas.getContext('2d').fillRect(0, 0, 5, 5);
  const draft = await canvas.toBuffer('pdf');
  const copy = (isSeen) => copyDraft(draft, [{ label: 'fox.png', place: expect.unreachable, isSeen }], new PdfFile());
  await expect(copy(() => true)).rejects.toThrow('fox.png could not be placed in the PDF');
  expect(await copy(() => false)).toHaveLength(1);
});
