import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DeckleError, readFields, readOptions, resolvePath } from '@deckle/core';
import { registerFontFor } from '@deckle/renderer';
import type { Deck } from '../define-deck.ts';

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.(tt[fc]|ot[fc]|woff2?)$/i.test(name));
  if (!names.length)
    throw new DeckleError('font', `The folder ${path} holds no TTF, OTF, TTC, OTC, WOFF or WOFF2 file. Name another.`);
  return names.sort().map((name) => join(path, name));
}

export function registerDeckFonts({ fonts = [] }: Deck, baseDir: string): void {
  const owner = Symbol('deck');
  for (const font of [fonts].flat()) {
    const entry = typeof font === 'string' || font instanceof URL ? { src: font } : font;
    readOptions(() => readFields(entry, "An entry of the deck's fonts", ['src', 'family']));
    const files = [entry.src].flat().flatMap((source) => filesAt(resolvePath(source, baseDir, 'font')));
    registerFontFor(owner, files, { family: entry.family });
  }
}
