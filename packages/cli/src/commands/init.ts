import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { addCommand, DeckleError, packageManagerAt, printable, shortPath, whenFree, writeError } from '@deckle/core';
import { templateFrom } from '@deckle/deck';

const STARTER = fileURLToPath(new URL('./starter/', import.meta.url));
const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** Deckle is not on the registry, so a new project takes it from where the project round this copy of it did. */
async function ownSource(folder: string): Promise<string> {
  const home = resolve(STARTER, '..', '..');
  // The first node_modules, since pnpm keeps a package several folders below it.
  const host = /^(.*?[\\/])node_modules[\\/]/.exec(home)?.[1];
  const { dependencies, devDependencies } = JSON.parse(
    host ? await readFile(join(host, 'package.json'), 'utf8').catch(() => '{}') : '{}',
  );
  const spec: string = dependencies?.deckle ?? devDependencies?.deckle ?? `file:${home}`;
  // Yarn writes a path without `file:`.
  const path = /^(?:file:|(?=\.{0,2}[\\/]|[a-z]:[\\/]))(.*)/i.exec(spec)?.[1];
  return path === undefined ? spec : `file:${relative(folder, resolve(host ?? '.', path)).replaceAll('\\', '/')}`;
}

/** npm leaves a .gitignore out of a package, and tools would mistake the others for the package's own. */
async function settingsFiles(folder: string): Promise<Record<string, string>> {
  const compilerOptions = {
    target: 'ES2023',
    module: 'Preserve',
    moduleResolution: 'Bundler',
    allowImportingTsExtensions: true,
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
      devDependencies: { '@types/react': '^19.3.0', vitest: '^4.1.0' },
    }),
  };
}

/** Whether a project's own files can import a package. pnpm hides what only Deckle depends on. */
function isInReach(folder: string, name: string): boolean {
  // Not `resolve`, which also searches the NODE_PATH that pnpm gives this command alone.
  const manifest = join(folder, 'node_modules', name, 'package.json');
  return existsSync(manifest) || (dirname(folder) !== folder && isInReach(dirname(folder), name));
}

function nextSteps(folder: string, hadManifest: boolean): string[] {
  const manager = packageManagerAt(folder);
  const run = { npm: 'npx', yarn: 'yarn', pnpm: 'pnpm exec' }[manager];
  const add = (specs: string[], dev: boolean) => {
    const missing = specs.filter((spec) => !isInReach(folder, spec.replace(/@\d+$/, '')));
    return missing.length ? [addCommand(manager, missing, dev)] : [];
  };
  return [
    ...(folder === process.cwd() ? [] : [`cd ${shortPath(folder)}`]),
    ...(hadManifest
      ? [...add(['react@19'], false), ...add(['vitest@4', '@types/react@19'], true)]
      : [`${manager} install`]),
    `${run} deckle build deck.tsx`,
    `${run} deckle preview deck.tsx`,
    `${run} vitest run`,
  ];
}

/** Its files are of use only together, so one that is in the way stops it before anything is written. */
async function templateFor(source: string, folder: string) {
  const template = await templateFrom(source, folder);
  const taken = Object.keys(template.files).find((name) => existsSync(join(folder, name)));
  if (!taken) return template;
  const mend = 'Move it, or name another folder: deckle init my-game --from …';
  throw new DeckleError('deck', `${shortPath(join(folder, taken))} is there already, so nothing was written. ${mend}`);
}

/** The starter's template would fail on the columns of a cards.csv that the user wrote. */
async function ownCards(folder: string, starter: string | undefined): Promise<string | undefined> {
  if (['deck.tsx', 'card.tsx'].some((name) => existsSync(join(folder, name)))) return undefined;
  const path = join(folder, 'cards.csv');
  const text = await readFile(path, 'utf8').catch(() => '');
  return text.trim() && text !== starter ? path : undefined;
}

/** Makes a small working project. A file that is there already is left as it is. */
export async function runInit(dir: string, asJson: boolean, from?: string): Promise<number> {
  const folder = resolve(dir);
  const files = await settingsFiles(folder);
  for (const name of await readdir(STARTER)) files[name] = await readFile(join(STARTER, name), 'utf8');
  const source = from ?? (await ownCards(folder, files['cards.csv']));
  const template = source === undefined ? undefined : await templateFor(source, folder);
  if (template) {
    delete files['cards.csv'];
    Object.assign(files, template.files);
  }
  const notices = template?.notices.map(({ message }) => message) ?? [];
  const [created, kept]: [string[], string[]] = [[], []];
  await whenFree(() => mkdir(folder, { recursive: true })).catch((error) => Promise.reject(writeError(folder, error)));
  for (const name of Object.keys(files).sort()) {
    const path = join(folder, name);
    await whenFree(() => writeFile(path, files[name] as string, { flag: 'wx' })).then(
      () => created.push(path),
      (error) => (error.code === 'EEXIST' ? kept.push(path) : Promise.reject(writeError(path, error))),
    );
  }
  const steps = nextSteps(folder, kept.includes(join(folder, 'package.json')));
  const lines = [
    ...created.map((path) => `created ${shortPath(path)}`),
    ...kept.map((path) => `kept    ${shortPath(path)} (it was there already)`),
  ];
  if (!asJson) for (const message of notices) console.error(`notice: ${printable(message)}\n`);
  console.log(
    asJson
      ? JSON.stringify({ created, kept, ...(template && { notices }) })
      : `${lines.join('\n')}\n\nNext:\n  ${steps.join('\n  ')}`,
  );
  return 0;
}
