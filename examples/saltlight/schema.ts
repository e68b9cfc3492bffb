import { z } from 'deckle';
import { PALETTE_NAMES } from './art/palettes.ts';

/** One row of cards.csv. */
export const schema = z.object({
  name: z.string(),
  kind: z.enum(['light', 'ship', 'creature', 'weather']),
  waves: z.number().int().min(0).max(3),
  /** What a Light or a Ship costs, or a Creature's catch. */
  price: z.string().regex(/^(\{(salt|oil|pearl)\})*$/, 'Write only {salt}, {oil} and {pearl}'),
  stars: z.number().int().min(0),
  rules: z.string(),
  flavour: z.string(),
  palette: z.enum(PALETTE_NAMES),
  /** The picture's layers from back to front: see art/scene.tsx. */
  scene: z.string(),
});

export type Row = z.infer<typeof schema>;
