import { defineConfig } from 'tsdown';
import {
  lazyLibraries,
  listLicences,
  patternsNotice,
  RECONCILER_BUILDS,
  reconcilerBuildsApart,
} from './scripts/bundled-libraries.mjs';
import { mergeChunks } from './scripts/merge-chunks.mjs';
import { reactOnLoad } from './scripts/react-on-load.mjs';
import { sourceHash } from './scripts/source-hash.mjs';
import { steadySpreads } from './scripts/steady-spreads.mjs';
import { yogaWithoutFetch } from './scripts/yoga-without-fetch.mjs';

/** What a script loads, and what the commands do. `init` and the readers of spreadsheets must load without React. */
const STARTS = {
  library: 'src/index.ts',
  cli: 'src/cli.ts',
  commands: 'packages/cli/src/program.ts',
  init: 'packages/deck/src/auto/write-template.ts',
};

const library = defineConfig({
  // The output is flat, so that each of these, and each copied folder, lies beside whichever chunk looks for it.
  entry: {
    index: 'src/index.ts',
    game: 'src/game.ts',
    vitest: 'src/vitest.ts',
    cli: 'src/cli.ts',
    'jsx-dev-runtime': 'packages/deck/src/load/jsx-dev-runtime.ts',
    'draw-helper': 'packages/deck/src/draw/helper-main.ts',
    'bot-player': 'packages/cli/src/bots/player-main.ts',
    'preview-render': 'packages/studio/src/preview/child/main.ts',
  },
  copy: [
    { from: 'src/bin.cjs', to: 'dist' },
    { from: 'packages/renderer/src/text/fonts/bundled', to: 'dist' },
    { from: 'packages/renderer/src/press/profiles', to: 'dist' },
    { from: 'packages/renderer/src/style/likeness.bin', to: 'dist' },
    { from: 'node_modules/lcms-wasm/dist/lcms.wasm', to: 'dist' },
    { from: 'packages/cli/src/starter', to: 'dist' },
    { from: 'packages/deck/src/auto/card.tsx', to: 'dist' },
    { from: 'packages/studio/src/ui/ui-files', to: 'dist' },
    { from: 'packages/studio/src/preview/page/preview-files', to: 'dist' },
    { from: 'packages/studio/src/table/page/table-files', to: 'dist' },
  ],
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  hash: false,
  // Else the types that two entries share are called index.d.ts, and push the package's own out of that name.
  outputOptions: { chunkFileNames: 'chunk-[name].js' },
  tsconfig: 'tsconfig.bundle.json',
  dts: { eager: true, entry: ['src/index.ts', 'src/game.ts', 'src/vitest.ts'] },
  env: { DECKLE_BUILD: sourceHash() },
  deps: { alwaysBundle: [/^@deckle\//], onlyBundle: false },
  plugins: [
    reactOnLoad(),
    yogaWithoutFetch(),
    steadySpreads(),
    mergeChunks(STARTS, () => [reactOnLoad()]),
    listLicences('dist/LICENSES.txt'),
  ],
  checks: { pluginTimings: false },
  logLevel: 'warn',
});

const libraries = defineConfig({
  entry: { ...lazyLibraries(), ...RECONCILER_BUILDS },
  outDir: 'dist/libraries',
  copy: [
    // fontkit reads this table from beside its own code.
    { from: 'node_modules/unicode-properties/data.trie', to: 'dist/libraries' },
    { from: 'packages/renderer/src/text/lettering/LICENSE-patterns.txt', to: 'dist/libraries/hyphen' },
  ],
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  hash: false,
  minify: true,
  outputOptions: { postBanner: patternsNotice },
  checks: { legacyCjs: false, mixedExports: false, pluginTimings: false },
  dts: false,
  deps: { onlyBundle: false },
  plugins: [reconcilerBuildsApart(), listLicences('dist/libraries/LICENSES.txt')],
  logLevel: 'warn',
});

const previewPage = defineConfig({
  entry: { 'preview-page': 'packages/studio/src/preview/page/main.tsx' },
  tsconfig: 'packages/studio/src/preview/page/tsconfig.json',
  platform: 'browser',
  target: 'es2022',
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"' },
  // React is a peer of the package, but a page must bring its own.
  deps: { alwaysBundle: [/./], onlyBundle: false },
  plugins: [listLicences('dist/preview-page.LICENSES.txt')],
  checks: { pluginTimings: false },
  dts: false,
  logLevel: 'warn',
});

const tablePage = defineConfig({
  ...previewPage,
  entry: { 'table-page': 'packages/studio/src/table/page/main.ts' },
  tsconfig: 'packages/studio/src/table/page/tsconfig.json',
  plugins: [],
});

export default [library, libraries, previewPage, tablePage];
