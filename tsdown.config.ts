import { defineConfig } from 'tsdown';
import { sourceHash } from './scripts/source-hash.mjs';

const library = defineConfig({
  // The output is flat, so that each of these, and each copied folder, lies beside whichever chunk looks for it.
  entry: {
    index: 'src/index.ts',
    vitest: 'src/vitest.ts',
    cli: 'src/cli.ts',
    'jsx-dev-runtime': 'packages/cli/src/load/jsx-dev-runtime.ts',
    'preview-render': 'packages/cli/src/preview/child/main.ts',
  },
  copy: [
    { from: 'src/bin.cjs', to: 'dist' },
    { from: 'packages/renderer/src/text/fonts/bundled', to: 'dist' },
    { from: 'packages/cli/src/starter', to: 'dist' },
    { from: 'packages/cli/src/preview/page/preview-files', to: 'dist' },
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

const previewPage = defineConfig({
  entry: { 'preview-page': 'packages/cli/src/preview/page/main.ts' },
  tsconfig: 'packages/cli/src/preview/page/tsconfig.json',
  platform: 'browser',
  target: 'es2022',
  dts: false,
  logLevel: 'warn',
});

export default [library, previewPage];
