import { execSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { launchPreview } from '../fixtures/preview/launch.mjs';
import { makeProject, theme } from '../fixtures/preview/project.ts';
import { colorOf, openPage } from './open-page.ts';

test('the preview works from the packed and installed package', { timeout: 400_000 }, async () => {
  const { folder, save } = makeProject({ 'package.json': '{ "private": true }' });
  const root = fileURLToPath(new URL('../..', import.meta.url));
  execSync(`npm pack --ignore-scripts --pack-destination "${folder}"`, { cwd: root, stdio: 'pipe' });
  const packed = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  execSync(`npm install --prefer-offline --ignore-scripts --no-audit --no-fund ./${packed}`, {
    cwd: folder,
    stdio: 'pipe',
  });

  const { url, stop } = await launchPreview(folder, { cli: join(folder, 'node_modules/deckle/dist/cli.js') });
  onTestFinished(async () => void (await stop()));
  const { page, tile } = await openPage(url);
  expect(await colorOf(tile('Card 1'))).toBe('#ff0000');
  save('theme.ts', theme('#00ff00'));
  await expect.poll(() => colorOf(tile('Card 1'))).toBe('#00ff00');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('d')]);
  expect(download.suggestedFilename()).toBe('spells.pdf');
});
