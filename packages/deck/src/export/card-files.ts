import { encodeScene } from '@deckle/renderer';
import { cacheKey } from '../build/cache-key.ts';
import type { CreateExporter } from './exporter.ts';

/** One file for each side of each card. */
export function cardFiles(format: 'png' | 'jpeg' | 'webp' | 'svg'): CreateExporter {
  return ({ plan: { limits }, dpi = 300, bleed = 0, put }) => ({
    async card({ name, front, back }) {
      for (const [side, suffix] of [
        [front, ''],
        [back, '.back'],
      ] as const) {
        if (!side) continue;
        const scene = side.sceneAt(bleed);
        await put({
          path: `${format}/${name}${suffix}.${format}`,
          card: name,
          key: cacheKey([scene], { format, dpi }),
          make: () => encodeScene(scene, format, { dpi, limits }),
        });
      }
    },
  });
}
