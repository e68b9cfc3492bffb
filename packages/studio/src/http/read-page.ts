import { readdirSync, readFileSync } from 'node:fs';

const beside = (name: string) => new URL(name, import.meta.url);

const stylesIn = (folder: string) =>
  readdirSync(beside(folder))
    .filter((name) => name.endsWith('.css'))
    .sort()
    .map((name) => `${folder}/${name}`);

/** The files of a page, by their paths without the first slash. Read now, so that no request ever leads to the disk. */
export function readPage(page: 'preview' | 'table'): Map<string, { type: string; bytes: Buffer }> {
  const file = (type: string, ...names: string[]) => ({
    type: `${type}; charset=utf-8`,
    bytes: Buffer.concat(names.map((name) => readFileSync(beside(name)))),
  });
  const folder = `./${page}-files`;
  return new Map([
    ['', file('text/html', `${folder}/index.html`)],
    ['page.css', file('text/css', ...stylesIn('./ui-files'), ...stylesIn(folder))],
    ['icon.svg', file('image/svg+xml', `${folder}/icon.svg`)],
    ['page.js', file('text/javascript', `./${page}-page.js`)],
  ]);
}
