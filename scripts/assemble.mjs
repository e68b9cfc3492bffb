// Compiles packages/renderer/assembly. The result is kept in the source, so that nothing else needs the compiler.
// With --print it goes to the console instead.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { root } from './source-hash.mjs';

const RENDERER = join(root, 'packages/renderer');
const FLAGS = '-O3 --enable simd --runtime stub --uncheckedBehavior always --noAssert --use abort=';

const written = [];
const { error, stderr } = await asc.main(
  ['index.ts', '--baseDir', join(RENDERER, 'assembly'), '--outFile', 'out.wasm', ...FLAGS.split(' ')],
  { writeFile: (_, contents) => void written.push(contents) },
);
if (error) throw new Error(`${error.message}\n${stderr}`);

const text = `// Written by \`npm run assemble\`, from packages/renderer/assembly.
export const WASM =
  '${Buffer.from(written[0]).toString('base64')}';
`;
if (process.argv.includes('--print')) process.stdout.write(text);
else writeFileSync(join(RENDERER, 'src/encode/png/compiled.ts'), text);
