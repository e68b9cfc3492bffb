import { show } from '@deckle/core';
import type { Picture, Pictures } from '../assets/picture.ts';
import { stretchOf, UNITS_PER_INCH } from '../geometry.ts';
import type { Visit } from '../layout/walk.ts';
import { placePicture } from '../paint/inks.ts';
import { placeImage } from '../paint/place-image.ts';
import type { ImageRequest } from '../style/image-request.ts';
import type { Node, Placement } from '../style/nodes.ts';
import type { Problem } from '../text/text-problems.ts';

const LOWEST_DPI = 200;

function picturesOf(node: Node): { request: ImageRequest; placement: Placement }[] {
  if (node.kind === 'image') return [node];
  const fills = node.kind === 'shape' ? [node.fill, node.stroke?.fill] : node.kind === 'text' ? [node.style.fill] : [];
  return fills.filter((fill) => typeof fill === 'object' && fill.type === 'image');
}

function artProblems({ label, unsupported, missingFonts, missingGlyphs }: Picture): Problem[] {
  const problems: Problem[] = [];
  if (unsupported?.length) {
    const message = `${label} has ${unsupported.join(', and ')}, which is not drawn rightly. Convert that to paths in your editor, or export the picture as PNG.`;
    problems.push({ code: 'svg-unsupported', message });
  }
  if (missingFonts?.length) {
    const message = `${label} has text in ${missingFonts.map(show).join(', ')}, which was not found, so another font is used. Register its file with registerFont, list it in the deck's fonts, or convert the text to outlines in your editor.`;
    problems.push({ code: 'font-missing', message });
  }
  if (missingGlyphs?.length) {
    const message = `${label} has text with ${missingGlyphs.slice(0, 12).map(show).join(', ')}, which no font has, so a box is drawn instead. Register a font that has it.`;
    problems.push({ code: 'glyph-missing', message });
  }
  return problems;
}

/** A mask may be as coarse as it likes, so only SVG art can be at fault. */
export function maskProblems({ box }: Visit, pictures: Pictures): Problem[] {
  const paint = box.node.effects.mask?.paint;
  return typeof paint === 'object' && paint.type === 'image' ? artProblems(pictures.get(paint.request) as Picture) : [];
}

/** What is wrong with the pictures that a box paints. */
export function pictureProblems({ box, matrix }: Visit, pictures: Pictures): Problem[] {
  return picturesOf(box.node).flatMap(({ request, placement }): Problem[] => {
    const loaded = pictures.get(request) as Picture;
    if (loaded.format === 'svg') return artProblems(loaded);
    const { picture, shown } =
      box.node.kind === 'image'
        ? placeImage(box.node, box.size, pictures)
        : { picture: loaded, shown: placePicture(loaded, placement, box.size) };
    const { width, height } = shown;
    const [across, down] = stretchOf(matrix);
    const dpi = UNITS_PER_INCH * Math.min(picture.size[0] / (width * across), picture.size[1] / (height * down));
    if (!(dpi < LOWEST_DPI - 0.01)) return [];
    const needed = loaded.size.map((pixels) => Math.ceil((pixels * UNITS_PER_INCH) / dpi)).join(' by ');
    const message = `${picture.label} (${loaded.size.map(Math.round).join(' by ')} pixels) would print at ${Math.floor(dpi)} dpi, below ${LOWEST_DPI}. Use one of ${needed} pixels for 300 dpi, or draw it smaller.`;
    return [{ code: 'low-resolution', message }];
  });
}
