// npm run bench [-- peers rebuild scale first text leak]: the named parts, or all of them.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { beside, compare, runOnce } from './measure.mjs';
import { prepare, WORK, writeRows } from './workload.mjs';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const KINDS = ['text', 'art'];

function deckle(kind, rows, name, ...flags) {
  const out = join(WORK, 'out', `${name}-${kind}`);
  return {
    args: [beside('../dist/bin.cjs'), 'build', beside('decks/deck.tsx'), '--out', out, ...flags],
    out,
    env: { BENCH_KIND: kind, BENCH_ROWS: rows },
  };
}

const peer = (kind, rows, name) => ({ ...deckle(kind, rows, name), args: [beside(`peers/${name}.mjs`)] });

function show(title, results, base) {
  const withRatio = (result) => ({
    ...result,
    ...(base && { [`time / ${base}`]: +(result.seconds / results[base].seconds).toFixed(2) }),
  });
  console.log(title);
  console.table(Object.fromEntries(Object.entries(results).map(([name, result]) => [name, withRatio(result)])));
}

const script = (file, ...flags) => execFileSync(process.execPath, [...flags, beside(file)], { stdio: 'inherit' });

const PARTS = {
  async peers() {
    if (!existsSync(beside('node_modules')))
      execSync('npm ci --ignore-scripts', { cwd: beside('.'), stdio: 'inherit' });
    const rows = await prepare(200);
    for (const kind of KINDS) {
      const jobs = {
        Deckle: deckle(kind, rows, 'deckle'),
        Takumi: peer(kind, rows, 'takumi'),
        Satori: peer(kind, rows, 'satori'),
      };
      show(`200 cards, ${kind} deck, empty output folder`, compare(jobs, ROUNDS), 'Takumi');
    }
  },
  async rebuild() {
    const rows = await prepare(200);
    let edits = 0;
    const edited = { ...deckle('art', rows, 'rebuild'), keep: true, before: () => writeRows(200, ` ${++edits}`) };
    runOnce({ ...edited, keep: false });
    show(
      'Art deck, after one row is edited',
      compare({ cold: deckle('art', rows, 'deckle'), rebuild: edited }, ROUNDS),
      'cold',
    );
  },
  async scale() {
    const [few, many] = [await prepare(200), await prepare(2000)];
    for (const format of ['png', 'pdf'])
      for (const kind of KINDS) {
        const jobs = {
          200: deckle(kind, few, 'scale', '--format', format),
          2000: deckle(kind, many, 'scale', '--format', format),
        };
        show(`${kind} deck as ${format}`, compare(jobs, Math.min(3, ROUNDS)), '200');
      }
  },
  async first() {
    await prepare(1);
    show(
      'A script that writes one card',
      compare({ Deckle: { args: [beside('decks/one-card.mjs')], out: join(WORK, 'out', 'first') } }, ROUNDS * 2 + 1),
    );
  },
  text: () => script('text-length.mjs'),
  leak: () => script('many-renders.mjs', '--expose-gc'),
};

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, ${process.platform}; medians of ${ROUNDS}\n`,
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name))
    throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
