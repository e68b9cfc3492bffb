import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { asArgument, paintFor, printable } from '@deckle/core';

function namesFile(template: string, name: string): boolean {
  try {
    const code = readFileSync(template, 'utf8');
    return [...'\'"`'].some((quote) => [name, `./${name}`].some((path) => code.includes(quote + path + quote)));
  } catch {
    return false;
  }
}

/**
 * Whoever has designed a card and then types the old command would print the automatic look unawares.
 * It is no notice of the build, since the cards are right and `--pedantic` must pass them.
 */
export function mentionTemplate(file: string, usualDecks: string[]): void {
  if (/\.[cm]?[jt]sx?$/i.test(file) || process.env.DECKLE_WATCHED) return;
  const template = usualDecks.map((name) => join(dirname(file), name)).find((path) => namesFile(path, basename(file)));
  if (!template) return;
  const words = `${file} gets the automatic look. For your own design, name ${asArgument(template)} in its place.`;
  console.error(`${paintFor(process.stderr)('cyan', 'note')}: ${printable(words)}\n`);
}
