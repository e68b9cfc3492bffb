// A form is a drawing that a PDF holds once, and that any number of pages refer to.
import { deflateSync } from 'node:zlib';
import { IDENTITY, type Matrix, multiply, transformRect, translation } from '../../geometry.ts';
import { collageOf, type Placed } from '../../paint/collage.ts';
import { type PackedScene, unpackScene } from '../../paint/packed-scene.ts';
import type { Scene } from '../../paint/scene.ts';
import type { DraftPage } from './copy-draft.ts';
import { POINTS } from './draw-draft.ts';
import { numbersOf, type PdfFile, refTo, streamOf } from './pdf-file.ts';

/** Room round a form, in units, for what passes the edge of its scene, such as the line to cut along. */
const MARGIN = 25;
/** Up to this many parts are drawn over again. */
const MOST_REPEATS = 2000;

/**
 * Whether to draw the parts of these different pages as forms. Whole pages are the safer choice while they are cheap: a
 * reader rounds a form's coordinates in its own way.
 */
export function wantsForms(pages: Scene[]): boolean {
  const parts = pages.map((page) => collageOf(page)?.parts ?? []);
  const ids = parts.flat().map(({ scene }) => scene.id);
  return ids.length - new Set(ids).size > MOST_REPEATS || parts.some(({ length }) => length > MOST_REPEATS);
}

/** What Skia draws for a form. */
export function formScene(packed: PackedScene): Scene {
  const { width, height, items } = unpackScene(packed);
  return {
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN,
    items: [{ type: 'group', matrix: translation(MARGIN, MARGIN), items }],
  };
}

/** It is no transparency group, so that it blends with the page as if it were drawn there. */
export function writeForm(file: PdfFile, { width, height }: PackedScene, page: DraftPage): number {
  const box = numbersOf([0, 0, (width + 2 * MARGIN) * POINTS, (height + 2 * MARGIN) * POINTS]);
  const entries = `/Type /XObject /Subtype /Form /BBox [ ${box} ] /Resources ${page.resources} ${page.filter}`;
  return file.share(streamOf(entries, page.contents));
}

/** A page that only puts forms in their places. `forms` has the object of each scene's id. */
export function placeForms(file: PdfFile, height: number, parts: Placed[], forms: Map<string, number>): DraftPage {
  const toPoints: Matrix = [POINTS, 0, 0, -POINTS, 0, height * POINTS];
  const names = new Map<number, string>();
  const steps = parts.map(({ scene, matrix = IDENTITY, clip }) => {
    const form = forms.get(scene.id) as number;
    names.set(form, `/X${form} ${refTo(form)}`);
    const fromForm: Matrix = [1 / POINTS, 0, 0, -1 / POINTS, -MARGIN, scene.height + MARGIN];
    const window = clip && transformRect(clip, toPoints);
    const cut = window ? `${numbersOf([window.x, window.y, window.width, window.height])} re W n ` : '';
    return `q ${cut}${numbersOf(multiply(toPoints, matrix, fromForm))} cm /X${form} Do Q\n`;
  });
  return {
    resources: refTo(file.share([`<< /XObject << ${[...names.values()].join(' ')} >> >>`])),
    filter: '/Filter /FlateDecode',
    contents: deflateSync(steps.join('')),
  };
}
