import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, ROOT } from './support/project.ts';

/** From the lowest up. Each may import those before it that its package.json lists. */
const PACKAGES = ['core', 'data', 'renderer', 'components', 'deck', 'game', 'studio', 'testing', 'cli'];

const manifestOf = (...folder) => JSON.parse(readFileSync(join(ROOT, ...folder, 'package.json'), 'utf8'));
const MAY_IMPORT = Object.fromEntries(
  PACKAGES.map((name, place) => [
    name,
    PACKAGES.slice(0, place).filter((other) => `@deckle/${other}` in manifestOf('packages', name).dependencies),
  ]),
);

const imports = Object.keys(MAY_IMPORT).flatMap((name) =>
  listFiles(join(ROOT, 'packages', name, 'src'))
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file) && !/^starter\/|^auto\/card\.tsx/.test(file))
    .flatMap((file) => {
      const text = readFileSync(join(ROOT, 'packages', name, 'src', file), 'utf8');
      const found = text.matchAll(
        /^(?:import|export) [^;']*?from '([^']+)'|\bimport\('([^']+)'\)|^import '([^']+)'|\blazy(?:Module|Library)(?:<.*?>)?\('([^']+)'\)/gm,
      );
      return Array.from(found, ([, target, late, bare, lazy]) => {
        const specifier = target ?? late ?? bare ?? lazy;
        const from = `${name}/${file}`;
        return {
          name,
          from,
          to: specifier.startsWith('.') ? posix.join(from, '..', specifier) : specifier,
          isLocal: specifier.startsWith('.'),
        };
      });
    }),
);

test("imports run one way, and only through a package's index", () => {
  const crossing = imports.filter(({ name, to, isLocal }) =>
    isLocal ? !to.startsWith(`${name}/`) : /^@?deckle/.test(to),
  );
  expect(crossing.length).toBeGreaterThan(20);
  expect(crossing.filter(({ name, to }) => !MAY_IMPORT[name].some((other) => to === `@deckle/${other}`))).toEqual([]);
});

test('every package has its place in the order', () => {
  expect(readdirSync(join(ROOT, 'packages')).sort()).toEqual(PACKAGES.toSorted());
});

test('the architecture page names every folder of the source', () => {
  const named = readFileSync(join(ROOT, 'docs', 'architecture.md'), 'utf8').match(/[\w-]+(?=\/)/g);
  const folders = PACKAGES.flatMap((name) => listFiles(join(ROOT, 'packages', name, 'src'))).flatMap((file) =>
    file.split('/').slice(0, -1),
  );
  expect(folders).toContain('paint');
  expect([...new Set(folders)].filter((folder) => !named.includes(folder))).toEqual([]);
});

test('core and data know nothing of React or Skia', () => {
  const low = imports.filter(({ name }) => name === 'core' || name === 'data');
  expect(low.length).toBeGreaterThan(100);
  expect(low.filter(({ to }) => /^(react|skia-canvas|sharp|yoga)/.test(to))).toEqual([]);
});

test('style/ reaches into no later stage', () => {
  const fromStyle = imports.filter(({ from, isLocal }) => isLocal && from.startsWith('renderer/style/'));
  expect(fromStyle.length).toBeGreaterThan(50);
  expect(fromStyle.filter(({ to }) => /^renderer\/(?!style|react)\w+\//.test(to))).toEqual([]);
});

test("the renderer's index hands on nothing of another package", () => {
  expect(imports.filter(({ from, isLocal }) => from === 'renderer/index.ts' && !isLocal)).toEqual([]);
});

test("`import 'deckle'` loads no server, page, game or library that waits for its first use", () => {
  const loaded = new Set(['./index.js']);
  const sources = [];
  for (const name of loaded) {
    if (!name.startsWith('.')) continue;
    const text = readFileSync(join(ROOT, 'dist', name), 'utf8');
    for (const [, next] of text.matchAll(/^(?:import|export) (?:[^;]*? from )?"([^"]+)";/gm)) loaded.add(next);
    sources.push(...Array.from(text.matchAll(/^\/\/#region (\S+)/gm), ([, file]) => file));
  }
  const namesIn = (pattern) => [...new Set(sources.flatMap((file) => pattern.exec(file)?.[1] ?? []))].sort();
  expect(namesIn(/^packages\/(\w+)\//)).toEqual(['components', 'core', 'data', 'deck', 'renderer']);
  expect(namesIn(/node_modules\/([^/]+)\//)).toEqual(['react-reconciler', 'yoga-layout']);
  expect([...loaded].filter((name) => !/^(\.|node:(?!https?$|net$|child_process$))/.test(name))).toEqual([]);
});

test.each([
  ['react-reconciler', 'renderer/react/'],
  ['yoga-layout', 'renderer/layout/'],
  ['skia-canvas', 'renderer/'],
])('%s is imported only in %s', (library, home) => {
  const users = imports.filter(({ to }) => to.startsWith(library));
  expect(users.length).toBeGreaterThan(0);
  expect(users.filter(({ from }) => !from.startsWith(home))).toEqual([]);
});

test('no file imports another in a circle, be it only for a type or on first use', () => {
  const done = new Set();
  function visit(file, trail) {
    expect(trail, `a cycle through ${file}`).not.toContain(file);
    if (done.has(file)) return;
    for (const { to } of imports.filter(({ from, isLocal }) => from === file && isLocal)) visit(to, [...trail, file]);
    done.add(file);
  }
  for (const { from } of imports) visit(from, []);
});

test('each file of hyphenation patterns points to its terms', () => {
  const folder = join(ROOT, 'dist', 'libraries', 'hyphen', 'patterns');
  const terms = readFileSync(join(folder, '..', 'LICENSE-patterns.txt'), 'utf8');
  const { version } = manifestOf('node_modules', 'hyphen');
  expect([listFiles(folder).includes('ru.cjs'), terms.includes(`version ${version} `)]).toEqual([true, true]);
  for (const file of listFiles(folder)) {
    expect(readFileSync(join(folder, file), 'utf8').slice(0, 100), file).toContain('../LICENSE-patterns.txt');
    expect(terms).toContain(`(${file.replace('.cjs', '')})`);
  }
});

test('each library that ships inside the package loads by itself, and its licence is beside it', () => {
  const require = createRequire(join(ROOT, 'dist', 'libraries', '_'));
  const licences = ['', 'libraries/', 'preview-page.'].map((start) =>
    readFileSync(join(ROOT, 'dist', `${start}LICENSES.txt`), 'utf8'),
  );
  const bundled = PACKAGES.flatMap((name) => Object.keys(manifestOf('packages', name).dependencies ?? {}));
  const isListed = (name) => new RegExp(`^${name} \\d`, 'm').test(licences.join('\n'));
  expect(bundled.filter((name) => !name.startsWith('@deckle/') && !isListed(name))).toEqual([]);
  for (const file of listFiles(join(ROOT, 'dist', 'libraries')).filter((name) => name.endsWith('.cjs')))
    expect(require(`./${file}`), file).toBeDefined();
});
