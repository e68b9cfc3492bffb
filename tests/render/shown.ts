import { render } from 'deckle';
import sharp from 'sharp';
import { openPdf } from '../support/pdf.ts';
import { decodeFile, reader } from '../support/pixels.ts';

export const FORMATS = ['png', 'svg', 'pdf'];

/** An element on white, as a viewer of the format shows it at a resolution. */
export async function shownAs(format, element, { dpi = 300, bleed = 0 } = {}) {
  const drawing = await render(element);
  const bytes = await drawing.toBuffer(format, { bleed, background: 'white', dpi: format === 'png' ? dpi : 300 });
  if (format === 'png') return decodeFile(bytes);
  if (format === 'pdf') return reader(await (await openPdf(bytes)).pixels(1, dpi));
  const [width, height] = [drawing.width, drawing.height].map((side) => Math.round(((side + 2 * bleed) * dpi) / 300));
  const sized = String(bytes).replace(/width="[\d.]+mm" height="[\d.]+mm"/, `width="${width}" height="${height}"`);
  return decodeFile(await sharp(Buffer.from(sized)).flatten({ background: 'white' }).png().toBuffer());
}

/** The most green in any pixel but those of a margin. The tests paint with none, so it is the white that leaks through. */
export function leakOf({ data, width, height }, margin = 2, counts = (_x, _y) => true) {
  let most = 0;
  for (let y = margin; y < height - margin; y++)
    for (let x = margin; x < width - margin; x++)
      if (counts(x, y)) most = Math.max(most, data[(y * width + x) * 4 + 1]);
  return most;
}
