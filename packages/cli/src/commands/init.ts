import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shortPath, writeError } from '@deckle/core';

const STARTER = fileURLToPath(new URL('./starter/', import.meta.url));
const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** Deckle is not on the registry, so a new project takes it from where the project round this copy of it did. */
async function ownSource(folder: string): Promise<string> {
  const home = resolve(STARTER, '..', '..');
  const host = basename(dirname(home)) === 'node_modules' ? resolve(home, '..', '..') : undefined;
  const { dependencies, devDependencies } = JSON.parse(
    host ? await readFile(join(host, 'package.json'), 'utf8').catch(() => '{}') : '{}',
  );
  const spec: string = dependencies?.deckle ?? devDependencies?.deckle ?? `file:${home}`;
  return spec.startsWith('file:')
    ? `file:${relative(folder, resolve(host ?? '.', spec.slice(5))).replaceAll('\\', '/')}`
    : spec;
}

/** npm leaves a .gitignore out of a package, and tools would mistake the others for the package's own. */
async function settingsFiles(folder: string): Promise<Record<string, string>> {
  const compilerOptions = {
    target: 'ES2023',
    module: 'Preserve',
    moduleResolution: 'Bundler',
    jsx: 'react-jsx',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  return {
    '.gitignore': 'node_modules/\nout/\n.deckle/\n__diffs__/\n',
    'tsconfig.json': json({ compilerOptions }),
    'package.json': json({
      private: true,
      type: 'module',
      scripts: {
        build: 'deckle build deck.tsx --format png,pdf',
        preview: 'deckle preview deck.tsx',
        test: 'vitest run',
      },
      dependencies: { deckle: await ownSource(folder), react: '^19.3.0' },
      devDependencies: { vitest: '^4.1.0' },
    }),
  };
}

/** Makes a small working project. A file that is there already is left as it is. */
export async function runInit(dir: string, asJson: boolean): Promise<number> {
  const folder = resolve(dir);
  const files = await settingsFiles(folder);
  for (const name of await readdir(STARTER)) files[name] = await readFile(join(STARTER, name), 'utf8');
  const [created, kept]: [string[], string[]] = [[], []];
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(writeError(folder, error)));
  for (const name of Object.keys(files).sort()) {
    const path = join(folder, name);
    await writeFile(path, files[name] as string, { flag: 'wx' }).then(
      () => created.push(path),
      (error) => (error.code === 'EEXIST' ? kept.push(path) : Promise.reject(writeError(path, error))),
    );
  }
  const install = kept.includes(join(folder, 'package.json')) ? 'npm install --save-dev vitest@4' : 'npm install';
  const steps = [
    ...(folder === process.cwd() ? [] : [`cd ${shortPath(folder)}`]),
    'npx deckle build deck.tsx',
    'npx deckle preview deck.tsx',
    install,
    'npx vitest run',
  ];
  const lines = [
    ...created.map((path) => `created ${shortPath(path)}`),
    ...kept.map((path) => `kept    ${shortPath(path)} (it was there already)`),
  ];
  console.log(asJson ? JSON.stringify({ created, kept }) : `${lines.join('\n')}\n\nNext:\n  ${steps.join('\n  ')}`);
  return 0;
}
