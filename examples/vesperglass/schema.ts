import { z } from 'deckle';

export const schema = z.object({
  name: z.string(),
  house: z.enum(['ruby', 'emerald', 'sapphire', 'amethyst']),
  kind: z.enum(['beast', 'relic', 'rite']),
  type: z.string(),
  cost: z.number().int(),
  might: z.number().int().optional(),
  ward: z.number().int().optional(),
  charges: z.number().int().optional(),
  rarity: z.number().int().min(1).max(3),
  figure: z.string(),
  tincture: z.enum(['gold', 'silver', 'jade', 'copper']),
  /** How far along the valley the window looks, in percent. */
  view: z.number().min(0).max(100),
  motto: z.string(),
  rules: z.string(),
  flavour: z.string().default(''),
});

export type Row = z.infer<typeof schema>;
