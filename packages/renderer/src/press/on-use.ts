// The way in to the press code. Neither it nor Little CMS is loaded until one of these is called.
import type { Scene } from '../paint/scene.ts';
import type { PageSource } from './encode-pdfx.ts';
import type { PressJob, PressSheet } from './press-page.ts';

export type { PageSource, PressJob, PressSheet };

/** A PDF/X of one page for each source, in pieces. */
export async function* streamPdfX(pages: PageSource[], title: string, job: PressJob): AsyncGenerator<Uint8Array> {
  yield* (await import('./encode-pdfx.ts')).encodePdfX(pages, title, job);
}

export const encodeEps = async (sheet: PressSheet, job: PressJob): Promise<Buffer> =>
  (await import('./encode-eps.ts')).encodeEps(sheet, job);

/** A PNG of how a scene's inks will look. */
export const encodeProof = async (scene: Scene, job: PressJob): Promise<Buffer> =>
  (await import('./soft-proof.ts')).encodeProof(scene, job);
