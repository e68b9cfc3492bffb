import 'deckle/vitest';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

const steps = readdirSync(new URL('.', import.meta.url)).flatMap((file) => /^(0\d-.*)\.tsx$/.exec(file)?.[1] ?? []);

// Importing a step runs it, so this also writes its picture into out/tutorial.
test.each(steps)('%s', async (step) => {
  const { picture } = await import(/* @vite-ignore */ `./${step}.tsx`);
  await expect(picture).toRenderCleanly({ pedantic: true });
  await expect(picture).toMatchCardSnapshot({ dpi: 100 });
});

test('10-printing fits its 16 cards on the two sides of one sheet', async () => {
  const { sheets } = await import('./10-printing.tsx');
  expect(sheets.pageCount).toBe(2);
});
