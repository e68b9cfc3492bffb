// The code of the manual, for the test that runs it and the script that draws it.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A block, and the picture that directly follows it, which is that of its default export. */
const BLOCK = /^```tsx?\n([\s\S]*?)^```\n(?:\n!\[.*\]\((images\/[\w-]+\.png)\))?/gm;

/** Writes each block as a file, into a folder that holds the starter project. */
export function writeCodeBlocks(folder: string) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of ['deck.tsx', 'cards.csv'])
    cpSync(join(ROOT, 'packages/cli/src/starter', name), join(folder, name));
  const config = { extends: join(ROOT, 'tsconfig.json'), include: ['.'], exclude: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  return PAGES.flatMap((page) =>
    Array.from(readFileSync(join(ROOT, page), 'utf8').matchAll(BLOCK), ([, code = '', picture], index) => {
      const isTest = code.includes("from 'vitest'");
      const name = `${page.replace(/\W/g, '-')}-${index + 1}${isTest ? '.test' : ''}.tsx`;
      writeFileSync(join(folder, name), `/** @jsxRuntime automatic */\n${code}`);
      return { name, file: join(folder, name), isTest, picture };
    }),
  );
}
