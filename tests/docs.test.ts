import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NOTICE_CODES, WARNING_CODES } from '@deckle/core';
import { componentSpec } from '@deckle/renderer';
import * as deckle from 'deckle';
import 'deckle/vitest';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PAGES, ROOT, writeCodeBlocks } from '../docs/pictures/code-blocks.ts';
import { startNode } from './support/project.ts';

const folder = join(ROOT, 'out', 'docs-test');
const blocks = writeCodeBlocks(folder);
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const runTool = (path, args, env = {}) => startNode(folder, [join(ROOT, 'node_modules', path), ...args], env).ended;

test('the code of the manual compiles', async () => {
  expect(blocks.length).toBe(
    PAGES.map(textOf)
      .join('\n')
      .match(/^```(ts|js)/gm).length,
  );
  expect(await runTool('typescript/bin/tsc', ['-p', '.'])).toMatchObject({ code: 0, stdout: '' });
});

test.each(blocks.filter(({ isTest }) => !isTest))('$name runs, and what it exports draws cleanly', async ({ file }) => {
  process.chdir(folder);
  onTestFinished(() => process.chdir(ROOT));
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const { default: exported } = await import(file);
  if (exported) await expect(exported.decks ?? exported).toRenderCleanly({ pedantic: true });
});

test('the tests in the manual pass', async () => {
  writeFileSync(join(folder, 'vitest.config.mjs'), 'export default { test: { testTimeout: 120_000 } };');
  const { code, stdout } = await runTool('vitest/vitest.mjs', ['run', '--update=new', '--reporter=json'], { CI: '' });
  expect([code, JSON.parse(stdout).testResults.length]).toEqual([0, blocks.filter(({ isTest }) => isTest).length]);
});

test('every link leads somewhere', () => {
  const anchorsOf = (file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const pages = [...PAGES, 'examples/README.md', 'examples/tutorial/README.md', 'examples/saltlight/README.md'];
  const broken = pages.flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).flatMap(([link, path, anchor]) => {
      const file = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
      return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('the manual names every export, prop and code', () => {
  const props = Object.values(deckle).flatMap((value) => [...(componentSpec(value)?.accepts ?? [])]);
  const errors = textOf('packages/core/src/errors.ts').matchAll(/\| '([a-z-]+)'/g);
  const codes = [...Array.from(errors, ([, code]) => code), ...WARNING_CODES, ...NOTICE_CODES];
  const manual = PAGES.map(textOf).join('\n');
  expect([props.length > 300, codes.length > 20]).toEqual([true, true]);
  expect(
    [...new Set([...Object.keys(deckle), ...props, ...codes])].filter(
      (name) => !new RegExp(`\`${name}\\b`).test(manual),
    ),
  ).toEqual([]);
});
