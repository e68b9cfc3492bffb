import { DeckleError, isRecord, show } from '@deckle/core';
import { checkFolders, type Deck, isDeck } from '@deckle/deck';
import { Drawing, render } from '@deckle/renderer';
import { isValidElement } from 'react';
import type { RenderCleanlyOptions } from './options.ts';

function mendFor(value: unknown): string {
  if (value instanceof Promise) return ' Await it first.';
  if (typeof value === 'function') return ' Write expect(<Spell />), not expect(Spell).';
  return isRecord(value) && 'default' in value ? " Pass the module's default export." : '';
}

/** What `expect` was given, as one drawing or as decks. */
export async function readSubject(
  value: unknown,
  matcher: string,
  options: RenderCleanlyOptions,
): Promise<Drawing | Deck[]> {
  if (value instanceof Drawing) return value;
  if (isValidElement(value)) {
    const { lang, ...rest } = options;
    if (lang === undefined) return render(value, rest);
    throw new DeckleError('invalid-option', `${matcher} takes lang only for a deck. Give the element a lang prop.`);
  }
  const decks = [value].flat();
  if (decks.length && decks.every(isDeck)) {
    checkFolders(decks);
    return decks;
  }
  throw new DeckleError(
    'invalid-option',
    `${matcher} takes an element, a drawing, a deck or an array of decks, but got ${show(value)}.${mendFor(value)}`,
  );
}
