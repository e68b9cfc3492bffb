import { breathe } from '@deckle/core';
import { collageOf } from '../paint/collage.ts';
import type { Scene } from '../paint/scene.ts';
import { copyDraft, type DraftPage } from './pdf/copy-draft.ts';
import { drawDraft } from './pdf/draw-draft.ts';
import { formScene, placeForms, wantsForms, writeForm } from './pdf/forms.ts';
import { type PdfDetails, writeCatalog, writeInfo } from './pdf/page-tree.ts';
import { PdfFile, refTo, streamOf } from './pdf/pdf-file.ts';
import { PictureObjects } from './pdf/picture-objects.ts';
import { planDrafts } from './pdf/plan-drafts.ts';

export interface PdfOptions extends PdfDetails {
  /** Pictures far above this are scaled down to it. */
  dpi: number;
  signal?: AbortSignal;
}

/** A page or a form that Skia is to draw. */
interface Source {
  scene(): Scene;
  keep(drawn: DraftPage): void;
}

/**
 * One page for each scene, in pieces, so that no more than a few pages and pictures are in memory at once. Pages that are
 * alike are drawn once.
 */
export async function* encodePdf(pages: Scene[], { dpi, signal, ...details }: PdfOptions): AsyncGenerator<Uint8Array> {
  const file = new PdfFile();
  const pictures = new PictureObjects(file);
  const ids = pages.map((page, index) => collageOf(page)?.id ?? index);
  const different = new Map(pages.map((page, index) => [ids[index], page]));
  const drawings = new Map<unknown, string>();
  const keepPage = (id: unknown, { resources, filter, contents }: DraftPage) =>
    drawings.set(id, `/Resources ${resources} /Contents ${refTo(file.write(streamOf(filter, contents)))}`);

  const asForms = wantsForms([...different.values()]);
  const partsOf = (page: Scene) => (asForms ? collageOf(page)?.parts : undefined);
  const forms = new Map<string, number>();
  const sources = new Map<unknown, Source>();
  for (const [id, page] of different) {
    const parts = partsOf(page);
    if (!parts) sources.set(id, { scene: () => page, keep: (drawn) => keepPage(id, drawn) });
    for (const { scene } of parts ?? [])
      sources.set(scene.id, {
        scene: () => formScene(scene),
        keep: (drawn) => forms.set(scene.id, writeForm(file, scene, drawn)),
      });
  }

  const { drafts, specimen } = await planDrafts([...sources.values()], signal);
  const lead = specimen ? [specimen] : [];
  for (const batch of drafts) {
    await breathe(signal);
    const { draft, replacements } = await drawDraft([...lead, ...batch.map(({ scene }) => scene())], dpi, pictures);
    for (const [index, drawn] of (await copyDraft(draft, replacements, file, lead.length)).entries())
      batch[index]?.keep(drawn);
    yield file.take();
  }
  for (const [id, page] of different) {
    const parts = partsOf(page);
    if (parts) keepPage(id, placeForms(file, page.height, parts, forms));
    await breathe(signal);
  }
  yield* pictures.write();
  const catalog = writeCatalog(file, pages, (index) => drawings.get(ids[index]) as string, details);
  yield file.end(catalog, writeInfo(file, details));
}
