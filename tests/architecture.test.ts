import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, ROOT } from './support/project.ts';

const MAY_IMPORT = {
  renderer: [],
  components: ['renderer'],
  deck: ['components', 'renderer'],
  testing: ['deck', 'components', 'renderer'],
  cli: ['deck', 'components', 'renderer'],
};

const imports = Object.keys(MAY_IMPORT).flatMap((name) =>
  listFiles(join(ROOT, 'packages', name, 'src'))
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && !file.startsWith('starter/'))
    .flatMap((file) => {
      const text = readFileSync(join(ROOT, 'packages', name, 'src', file), 'utf8');
      const found = text.matchAll(
        /^(?:import|export) (type )?[^;']*?from '([^']+)'|\bimport\('([^']+)'\)|^import '([^']+)'/gm,
      );
      return Array.from(found, ([, isType, target, late, bare]) => {
        const specifier = target ?? late ?? bare;
        const from = `${name}/${file}`;
        return {
          name,
          from,
          to: specifier.startsWith('.') ? posix.join(from, '..', specifier) : specifier,
          isLocal: specifier.startsWith('.'),
          atLoad: !isType && !late,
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

test.each([
  ['react-reconciler', 'renderer/react/'],
  ['yoga-layout', 'renderer/layout/'],
  ['skia-canvas', 'renderer/'],
])('%s is imported only in %s', (library, home) => {
  const users = imports.filter(({ to }) => to.startsWith(library));
  expect(users.length).toBeGreaterThan(0);
  expect(users.filter(({ from }) => !from.startsWith(home))).toEqual([]);
});

test('no file needs itself in order to load', () => {
  const done = new Set();
  function visit(file, trail) {
    expect(trail, `a cycle through ${file}`).not.toContain(file);
    if (done.has(file)) return;
    for (const { to } of imports.filter(({ from, isLocal, atLoad }) => from === file && isLocal && atLoad))
      visit(to, [...trail, file]);
    done.add(file);
  }
  for (const { from } of imports) visit(from, []);
});
