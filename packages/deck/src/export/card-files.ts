import { encodeScene, sceneOf } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import { sidesOf } from '../build/draw-card.ts';
import type { CreateExporter } from './exporter.ts';

/** One file for each side of each card. */
export function cardFiles(format: 'png' | 'jpeg' | 'webp' | 'svg'): CreateExporter {
  return ({ plan: { limits }, dpi = 300, bleed = 0, put }) => ({
    async card(card) {
      for (const { drawing, fileName } of sidesOf(card)) {
        const scene = sceneOf(drawing, bleed);
        await put({
          path: `${format}/${fileName}.${format}`,
          card: card.name,
          key: cacheKey([scene], { format, dpi }),
          make: () => encodeScene(scene, format, { dpi, limits }),
        });
      }
    },
  });
}
