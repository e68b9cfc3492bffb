// Each build is a process of its own, so nothing but the output folder carries over from one to the next.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fontFile } from '../support/fonts.ts';
import { makePicture } from '../support/pixels.ts';
import { contentsOf, makeProject, startCli, writeFiles } from '../support/project.ts';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
const TEXTS = ['a', 'a a', '<b>aa</b> *a*', 'a '.repeat(90), 'a \u{10FFFD}', 'a </i>'];

const template = (n) => `
import { readFileSync } from 'node:fs';
import { Card, Container, Draw, defineDeck, FILL, Grid, Image, TextMarkup, TextUniform, useCard } from 'deckle';
${'\n'.repeat(n % 3)}
let count = 0;
const aside = () => Number(readFileSync('aside.txt', 'utf8'));
const Front = ({ name, text, fit }) => (
  <Card size={[240, 240]} safe={0} padding={10} fill="hsl(${n % 4}0 40% 90%)">
    {name !== 'a' && <Image src={name + '.png'} fallback="any.png" width={40} height={40} />}
    <TextMarkup width={FILL} height={60} font={{ family: 'Own', size: 30 }}>{text}</TextMarkup>
    {name !== 'b' && <TextUniform x={130} y={130} width={100} height={40} fitGroup="g" minFontSize={4} font={{ family: 'Own', size: 30 }}>{fit}</TextUniform>}
    {name === 'f' && <TextUniform font={{ size: 30 }}>{useCard().index}/{useCard().total} {useCard().lang}</TextUniform>}
    {name === 'a' && <TextUniform font={{ size: 30 }}>{++count} {name}</TextUniform>}
    {name === 'b' && <TextUniform font={{ family: 'Installed', size: 30 }}>a</TextUniform>}
    {name === 'c' && <Draw width={90} height={30} paint={(ctx) => {
      Object.assign(ctx, { font: '20px Installed' }).fillText('a', 0, 20);
      ctx.fillRect(50, 0, aside(), 9);
    }} />}
    {name === 'd' && <Grid columns={2} cell={() => ({ padding: aside() })}><TextMarkup>a</TextMarkup><TextMarkup>a</TextMarkup></Grid>}
    {name === 'e' && <Container width={90} height={50} layout={() => [{ x: aside(), y: 0 }]}><TextMarkup>a</TextMarkup></Container>}
  </Card>
);
const Back = () => <Card size={[240, 240]}><Image src="back.svg" width={90} height={90} /></Card>;
const rows = (all) => all.map((row) => ({ ...row, fit: 'a '.repeat(Number(readFileSync('fit.txt', 'utf8').split(',')[row.name.charCodeAt(0) - 97])) }))${n % 2 ? '.reverse()' : ''};
export default defineDeck({ name: 'd', data: 'cards.csv', languages: ['en', 'de'], rows, front: Front, back: Back, fonts: { src: 'own.ttf', family: 'Own' } });
`;

const picture = (n) =>
  makePicture(40, 40, () => [n * 20, 90, 90, 255])
    .png({ compressionLevel: 0 })
    .toBuffer();
const rows = (n) => {
  const names = NAMES.map((_, index) => NAMES[(index + (n % 3)) % 6]);
  return `name,text,text (de)\n${names.map((name, index) => `${name},${TEXTS[index === n % 6 ? (n % 5) + 1 : 0]},${TEXTS[(index + n) % 4 ? (index + n) % 2 : 9] ?? ''}`).join('\n')}`;
};
const font = (family, n) => readFileSync(fontFile('font.ttf', { family, widths: { a: 500 + n * 50, ' ': 300 } }));

