import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: { index: 'src/index.ts' },
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  hash: false,
  dts: false,
  logLevel: 'warn',
  deps: { alwaysBundle: [/^@deckle\//] },
  copy: [{ from: 'packages/renderer/src/text/fonts/bundled', to: 'dist' }],
});
