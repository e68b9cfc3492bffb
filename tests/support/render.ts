import { createRequire } from 'node:module';
import { DeckleError, render } from 'deckle';
import { expect } from 'vitest';

/** `[x, y, width, height]` of every node that has an id. */
export async function boxesOf(element, options = {}) {
  const boxes = {};
  const visit = ({ id, x, y, width, height, children }) => {
    if (id) boxes[id] = [x, y, width, height].map((value) => +value.toFixed(2) + 0);
    children.forEach(visit);
  };
  visit((await render(element, options)).tree);
  return boxes;
}

/** The DeckleError that rendering an element gives. */
export async function errorOf(element, options = {}) {
  const error = await render(element, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(DeckleError);
  return error;
}

export const warningsOf = async (element, options = {}) => (await render(element, options)).warnings;
export const codesOf = async (element, options = {}) => (await warningsOf(element, options)).map(({ code }) => code);
export const linesOf = async (element) => (await render(element)).tree.lines;

export const packageFile = (path) => createRequire(import.meta.url).resolve(path);
export const fontsource = (name, subset, weight = 400, type = 'woff2') =>
  packageFile(`@fontsource/${name}/files/${name}-${subset}-${weight}-normal.${type}`);
