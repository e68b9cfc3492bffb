import { printable } from '@deckle/core';
import { loadDecks, planDeck } from '@deckle/deck';
import { listFonts } from '@deckle/renderer';
import { divertStdout } from './divert-stdout.ts';

async function registerFontsOf(file: string): Promise<void> {
  const { decks, baseDir } = await loadDecks(file);
  for (const deck of decks) await planDeck({ ...deck, data: [], rows: undefined }, { baseDir });
}

/** Lists the families that a template can name, with those of a deck file if one is given. */
export async function runFonts(file: string | undefined, json: boolean): Promise<number> {
  if (file) {
    const restore = json ? divertStdout() : undefined;
    await registerFontsOf(file).finally(restore);
  }
  const fonts = listFonts();
  const width = Math.max(...fonts.map(({ family }) => family.length));
  const lines = fonts.map(
    ({ family, source, weights, styles }) =>
      `${family.padEnd(width)}  ${source.padEnd(10)}  ${weights.join(' ')}; ${styles.join(', ')}`,
  );
  console.log(json ? JSON.stringify(fonts) : printable(lines.join('\n')));
  return 0;
}
