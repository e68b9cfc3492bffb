import { createHash } from 'node:crypto';

/** Cards that cost 1 to 7, with whatever else `make` gives them. */
export function makeRows(count: number, seed: number, make) {
  let drawn = 0;
  const random = () => (createHash('sha1').update(`${seed} ${drawn++}`).digest().readUInt32LE() + 0.5) / 2 ** 32;
  const noise = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  return Array.from({ length: count }, (_, card) => {
    const cost = 1 + Math.floor(random() * 7);
    return { name: `Card ${card}`, cost, ...make(cost, { random, noise, card }) };
  });
}

/** Ways in which a designer may price a deck, none with a card out of line. */
export const DECKS_IN_LINE = {
  line: (cost, { noise }) => ({ power: Math.round(2 * cost + 1 + noise()), health: Math.round(cost + 2 + noise()) }),
  fractions: (cost, { noise }) => ({ power: 2 * cost + noise() }),
  'nearly exact': (cost, { random }) => ({ power: cost + (random() < 0.1 ? 1 : 0) }),
  curve: (cost, { noise }) => ({ power: Math.round((cost * (cost + 1)) / 2 + noise() / 2) }),
  'growing scatter': (cost, { noise }) => ({ power: Math.round(2 * cost * (1 + noise() / 8)) }),
  'traded for health': (cost, { random }) => {
    const power = Math.floor(random() * (2 * cost + 1));
    return { power, health: 2 * cost + 1 - power };
  },
  types: (cost, { noise, card }) => ({
    type: ['unit', 'spell', 'unit', 'relic', 'unit', 'hero'][card % 6],
    power: Math.round([cost + noise(), 2 * cost + noise(), cost + noise(), 0, cost + noise(), cost + 9][card % 6]),
  }),
  icons: (cost, { random }) => {
    const pearls = random() < 0.25 ? 1 : 0;
    return { cost: `{${cost}}{G}${'{pearl}'.repeat(pearls)}`, power: cost + 4 * pearls };
  },
};
