import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, ROOT, runCli } from '../support/project.ts';

const rows = Array.from({ length: 14 }, (_, n) => `Unit ${n},unit,${1 + (n % 7)},${2 + (n % 7) + (n > 6 ? 1 : 0)},4`);
const csv = ['Name,Type,Mana Cost,Power,Copies', ...rows, '"Gi\x1b[2Jant",unit,1,12,3', 'Hill,land,,,1'].join('\n');

test('a spreadsheet gets a short report, in which its text cannot steer the terminal', async () => {
  const { code, stdout } = await runCli(makeProject({ 'cards.csv': csv }), 'stats', 'cards.csv');
  expect(code).toBe(0);
  expect(stdout).toMatch('Deck cards: 16 cards, 60 copies');
  expect(stdout).toMatch(/unit +11 +8 +8 +8 +8 +8 +8 +· +3\.85/);
  expect(stdout).toMatch(/High power: "Gi.*ant" \(row 16\) has 12 at cost 1\. About 2\.5 is usual/);
  expect(stdout).not.toMatch('\x1b');
});

test('odds, and flags that cannot be met', async () => {
  const folder = makeProject({ 'cards.csv': csv });
  const stats = (...flags) => runCli(folder, 'stats', 'cards.csv', ...flags);
  expect((await stats('--draw', '7', '--of', 'name=Unit 3')).stdout).toMatch(/name Unit 3 +4 copies +39\.9%/);
  expect(await stats('--draw', '7', '--of', 'type=lnad')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean "land"?'),
  });
  expect((await stats('--of', 'type')).code).toBe(2);
});

test("a game's decks as JSON, leaving out those that lack the columns asked for", async () => {
  const { stdout, stderr } = await runCli(
    join(ROOT, 'examples/saltlight'),
    'stats',
    '--compare',
    'waves,kind',
    '--json',
  );
  expect(JSON.parse(stdout).decks).toMatchObject([{ deck: 'cards', comparisons: [{ column: 'waves', by: 'kind' }] }]);
  expect(stderr).toMatch('Left out: The deck "tokens" has no column "waves".');
});
