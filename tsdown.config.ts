import { defineConfig } from 'tsdown';
import { sourceHash } from './scripts/source-hash.mjs';

export default defineConfig({
  // The output is flat, so that each of these, and each copied folder, lies beside whichever chunk looks for it.
  entry: {
    index: 'src/index.ts',
    vitest: 'src/vitest.ts',
    cli: 'src/cli.ts',
    'jsx-dev-runtime': 'packages/cli/src/load/jsx-dev-runtime.ts',
  },
  copy: [
    { from: 'packages/renderer/src/text/fonts/bundled', to: 'dist' },
    { from: 'packages/cli/src/starter', to: 'dist' },
  ],
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  hash: false,
  // Else the types that two entries share are called index.d.ts, and push the package's own out of that name.
  outputOptions: { chunkFileNames: 'chunk-[name].js' },
  dts: { eager: true },
  env: { DECKLE_BUILD: sourceHash() },
  deps: { alwaysBundle: [/^@deckle\//] },
  logLevel: 'warn',
});
