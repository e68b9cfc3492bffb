import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadDecks } from './load-decks.ts';

test("the user's code waits for onCompiled", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'deckle-load-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'deck.js'), 'throw new Error("The deck ran");');
  const load = (onCompiled: () => Promise<void>) => loadDecks(join(folder, 'deck.js'), { willDraw: false, onCompiled });
  await expect(load(() => Promise.reject(new Error('Not yet')))).rejects.toThrow('Not yet');
  await expect(load(async () => {})).rejects.toThrow('The deck ran');
});
