import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rows } from '../fixtures/preview/project.ts';
import { openPdf } from '../support/pdf.ts';
import { runCli } from '../support/project.ts';
import { openProject } from './open-page.ts';

test('cards that changed since the last print are marked, and can be printed alone', async () => {
  const { page, folder, save } = await openProject();
  const marks = () => page.locator('.tile:has(.change)').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  async function download(name: string) {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.waitForResponse('**/printed'),
      page.getByRole('button', { name }).click(),
    ]);
    return (await openPdf(readFileSync(await file.path()))).text();
  }

  await download('PDF');
  save('cards.csv', rows(3, { 2: 'Card 2,Now with a note,,', 3: 'Card 9,,,' }));
  await expect.poll(marks).toEqual(['Card 2, changed since the last print', 'Card 9, new since the last print']);
  await page.getByRole('button', { name: 'Changes' }).click();
  expect((await download('Download only these')).match(/Card \d/g)).toEqual(['Card 2', 'Card 9']);
  await expect.poll(marks).toEqual([]);
  const old = page.getByRole('list', { name: 'Take out' }).getByRole('listitem');
  expect(await old.allTextContents()).toEqual(['1 × Card 2', '1 × Card 3']);

  // The command shares the record, and knows the same cards.
  expect((await runCli(folder, 'build', '--changed')).stdout).toMatch('has not changed since print 2, changed.pdf');
});
