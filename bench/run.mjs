// npm run bench [-- peers rebuild saltlight cores scale press press-memory first text leak]: the named parts, or all of them.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { beside, compare, runOnce } from './measure.mjs';
import { manySaltlights, prepareRelease, RELEASE } from './release.mjs';
import { prepare, WORK, writeRows } from './workload.mjs';
import { preparePainted, writePaintedRows } from './workload-painted.mjs';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

const COMMAND = beside('../dist/bin.cjs');

/** Each deck's template, its template in Takumi, and a function that writes its files and gives its environment. */
const DECKS = {
  text: ['deck.tsx', 'takumi', async (count) => ({ BENCH_KIND: 'text', BENCH_ROWS: writeRows(count) })],
  art: ['deck.tsx', 'takumi', async (count) => ({ BENCH_KIND: 'art', BENCH_ROWS: await prepare(count) })],
  grey: ['deck.tsx', 'takumi', async (count) => ({ BENCH_KIND: 'art', BENCH_ROWS: await prepare(count, 'art-grey') })],
  painted: ['painted.tsx', 'takumi-painted', preparePainted],
};
const KINDS = process.env.BENCH_DECKS?.split(',') ?? Object.keys(DECKS);

function build(name, deck, flags = [], command = COMMAND) {
  const out = join(WORK, 'out', name);
  return { args: [command, 'build', deck, '--out', out, ...flags], out };
}

async function deckle(kind, count, name, ...flags) {
  const [template, , prepareDeck] = DECKS[kind];
  return { ...build(`${name}-${kind}`, beside(`decks/${template}`), flags), env: await prepareDeck(count) };
}

const peer = async (kind, name) => ({ ...(await deckle(kind, 200, name)), args: [beside(`peers/${name}.mjs`)] });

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
    for (const kind of KINDS) {
      const jobs = { Deckle: await deckle(kind, 200, 'deckle'), Takumi: await peer(kind, DECKS[kind][1]) };
      if (process.env.BENCH_SATORI && kind !== 'painted') jobs.Satori = await peer(kind, 'satori');
      show(`200 cards, ${kind} deck, empty output folder`, compare(jobs, ROUNDS), 'Takumi');
    }
  },
  async rebuild() {
    let edits = 0;
    const cold = await deckle('painted', 200, 'deckle');
    const edited = {
      ...(await deckle('painted', 200, 'rebuild')),
      keep: true,
      before: () => writePaintedRows(200, ` ${++edits}`),
    };
    runOnce({ ...edited, keep: false });
    show('Painted deck, after one row is edited', compare({ cold, rebuild: edited }, ROUNDS), 'cold');
  },
  saltlight() {
    const { command, deck } = prepareRelease();
    const jobs = { now: build('saltlight', deck), [RELEASE]: build('saltlight-release', deck, [], command) };
    show(`Saltlight as of ${RELEASE}, empty output folder`, compare(jobs, ROUNDS), RELEASE);
    for (const job of Object.values(jobs)) job.keep = true;
    show('The same with nothing changed', compare(jobs, ROUNDS), RELEASE);
  },
  cores() {
    prepareRelease();
    const check = { args: [COMMAND, 'check', manySaltlights(1000)], out: join(WORK, 'out', 'none') };
    const jobs = { 'one core': { ...check, cores: 1 }, 'two cores': { ...check, cores: 2 } };
    show('A check of 1,000 Saltlight cards', compare(jobs, Math.min(3, ROUNDS)), 'two cores');
  },
  async scale() {
    for (const format of ['png', 'pdf'])
      for (const kind of KINDS.filter((name) => name === 'text' || name === 'art')) {
        const job = (count) => deckle(kind, count, 'scale', '--format', format);
        show(
          `${kind} deck as ${format}`,
          compare({ 200: await job(200), 2000: await job(2000) }, Math.min(3, ROUNDS)),
          '200',
        );
      }
  },
  async press() {
    const job = (kind, count, format) => deckle(kind, count, 'press', '--format', format, '--bleed', '3mm');
    for (const kind of KINDS.filter((name) => name !== 'grey')) {
      const jobs = { png: await job(kind, 200, 'png'), press: await job(kind, 200, 'press') };
      show(`200 cards, ${kind} deck`, compare(jobs, ROUNDS), 'png');
    }
  },
  async 'press-memory'() {
    await prepare(1);
    const art = join(WORK, 'board.jpg');
    await sharp(join(WORK, 'art', '0.png'))
      .resize(7100, 7100, { fit: 'fill' })
      .toFile(art);
    const board = (ink) => ({
      ...build('press', beside('decks/board.tsx'), ['--format', 'press']),
      env: { BENCH_ART: art, BENCH_INK: ink },
    });
    const jobs = { '600 mm board': board('#234f8c'), 'the same, with cmyk()': board('cmyk(90, 60, 0, 25)') };
    for (const kind of KINDS.filter((name) => name === 'text' || name === 'art'))
      jobs[`2,000 cards, ${kind} deck`] = await deckle(kind, 2000, 'press', '--format', 'press');
    show('As press', compare(jobs, 1));
  },
  async first() {
    const job = (file) => ({ args: [file], out: join(WORK, 'out', 'first') });
    const jobs = { now: job(beside('decks/one-card.mjs')), [RELEASE]: job(prepareRelease().oneCard) };
    show('A script that writes one card', compare(jobs, ROUNDS * 2 + 1), RELEASE);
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
