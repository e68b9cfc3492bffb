import { cacheKey } from '../build/cache-key.ts';
import type { CreateExporter } from './exporter.ts';

/** One file for each side of each card. */
export function cardFiles(format: 'png' | 'jpeg' | 'webp' | 'svg'): CreateExporter {
  return ({ dpi = 300, bleed = 0, put }) => ({
    async card({ name, front, back }) {
      for (const [side, suffix] of [
        [front, ''],
        [back, '.back'],
      ] as const) {
        if (!side) continue;
        const hash = await side.hashAt(bleed);
        await put({
          path: `${format}/${name}${suffix}.${format}`,
          card: name,
          key: hash && cacheKey([], { hash, format, dpi }),
          make: () => side.encode(format, dpi, bleed),
        });
      }
    },
  });
}
