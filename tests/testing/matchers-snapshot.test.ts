import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pngChunk } from '@deckle/core';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createProject } from '../fixtures/matchers/project.ts';

const update = ['-u'];
const withoutHash = (file: string) => file.replace(/^[^/]+\//, '').replace(/-[0-9a-f]{6}/, '');

test('a change fails, is shown, and is accepted only by -u', async () => {
  const project = createProject('changes');
  const missing = await project.run({ ci: true });
  expect(missing.counts).toEqual({ unmatched: 11 });
  expect(missing.failures.digit).toMatch(/There is no baseline.*not written under CI/s);
  expect(existsSync(project.path('__snapshots__'))).toBe(false);

  expect(await project.run()).toMatchObject({ ok: true, counts: { added: 11 } });
  expect(existsSync(project.path('__diffs__'))).toBe(false);
  const stored = project.stored();

  const { counts, failures } = await project.run({ step: 'changed' });
  expect(counts).toEqual({ matched: 3, unmatched: 8 });
  const failing = ['digit', 'faint digit', 'scaled', 'tint', 'text colour', 'alpha', 'size', 'too many pixels'];
  expect(Object.keys(failures)).toEqual(failing);
  for (const name of ['digit', 'faint digit', 'scaled'])
    expect(failures[name]).toMatch(
      /(\d+) pixels changed, in:\n {2}Chip > Rectangle > TextUniform#value "8": \1 pixels\nSee/,
    );
  expect(failures.size).toContain('The size changed from 200x120 to 201x120 pixels.');
  expect(project.files('__diffs__')).toHaveLength(8);
  expect(project.stored()).toEqual(stored);

  const diff = project.path(/See (\S+)/.exec(failures.digit as string)?.[1] as string);
  const panel = (index: number) => sharp(diff).extract({ left: 24 + index * 224, top: 72, width: 200, height: 120 });
  expect(await panel(0).raw().toBuffer()).toEqual(await sharp(project.baseline('/digit')).raw().toBuffer());
  const actual = await panel(1).raw().toBuffer();
  const marks = (await panel(2).raw().toBuffer()).toString('hex').match(/.{8}/g);
  expect(failures.digit).toContain(`\n${marks?.filter((pixel) => pixel === 'e60046ff').length} pixels changed`);

  const accepted = await project.run({ step: 'changed', args: update });
  expect(accepted).toMatchObject({ ok: true, counts: { matched: 3, updated: 8 } });
  expect(accepted.output).toMatch(/Snapshots +8 updated/);
  expect(await sharp(project.baseline('/digit')).raw().toBuffer()).toEqual(actual);
  expect(existsSync(project.path('__diffs__'))).toBe(false);
});

test('each snapshot has a safe name of its own, whatever runs and in whatever order', async () => {
  const project = createProject('names');
  expect(await project.run()).toMatchObject({ ok: true, counts: { added: 32 } });
  const files = project.files('__snapshots__').filter((file) => file.endsWith('.png'));
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(31);
  for (const file of files) expect(file).toMatch(/^names\.case\.tsx\/[a-z竜][a-z竜\d._-]{1,70}$/);
  expect(files.map(withoutHash).filter((file) => /^several|global-2/.test(file))).toEqual([
    'at-once-global-2.2.png',
    'at-once-global-2.png',
    'several.2.2.png',
    'several.2.png',
    'several.front.2.png',
    'several.front.png',
    'several.png',
  ]);
  // These names are stored in users' repositories.
  expect(files).toEqual(expect.arrayContaining(['names.case.tsx/same-114dde.png', 'names.case.tsx/same-114dde_2.png']));

  const shuffled = await project.run({ ci: true, args: ['--sequence.shuffle.tests', '--sequence.seed=7'] });
  expect(shuffled).toMatchObject({ ok: true, counts: { matched: 32 } });
  expect(project.files('__diffs__')).toEqual([]);

  const stored = project.stored();
  expect((await project.run({ args: ['-t', 'global 2', ...update] })).counts).toEqual({ matched: 2 });
  expect(project.stored()).toEqual(stored);
});

test("each language has its baselines, and one long text changes all of its language's fitGroup", async () => {
  const project = createProject('languages');
  expect((await project.run()).counts).toEqual({ added: 4 });
  const edited = await project.run({ step: 'edited' });
  expect(edited.failures.game).toContain('units (de), row 1 (Orc)');
  expect(project.files('__diffs__').map(withoutHash)).toEqual(['game/units.de/Elf.png', 'game/units.de/Orc.png']);
});

test('a deck lists the cards changed, added and removed, and a broken one writes nothing', async () => {
  const project = createProject('decks');
  const broken = await project.run({ step: 'broken' });
  expect(broken.failures.game).toMatch(/units, row 2 \(Elf\): The template broke\nNo baseline was written/);
  expect(broken.output).toMatch(/Caused by: Error: The template broke\n.*chip\.tsx/);
  expect([...project.files('__snapshots__'), ...project.files('__diffs__')]).toEqual([]);

  expect((await project.run()).counts).toEqual({ added: 5 });
  const stored = project.stored();
  expect((await project.run({ step: 'broken', args: update })).ok).toBe(false);
  const edited = await project.run({ step: 'edited' });
  expect(edited.counts).toEqual({ matched: 3, unmatched: 3 });
  expect(edited.failures.game).toMatch(/Changed \(1\):\n {2}units, row 1 \(Orc\)\n.*\n.*TextUniform#value "8"/);
  expect(edited.failures.game).toContain('Added (1):\n  units, row 3 (Bat)\n');
  expect(edited.failures.game).toContain('Removed (1):\n  units, Imp\n');
  expect(project.files('__diffs__').map(withoutHash)).toEqual(['game/units/Bat.png', 'game/units/Orc.png']);
  expect(project.stored()).toEqual(stored);

  expect((await project.run({ step: 'edited', args: update })).counts).toEqual({ added: 1, matched: 3, updated: 2 });
  expect(project.files('__snapshots__').map(withoutHash)).toEqual(
    ['tokens/Orc', 'units/Bat', 'units/Elf', 'units/Orc.back', 'units/Orc'].map((name) => `game/${name}.png`),
  );
  expect(project.files('__diffs__')).toEqual([]);
});

test('backs that are alike are still judged one by one', async () => {
  const project = createProject('backs');
  await project.run();
  const all = await project.run({ step: 'all' });
  expect(all.failures.backs).toMatch(/Changed \(12\):.*row 12 \(card 12, back\)\nOnly the first 10/s);
  expect(project.files('__diffs__')).toHaveLength(10);

  writeFileSync(project.baseline('card 9.back'), 'spoilt');
  const one = await project.run({ step: 'card 5' });
  expect(one.counts).toEqual({ matched: 22, unmatched: 2 });
  expect(one.failures.backs).toMatch(/Changed \(1\):\n {2}deck, row 5 .*Unreadable \(1\):\n {2}deck, row 9 /s);
  expect(project.files('__diffs__').map(withoutHash)).toEqual(['backs/deck/card 5.back.png']);
});

test('obsolete baselines are reported and removed, but not those of tests that did not finish', async () => {
  const project = createProject('obsolete');
  await project.run();
  const local = await project.run({ step: 'later' });
  expect(local).toMatchObject({ ok: true, counts: { matched: 2, unchecked: 2 } });
  expect(local.output).toMatch(/2 obsolete.*deleted-\w+\.png.*shortened-\w+\.2\.png/s);
  expect((await project.run({ step: 'later', ci: true })).ok).toBe(false);
  expect(project.files('__snapshots__')).toHaveLength(6);

  expect((await project.run({ step: 'failing', args: update })).output).toContain('2 removed');
  const kept = ['fails-early.png', 'gives-up.png', 'shortened.png', 'skipped-inside.png'];
  expect(project.files('__snapshots__').map(withoutHash)).toEqual(kept);
});

test('version 1 and plain PNG files open, and damaged ones fail clearly', async () => {
  const project = createProject('format');
  await project.run();
  const fresh = readFileSync(project.baseline('/plain'));
  expect(fresh.includes('tEXtdeckle-snapshot\x002')).toBe(true);
  copyFileSync(new URL('../fixtures/matchers/version-1.png', import.meta.url), project.baseline('/version-1'));
  const plain = await sharp(fresh).png().toBuffer();
  expect(plain.includes('deckle')).toBe(false);
  const mark = pngChunk('tEXt', Buffer.from('deckle-snapshot\x003'));
  const contents = {
    plain,
    grey: await sharp(fresh).removeAlpha().toColourspace('b-w').png().toBuffer(),
    deep: await sharp(fresh).toColourspace('rgb16').png().toBuffer(),
    newer: Buffer.concat([plain.subarray(0, 33), ...mark, plain.subarray(33)]),
    cut: fresh.subarray(0, -20),
    flipped: fresh.map((byte, at) => (at === fresh.length - 20 ? byte ^ 1 : byte)),
    empty: '',
    pointer: 'version https://git-lfs.github.com/spec/v1\n',
  };
  for (const [name, bytes] of Object.entries(contents)) writeFileSync(project.baseline(`/${name}`), bytes);
  const stored = project.stored();

  expect((await project.run()).failures).toEqual({
    newer: expect.stringContaining('has format version 3, but this Deckle reads up to 2. Upgrade Deckle.'),
    cut: expect.stringMatching(/cut-\w+\.png is damaged \(it is cut short\)/),
    flipped: expect.stringContaining('is damaged (a checksum is wrong)'),
    empty: expect.stringContaining('is damaged (it is not a PNG file)'),
    pointer: expect.stringContaining('git lfs pull'),
  });
  expect(project.stored()).toEqual(stored);
  expect((await project.run({ step: 'wider' })).failures['version 1']).toContain('10 pixels changed');
  expect((await project.run({ args: update })).counts).toEqual({ updated: 9 });
  expect(new Set(Object.values(project.stored()))).toEqual(new Set([fresh.toString('base64')]));
});

test('wrong use fails with its mend, and writes nothing even under -u', async () => {
  const project = createProject('misuse');
  const { failures, output } = await project.run({ args: update });
  const expected = {
    not: 'cannot be used with .not',
    poll: 'cannot be used with expect.poll',
    component: 'Write expect(<Spell />)',
    promise: 'Await it first',
    'no decks': 'takes an element, a drawing, a deck or an array of decks, but got []',
    'no cards': 'has nothing to compare',
    'twin decks': 'Give each its own name',
    option: 'Did you mean "threshold"',
    range: 'threshold must be a number from 0 up to 1, but is 5',
    throws: 'The template broke',
    soft: 'The template broke',
    forgotten: 'toMatchCardSnapshot was not awaited',
    'forgotten too': 'toRenderCleanly was not awaited',
    slow: 'Give a large deck more time',
    'hook outside': 'Call it inside a running test',
  };
  expect(Object.keys(failures)).toEqual(Object.keys(expected));
  for (const [name, message] of Object.entries(expected)) expect(failures[name], name).toContain(message);
  expect(output).not.toContain('Unhandled');
  expect([...project.files('__snapshots__'), ...project.files('__diffs__')]).toEqual([]);
});

test('the types reach users from the built package', () => {
  const project = createProject('types');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = '--noEmit --strict --skipLibCheck --target es2023 --module preserve --jsx react-jsx --types node';
  const run = spawnSync(process.execPath, [tsc, ...flags.split(' '), 'types.case.tsx'], { cwd: project.path() });
  expect([String(run.stdout), run.status]).toEqual(['', 0]);
});
