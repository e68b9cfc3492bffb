import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, ROOT, startNode } from './support/project.ts';

test("a card is drawn without fetch, whose first use loads Node's HTTP client", () => {
  const script = `
    import { createElement } from 'react';
    const asked = [];
    globalThis.fetch = async (url) => void asked.push(String(url).slice(0, 30));
    const { Card, render } = await import(${JSON.stringify(new URL('../dist/index.js', import.meta.url))});
    const png = await (await render(createElement(Card))).toBuffer();
    console.log(JSON.stringify({ asked, format: png.toString('latin1', 1, 4) }));`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual({ asked: [], format: 'PNG' });
});

test('Little CMS is loaded for a press file, and not for a PNG with cmyk()', () => {
  const script = `
    import { createElement } from 'react';
    let started = 0;
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (bytes, ...rest) => {
      started += Buffer.from(bytes).includes('cmsDoTransform');
      return instantiate(bytes, ...rest);
    };
    const { Card, cmyk, render } = await import(${JSON.stringify(new URL('../dist/index.js', import.meta.url))});
    const drawing = await render(createElement(Card, { fill: cmyk(0, 50, 0, 0) }));
    for (const format of ['png', 'eps']) console.log((await drawing.toBuffer(format)) && started);`;
  const env = { ...process.env, FORCE_COLOR: '0' };
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', env })).toBe(
    '0\n1\n',
  );
});

test('init --from loads no React, which Yarn 1 and pnpm have yet to install', async () => {
  const folder = makeProject({
    'cards.csv': 'Name,Cost\nFox,1\n',
    'tell.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).some((file) => /react.index/.test(file))));`,
  });
  const run = (...args) => startNode(folder, ['-r', './tell.cjs', join(ROOT, 'dist', 'bin.cjs'), ...args]).ended;
  expect(await run('init', '--from', 'cards.csv')).toMatchObject({ code: 0, stderr: 'false\n' });
  expect(await run('--version')).toMatchObject({ code: 0, stderr: 'true\n' });
});
