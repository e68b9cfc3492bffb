import { eachAtOnce } from '@deckle/core';
import { type Scene, streamPdf } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import { encodePage, PAGES_AT_ONCE, pageSuffix } from '../print/encode-page.ts';
import { imposeDeck } from '../print/impose-deck.ts';
import { readPrintOptions } from '../print/options.ts';
import type { CreateExporter } from './exporter.ts';

/** The deck on paper: one PDF, or a PNG for each page. */
export function printFiles(format: 'pdf' | 'png'): CreateExporter {
  return ({ plan, dpi = 300, bleed, put }) => {
    // Bad options stop the build before any card is drawn.
    readPrintOptions(plan.deck.print);
    return {
      async finish(cards) {
        const { pages, title } = await imposeDeck(plan, cards, { bleed });
        if (format === 'pdf') {
          const key = cacheKey(pages, { format, dpi, title });
          await put({ path: 'print.pdf', key, make: () => streamPdf(pages, { dpi, title }) });
          return;
        }
        const write = async (page: Scene, index: number) => {
          await put({
            path: `sheets/page-${pageSuffix(index, pages.length)}.png`,
            key: cacheKey([page], { format: 'sheets', dpi }),
            make: () => encodePage(page, format, { dpi, limits: plan.limits }),
          });
        };
        await eachAtOnce(pages, write, PAGES_AT_ONCE);
      },
    };
  };
}
