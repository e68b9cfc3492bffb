import { breathe, eachAtOnce } from '@deckle/core';
import { hashPage, type Scene, streamPdf } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import { createPageEncoder, PAGES_AT_ONCE, pageSuffix } from '../print/encode-page.ts';
import { createPrintJob } from '../print/print-job.ts';
import type { CreateExporter } from './exporter.ts';

function keyOf(pages: Scene[], options: object): string | undefined {
  const hashes = pages.map(hashPage);
  return hashes.includes(undefined) ? undefined : cacheKey([], { hashes, ...options });
}

/** The deck on paper: one PDF, or a PNG for each page. */
export function printFiles(format: 'pdf' | 'png'): CreateExporter {
  return ({ plan: { deck, limits }, dpi = 300, bleed, signal, put }) => {
    const job = createPrintJob(deck.print, bleed);
    return {
      card: job.add,
      async finish() {
        const pages = await job.impose(signal);
        if (format === 'pdf') {
          const key = keyOf(pages, { format, dpi, title: deck.name });
          await put({ path: 'print.pdf', key, make: () => streamPdf(pages, { dpi, title: deck.name, signal }) });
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
