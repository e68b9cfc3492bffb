import { lazy, lazyLibrary } from '@deckle/core';
import { byLanguage } from './edit-pieces.ts';

type Patterns = [levels: unknown, trie: unknown, exceptions: Record<string, number[]>];
type Create = (patterns: Patterns, options: { html: boolean; hyphenChar: string }) => (word: string) => string;

/** Gives the places where a word in small letters may break. */
export type Hyphenator = (word: string) => number[];

const library = lazyLibrary<Create>('hyphen');

/** `tail` is the fewest letters that the language takes to the next line. */
function hyphenatorOf(load: () => Patterns, tail: number): () => Hyphenator {
  return lazy(() => {
    const [levels, trie, listed] = load();
    // The library's places in its exceptions count the hyphens before them too, which gives "as-soc-iate".
    const exceptions = Object.entries(listed).map(([word, places]) => [word, places.map((at, index) => at - index)]);
    const hyphenate = library()([levels, trie, Object.fromEntries(exceptions)], { html: false, hyphenChar: '-' });
    return (word) =>
      Array.from(hyphenate(word).matchAll(/-/g), ({ index }, earlier) => index - earlier).filter(
        (at) => at >= 2 && at <= word.length - tail,
      );
  });
}

const british = hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/en-gb'), 3);

/** Each has its terms in LICENSE-patterns.txt. */
const HYPHENATORS = new Map<string, () => Hyphenator>([
  ['en', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/en-us'), 3)],
  ...['gb', 'ie', 'au', 'nz', 'za', 'in'].map((region) => [`en-${region}`, british] as const),
  ['de', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/de-1996'), 2)],
  ['es', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/es'), 2)],
  ['fr', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/fr'), 3)],
  ['it', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/it'), 2)],
  ['nl', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/nl'), 2)],
  ['pl', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/pl'), 2)],
  ['pt', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/pt'), 3)],
  ['ru', hyphenatorOf(lazyLibrary<Patterns>('hyphen/patterns/ru'), 2)],
]);

export const hyphenatedLanguages = (): string[] => [...HYPHENATORS.keys()].filter((tag) => !tag.includes('-'));

/** Loads a language's patterns, if there are any. */
export const hyphenatorFor = (lang: string): Hyphenator | undefined => byLanguage(HYPHENATORS, lang)?.();