/** Each takes a number that it has not had before, and gives the files to write. */
const EDITS = {
  rows: (n) => ({ 'cards.csv': rows(n) }),
  template: (n) => ({ 'deck.tsx': template(n) }),
  picture: async (n) => ({ 'any.png': await picture(n) }),
  'a picture in place of the fallback': async (n) => ({ [`${NAMES[1 + (n % 5)]}.png`]: await picture(n + 1) }),
  'a picture inside SVG art': async (n) => ({ 'inner.png': await picture(n) }),
  'a file that functions read': (n) => ({ 'aside.txt': String(n + 1) }),
  'the text that sets the size of a group': (n) => ({
    'fit.txt': NAMES.map((_, index) => (index === n % 6 ? 12 + n * 3 : 2)).join(),
  }),
  font: (n) => ({ 'own.ttf': font('Own', n) }),
  'installed font'(n, { folder }) {
    rmSync(join(folder, 'installed'), { recursive: true, force: true });
    for (const name of readdirSync(join(folder, 'fontconfig'))) rmSync(join(folder, 'fontconfig', name));
    return { 'installed/font.ttf': font('Installed', n) };
  },
  options(n, project) {
    project.flags = [['--dpi', '150'], ['--bleed', '12'], ['--strict'], ['--limit', 'nodes=4']][n % 4];
    return {};
  },
  'languages, after a build of one card'(_, project) {
    project.flags = ['--lang', 'all'];
    project.before = ['--only', 'c'];
    return {};
  },
};

function start({ folder, flags }, out, ...more) {
  const args = ['build', '--json', '-f', 'png,pdf', '-o', out, ...flags, ...more];
  return startCli(folder, args, { FONTCONFIG_FILE: join(folder, 'fonts.conf') });
}

async function outcome(project, out, ...more) {
  const { stdout, stderr } = await start(project, out, ...more).ended;
  expect(stderr).toBe('');
  const { cached, removed, ...report } = JSON.parse(stdout);
  if (!project.flags.includes('--limit')) expect(report.errors).toEqual([]);
  const hashes = contentsOf(join(project.folder, out));
  const bytes = report.files.map((file) => hashes[file.replaceAll('\\', '/').split(`/${out}/`)[1]]);
  return { cached, same: { bytes, report: JSON.stringify(report).replaceAll(out, 'OUT') } };
}

/** Ends a build as a power cut would, as soon as it has begun to write. */
async function kill(project, cores) {
  const manifest = () => String(readFileSync(join(project.folder, 'kept-folder/d/.deckle-manifest.jsonl')));
  const [before, run] = [manifest(), start(project, 'kept-folder', '--dpi', '310', '--cores', cores)];
  const timer = setInterval(() => manifest() !== before && run.child.kill('SIGKILL'), 2);
  await run.ended.finally(() => clearInterval(timer));
}

test('after any edits, a cached build equals a fresh one, byte for byte and warning for warning', async () => {
  const kinds = [...Object.keys(EDITS), 'a killed build'];
  const plans = fc.record({
    order: fc.shuffledSubarray(kinds, { minLength: kinds.length }),
    cores: fc.infiniteStream(fc.constantFrom('1', '2', '3')),
    first: fc.nat(11),
  });
  const property = fc.asyncProperty(plans, async ({ order, cores, first }) => {
    const folder = makeProject({
      'back.svg':
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><image href="inner.png" width="9" height="9"/></svg>',
      'fontconfig/none': '',
    });
    const settings = `<dir>${join(folder, 'installed')}</dir><cachedir>${join(folder, 'fontconfig')}</cachedir>`;
    writeFiles(folder, { 'fonts.conf': `<fontconfig>${settings}</fontconfig>` });
    const project = { folder, flags: [] };
    for (const [kind, edit] of Object.entries(EDITS))
      if (!/options|fallback|languages/.test(kind)) writeFiles(folder, await edit(0, project));
    await outcome(project, 'kept-folder');
    let reused = 0;
    for (const [step, kind] of order.entries()) {
      const count = cores.next().value;
      project.flags = [];
      if (kind in EDITS) writeFiles(folder, await EDITS[kind](1 + ((first + step) % 11), project));
      else await kill(project, count);
      rmSync(join(folder, 'fresh-folder'), { recursive: true, force: true });
      if (project.before?.length) await outcome(project, 'kept-folder', ...project.before.splice(0));
      const kept = await outcome(project, 'kept-folder', '--cores', count);
      const fresh = await outcome(project, 'fresh-folder', '--cores', '1');
      expect(kept.same, `after ${order.slice(0, step + 1).join(', ')}`).toEqual(fresh.same);
      if (!project.flags.includes('--limit')) expect(fresh.same.report).toContain('"shrunk":true');
      expect(fresh.same.bytes).not.toContain(undefined);
      reused += kept.cached;
    }
    expect(reused).toBeGreaterThan(20);
  });
  await fc.assert(property, { seed: +(process.env.SEED ?? 15), numRuns: +(process.env.RUNS ?? 1), endOnFailure: true });
}, 600_000);
