import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDeck, defineDeck } from 'deckle';
import { expect } from 'vitest';
import { scratchFolder } from './scratch.ts';

export const profileFile = (name: string) =>
  new URL(`../../packages/renderer/src/press/profiles/${name}.icc`, import.meta.url).pathname;

/** Builds a deck of one card, unless it is given data. */
export async function tryPress(definition: object, options: object = {}) {
  const deck = defineDeck({ data: [{ name: 'One' }], ...definition });
  const all = { out: scratchFolder(), formats: ['press'], ...options };
  const report = await buildDeck(deck, all);
  const path = (name = 'press.pdf') => join(all.out, deck.name, name);
  return { report, out: all.out, path, read: (name?: string) => readFileSync(path(name)) };
}

export async function buildPress(definition: object, options: object = {}) {
  const built = await tryPress(definition, options);
  expect(built.report.errors).toEqual([]);
  return built;
}
