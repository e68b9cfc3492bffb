import { show } from '@deckle/core';
import type { Picture, Pictures } from '../assets/picture.ts';
import { stretchOf, UNITS_PER_INCH } from '../geometry.ts';
import type { Visit } from '../layout/walk.ts';
import { placePicture } from '../paint/inks.ts';
import type { ImageRequest } from '../style/image-request.ts';
import type { Node, Placement } from '../style/nodes.ts';
import { GENERIC_FAMILIES } from '../text/fonts/bundled-fonts.ts';
import { systemFamilies } from '../text/fonts/system-fonts.ts';
import type { Problem } from '../text/text-problems.ts';

const LOWEST_DPI = 200;

function picturesOf(node: Node): { request: ImageRequest; placement: Placement }[] {
  if (node.kind === 'image') return [node];
  const fills = node.kind === 'shape' ? [node.fill, node.stroke?.fill] : node.kind === 'text' ? [node.style.fill] : [];
  return fills.filter((fill) => typeof fill === 'object' && fill.type === 'image');
}

/** What is wrong with the pictures that a box paints. */
export function pictureProblems({ box, matrix }: Visit, pictures: Pictures): Problem[] {
  return picturesOf(box.node).flatMap(({ request, placement }): Problem[] => {
    const picture = pictures.get(request) as Picture;
    if (picture.unsupported?.length) {
      const message = `${picture.label} has ${picture.unsupported.join(', and ')}, which is not drawn rightly. Convert that to paths in your editor, or export the picture as PNG.`;
      return [{ code: 'svg-unsupported', message }];
    }
    const isInstalled = (name: string) =>
      GENERIC_FAMILIES.has(name) ? systemFamilies().size > 0 : systemFamilies().has(name);
    const absent = picture.fonts?.filter((name) => !isInstalled(name.toLowerCase())) ?? [];
    const mend = 'Text in SVG art uses only installed fonts: convert it to outlines in your editor.';
    if (absent.length)
      return [
        {
          code: 'font-missing',
          message: `${picture.label} has text in ${absent.map(show).join(', ')}, which is not installed. ${mend}`,
        },
      ];
    if (picture.format === 'svg') return [];
    const { width, height } = placePicture(picture, placement, box.size);
    const [across, down] = stretchOf(matrix);
    const dpi = UNITS_PER_INCH * Math.min(picture.size[0] / (width * across), picture.size[1] / (height * down));
    if (!(dpi < LOWEST_DPI - 0.01)) return [];
    const needed = picture.size.map((pixels) => Math.ceil((pixels * UNITS_PER_INCH) / dpi)).join(' by ');
    const message = `${picture.label} (${picture.size.map(Math.round).join(' by ')} pixels) would print at ${Math.floor(dpi)} dpi, below ${LOWEST_DPI}. Use one of ${needed} pixels for 300 dpi, or draw it smaller.`;
    return [{ code: 'low-resolution', message }];
  });
}
