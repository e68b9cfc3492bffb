import { type Finding, type PressSettings, preflightOf } from '@deckle/renderer';
import type { DrawnCard } from '../draw/drafter.ts';
import type { SideRecord } from '../draw/side-record.ts';

/** Gives a function that finds what a press would print badly on a card. A back that cards share is looked at once. */
export function createPreflight(press: PressSettings): (card: DrawnCard) => Promise<DrawnCard['findings']> {
  const known = new WeakMap<SideRecord, Promise<Finding[]>>();
  return async (card) => {
    const findings: DrawnCard['findings'] = [];
    for (const side of ['front', 'back'] as const) {
      const drawn = card[side];
      if (!drawn) continue;
      const found = known.get(drawn.record) ?? drawn.drawing().then((drawing) => preflightOf(drawing, press));
      known.set(drawn.record, found);
      findings.push(...(await found).map((finding) => ({ ...finding, side })));
    }
    return findings;
  };
}
