// Redraws each picture that follows a block of code, from that code.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { renderToFile } from 'deckle';
import { ROOT, writeCodeBlocks } from './code-blocks.ts';

for (const { file, picture } of writeCodeBlocks(join(ROOT, 'out', 'pictures', 'manual'))) {
  if (!picture) continue;
  const { default: element } = await import(pathToFileURL(file).href);
  await renderToFile(element, join(ROOT, 'docs', picture), { strict: true, dpi: 200, background: 'white' });
}
