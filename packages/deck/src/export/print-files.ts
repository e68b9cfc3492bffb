import { breathe, eachAtOnce } from '@deckle/core';
import { hashPage, type Scene, streamPdf } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import { createPageEncoder, PAGES_AT_ONCE, pageSuffix } from '../print/encode-page.ts';
import { createPrintJob } from '../print/print-job.ts';
import type { CreateExporter, ExportJob } from './exporter.ts';

function keyOf(pages: Scene[], options: object): string | undefined {
  const hashes = pages.map(hashPage);
  return hashes.includes(undefined) ? undefined : cacheKey([], { hashes, ...options });
}

export function putPdf({ plan, dpi = 300, signal, put }: ExportJob, path: string, pages: Scene[]): Promise<string> {
  const title = plan.deck.name;
  const key = keyOf(pages, { format: 'pdf', dpi, title });
  return put({ path, key, make: () => streamPdf(pages, { dpi, title, signal }) });
}

/** The deck on paper: one PDF, or a PNG for each page. */
export function printFiles(format: 'pdf' | 'png'): CreateExporter {
  return (exportJob) => {
    const { plan, dpi = 300, bleed, signal, put } = exportJob;
    const { deck, limits } = plan;
    const job = createPrintJob(deck.print, bleed);
    return {
      card: job.add,
      async finish() {
        const pages = await job.impose(signal);
        if (format === 'pdf') {
          await putPdf(exportJob, 'print.pdf', pages);
          return;
        }
        const encode = createPageEncoder(format, { dpi, limits });
        const write = async (page: Scene, index: number) => {
          await breathe(signal);
          await put({
            path: `sheets/page-${pageSuffix(index, pages.length)}.png`,
            key: keyOf([page], { format: 'sheets', dpi }),
            make: () => encode(page),
          });
        };
        await eachAtOnce(pages, write, PAGES_AT_ONCE);
      },
    };
  };
}
