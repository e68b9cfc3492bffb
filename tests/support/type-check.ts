import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, startNode, writeFiles } from './project.ts';

/** Runs a strict `tsc` on a project's deck.tsx and all that it imports, against the built package's types. */
export function typeCheck(folder: string) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules', '@types'), join(folder, 'node_modules', '@types'), 'junction');
  const compilerOptions = {
    target: 'ES2023',
    module: 'Preserve',
    jsx: 'react-jsx',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    paths: { deckle: [join(ROOT, 'dist', 'index.d.ts')] },
  };
  writeFiles(folder, { 'tsconfig.json': JSON.stringify({ compilerOptions, files: ['deck.tsx'] }) });
  return startNode(folder, [join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc')]).ended;
}
