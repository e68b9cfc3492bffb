// An earlier release, built, with the example game as it was then.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WORK } from './workload.mjs';

export const RELEASE = '245983b';
const FOLDER = join(WORK, RELEASE);

/** Gives the release's command, its Saltlight, and its script that writes one card. */
export function prepareRelease() {
  if (!existsSync(join(FOLDER, 'dist'))) {
    mkdirSync(FOLDER, { recursive: true });
    execSync(`git archive ${RELEASE} | tar x -C "${FOLDER}"`, { cwd: fileURLToPath(new URL('..', import.meta.url)) });
    execSync('npm ci --ignore-scripts && npx tsdown', { cwd: FOLDER, stdio: 'inherit' });
  }
  return {
    command: join(FOLDER, 'dist', 'bin.cjs'),
    deck: join(FOLDER, 'examples', 'saltlight', 'deck.tsx'),
    oneCard: join(FOLDER, 'bench', 'decks', 'one-card.mjs'),
  };
}

/** A deck file of so many of Saltlight's cards. Each has a name of its own, and so its own picture. */
export function manySaltlights(count) {
  const folder = join(FOLDER, 'examples', 'saltlight');
  const [header, ...rows] = readFileSync(join(folder, 'cards.csv'), 'utf8').trim().split('\n');
  const lines = Array.from({ length: count }, (_, index) => rows[index % rows.length].replace(',', ` ${index},`));
  writeFileSync(join(folder, 'many.csv'), [header, ...lines].join('\n'));
  const source = `import { defineDeck } from 'deckle';
    import { cards } from './deck.tsx';
    export default defineDeck({ ...cards, data: 'many.csv' });`;
  writeFileSync(join(folder, 'many.tsx'), source);
  return join(folder, 'many.tsx');
}
