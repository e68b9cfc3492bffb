// The cuts of the print sheets, for a cutting machine or a laser.
import { breathe, lazy } from '@deckle/core';
import { cacheKey } from '../build/cache-key.ts';
import { pageSuffix } from '../print/encode-page.ts';
import { createPrintJob } from '../print/print-job.ts';
import type { CreateExporter } from './exporter.ts';

/** An SVG and a DXF for each page of fronts, numbered as that page is. */
export const cutFiles: CreateExporter = ({ plan, bleed, signal, put }) => {
  const job = createPrintJob(plan.deck.print, bleed);
  return {
    card: job.add,
    async finish() {
      const { linesOf, writeDxf, writeSvg } = await import('./cut-drawing.ts');
      const pages = await job.layOut(signal);
      for (const [index, { scene, cuts }] of pages.entries()) {
        if (!cuts) continue;
        await breathe(signal);
        const { width, height } = scene;
        const lines = lazy(() => linesOf(cuts));
        for (const [format, write] of Object.entries({ svg: writeSvg, dxf: writeDxf }))
          await put({
            path: `cut/page-${pageSuffix(index, pages.length)}.${format}`,
            key: cacheKey([], ['cut', format, width, height, cuts]),
            make: async () => Buffer.from(write(lines(), { width, height })),
          });
      }
    },
  };
};
