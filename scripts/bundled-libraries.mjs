// The libraries of pure JavaScript that ship inside the package, and their licences.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import license from 'rollup-plugin-license';
import { root, sourceFiles } from './source-hash.mjs';

/** The entry file of each library that the source loads with `lazyLibrary`, by its name. */
export function lazyLibraries() {
  const calls = sourceFiles()
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => {
      const { resolve } = createRequire(join(root, file));
      const found = readFileSync(join(root, file), 'utf8').matchAll(/lazyLibrary(?:<.*?>)?\('([^']+)'\)/g);
      return Array.from(found, ([, name]) => [name, resolve(name)]);
    });
  return Object.fromEntries(calls);
}

export const RECONCILER_BUILDS = Object.fromEntries(
  ['production', 'development'].map((build) => [
    `react-reconciler.${build}`,
    createRequire(join(root, 'packages/renderer/_')).resolve(`react-reconciler/cjs/react-reconciler.${build}.js`),
  ]),
);

/** A bundler plugin that leaves each of those a file of its own, so that Node reads only the one that is used. */
export const reconcilerBuildsApart = () => ({
  name: 'reconciler-builds-apart',
  resolveId(path) {
    const name = /^\.\/cjs\/(.*)\.js$/.exec(path)?.[1];
    return name in RECONCILER_BUILDS ? { id: `./${name}.cjs`, external: true } : null;
  },
});

/** The LaTeX Project Public License asks each changed file to point to the list of its changes. */
export const patternsNotice = ({ fileName }) =>
  fileName.startsWith('hyphen/patterns/')
    ? '/*! MODIFIED hyphenation patterns from hyph-utf8. ../LICENSE-patterns.txt has their copyright, their licence, the changes made, and where to get the originals. */'
    : '';

/** A few packages name the MIT licence, and leave its text out. Ours has the same terms. */
function licenceOf({ name, license, licenseText, author }) {
  if (licenseText) return licenseText;
  if (license !== 'MIT') throw new Error(`${name} ships no text of its licence, ${license}.`);
  const holder = `Copyright (c) ${author?.name ?? `the authors of ${name}`}`;
  return readFileSync(join(root, 'LICENSE'), 'utf8').replace(/^Copyright.*/m, holder);
}

const describe = (library) =>
  [`${library.name} ${library.version} (${library.license})`, licenceOf(library), library.noticeText]
    .filter(Boolean)
    .map((text) => text.trim())
    .join('\n\n');

/** Writes the licences of all that a bundle took in, and fails on one that may not ship. */
export const listLicences = (file) =>
  license({
    thirdParty: {
      multipleVersions: true,
      allow: {
        test: '(MIT OR ISC OR 0BSD OR BSD-2-Clause OR BSD-3-Clause OR Apache-2.0 OR Zlib)',
        failOnUnlicensed: true,
        failOnViolation: true,
      },
      output: { file: join(root, file), template: (libraries) => libraries.map(describe).join('\n\n---\n\n') },
    },
  });
