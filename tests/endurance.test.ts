import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import {
  contentsOf,
  listFiles,
  makeProject,
  ROOT,
  runCli,
  startCli,
  startNode,
  writeFiles,
} from './support/project.ts';
import { until } from './support/until.ts';

const deck = (count, fill = 'white', pause = 0) => `import { Card, defineDeck, TextUniform } from 'deckle';
  function Front({ name }) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${pause});
    return <Card size="mini" padding={40} fill="${fill}" shadow><TextUniform>{name}</TextUniform></Card>;
  }
  export default defineDeck({ data: Array.from({ length: ${count} }, (_, i) => ({ name: 'card ' + i })), front: Front });`;

async function cleanBuild(source, env = {}, ...flags) {
  const folder = makeProject({ 'deck.tsx': source });
  expect((await startCli(folder, ['build', ...flags], env).ended).code).toBe(0);
  return contentsOf(join(folder, 'out'));
}

// On Windows any signal from another process is a plain kill.
test.each(process.platform === 'win32' ? ['SIGKILL'] : ['SIGINT', 'SIGKILL'])(
  '%s in mid-build leaves whole files, and the next build is right',
  async (signal) => {
    const folder = makeProject({ 'deck.tsx': deck(2000, 'white', 20) });
    const out = join(folder, 'out');
    const run = startCli(folder, ['build']);
    await until(() => expect(existsSync(join(out, 'deck/png/card 4.png'))).toBe(true), 5);
    run.child.kill(signal);
    expect(await run.ended).toMatchObject(signal === 'SIGINT' ? { code: 130 } : { signal });

    const [left, written] = [contentsOf(out), listFiles(out)];
    const last = Math.max(...written.map((name) => Number(/\d+/.exec(name))));
    const clean = await cleanBuild(deck(last + 1));
    for (const name of written) expect(left[name], name).toBe(clean[name]);
    if (signal === 'SIGINT') expect(Object.keys(left)).toEqual(['deck/.deckle-manifest.jsonl', ...written]);
    writeFiles(folder, { 'deck.tsx': deck(2) });
    expect((await runCli(folder, 'build')).code).toBe(0);
    expect(contentsOf(out)).toEqual(await cleanBuild(deck(2)));
  },
);

test.skipIf(process.platform === 'win32')('Ctrl-C ends a build whose native threads are all taken', async () => {
  // To open a pipe that nobody writes holds a thread, as a huge picture does.
  const folder = makeProject({
    'deck.tsx': `import { open } from 'node:fs/promises';
      import { defineDeck } from 'deckle';
      import { use } from 'react';
      let stuck;
      function Front() {
        stuck ??= Promise.all(Array.from({ length: +process.env.UV_THREADPOOL_SIZE }, () => open('pipe')));
        console.error('stuck');
        return use(stuck);
      }
      export default defineDeck({ data: [{ name: 'a' }], front: Front });`,
  });
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  const run = startCli(folder, ['build', '--limit=timeout=500000']);
  await until(() => expect(run.stderr).toContain('stuck'));
  run.child.kill('SIGINT');
  expect((await run.ended).stderr).toContain('Stopped.');
  expect(existsSync(join(folder, 'out/deck/.deckle-lock'))).toBe(false);
});

test('two builds into one folder leave exactly one of them', async () => {
  const [a, b] = [deck(20, 'ivory', 10), deck(14, 'azure', 10)];
  const folder = makeProject({ 'a.tsx': a, 'b.tsx': b });
  const runs = await Promise.all(['a.tsx', 'b.tsx'].map((file) => runCli(folder, 'build', file)));
  expect(runs.map(({ code }) => code)).toEqual([0, 0]);
  expect([await cleanBuild(a), await cleanBuild(b)]).toContainEqual(contentsOf(join(folder, 'out')));
});

test('the bytes do not depend on the number of threads, or on the fonts of the machine', async () => {
  const fonts = join(makeProject({ 'fonts.conf': '<fontconfig/>' }), 'fonts.conf');
  const build = (threads, env) =>
    cleanBuild(
      deck(9),
      { UV_THREADPOOL_SIZE: threads, SKIA_CANVAS_THREADS: threads, VIPS_CONCURRENCY: threads, ...env },
      '--format',
      'png,pdf,jpeg,svg',
    );
  expect(await build('1', { FONTCONFIG_FILE: fonts })).toEqual(await build('8'));
});

const script = (body) => `import { createElement as h } from 'react';
  import * as deckle from ${JSON.stringify(pathToFileURL(join(ROOT, 'dist', 'index.js')).href)};
  const { Card, Container, TextUniform, render } = deckle; ${body}`;
const runScript = (flags, body) => startNode(ROOT, [...flags, '--input-type=module', '--eval', script(body)]).ended;

test('renders, failing ones among them, leave nothing on the heap', async () => {
  const { stdout, stderr } = await runScript(
    ['--expose-gc'],
    `const Throws = () => { throw new Error('no'); };
    const card = (i) => h(Card, { padding: i % 5 === 0 ? 'bad' : 40 }, h(TextUniform, null, 'Card ' + (i % 50)), i % 7 === 0 && h(Throws));
    async function heapAfter(count) {
      for (let i = 0; i < count; i++) await render(card(i)).catch(() => {});
      gc();
      return process.memoryUsage().heapUsed;
    }
    const before = await heapAfter(1500);
    console.log(((await heapAfter(1500)) - before) / 1500);`,
  );
  expect(stderr).toBe('');
  expect(Number.parseFloat(stdout)).toBeLessThan(700);
});

test('limits refuse within a small heap', async () => {
  const { stdout } = await runScript(
    ['--max-old-space-size=400'],
    `const Deep = () => h(Container, null, h(Deep));
    const Wide = ({ level }) => h(Container, null, level && Array.from({ length: 10 }, (_, key) => h(Wide, { key, level: level - 1 })) || null);
    const attempts = [
      () => render(h(Deep)),
      () => render(h(Wide, { level: 8 })),
      () => render(h(TextUniform, null, 'x'.repeat(5e7))),
      async () => (await render(h(Container, { width: 1e6, height: 1e6 }))).toBuffer(),
    ];
    for (const attempt of attempts) console.log(await attempt().catch((error) => error.code + ' ' + /limits\\.(\\w+)/.exec(error.message)[1]));`,
  );
  expect(stdout.trim().split('\n')).toEqual(['limit depth', 'limit nodes', 'limit characters', 'limit pixels']);
});
