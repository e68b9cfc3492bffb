import { readFile } from 'node:fs/promises';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DeckleError, explainMissing, whenFree } from '@deckle/core';
import type { BuildFailure, Loader, Plugin } from 'esbuild';

const require = createRequire(import.meta.url);
const beside = (file: string) => new URL(file, import.meta.url).href;
const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.cts': 'ts', '.tsx': 'tsx' };
const RESOLVING = Symbol('resolving');

/** Keeps packages out of the bundle, and makes `deckle` and `react` the very ones that are running. */
function packagesPlugin(folder: string): Plugin {
  const external = (path: string, kind: string) => ({
    external: true,
    path: kind === 'require-call' ? path : pathToFileURL(path).href,
  });
  return {
    name: 'packages',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
        if (pluginData === RESOLVING || kind === 'entry-point') return undefined;
        if (isBuiltin(path) || /^(file|data):/.test(path)) return { path, external: true };
        if (path === 'react/jsx-dev-runtime') return { path, namespace: 'jsx' };
        if (path === 'deckle') return external(require.resolve('./index.js'), kind);
        if (path === 'deckle/game') return external(require.resolve('./game.js'), kind);
        if (/^react(\/|$)/.test(path)) return external(require.resolve(path), kind);
        const found = await build.resolve(path, { kind, resolveDir, importer, pluginData: RESOLVING });
        return /[\\/]node_modules[\\/].*\.([cm]?js|node)$/.test(found.path) ? external(found.path, kind) : undefined;
      });
      build.onLoad({ filter: /./, namespace: 'jsx' }, () => ({
        contents: `import { createJsxDev, Fragment } from ${JSON.stringify(beside('./jsx-dev-runtime.js'))};
          export { Fragment };
          export const jsxDEV = createJsxDev(${JSON.stringify(folder)});`,
      }));
    },
  };
}

/** In a bundle every file would share one `import.meta`, so each that uses it gets its own. */
function sourcesPlugin(onFile: (path: string) => void): Plugin {
  return {
    name: 'sources',
    setup(build) {
      build.onLoad({ filter: /./, namespace: 'file' }, async ({ path }) => {
        onFile(path);
        if (!/\.[cm]?[jt]sx?$/.test(path)) return undefined;
        const text = await whenFree(() => readFile(path, 'utf8')).catch((cause) =>
          Promise.reject(new Error(explainMissing(path, cause))),
        );
        if (!/import\.meta|__dirname|__filename/.test(text)) return undefined;
        const url = JSON.stringify(pathToFileURL(path).href);
        const meta = `{ url: ${url}, dirname: ${JSON.stringify(dirname(path))}, filename: ${JSON.stringify(path)}, resolve: (name) => __resolveFrom(${url}, name) }`;
        // On the first line, so that no line number moves.
        return {
          contents: `var __meta = ${meta}; ${text.replace(/^#!.*/, '')}`,
          loader: LOADERS[extname(path)] ?? 'jsx',
        };
      });
    },
  };
}

const banner = (file: string) => `import { createRequire as __createRequire } from 'node:module';
import { pathToFileURL as __toUrl } from 'node:url';
const require = __createRequire(${JSON.stringify(file)});
const __resolveFrom = (url, name) => (name.startsWith('.') ? new URL(name, url) : __toUrl(__createRequire(url).resolve(name))).href;`;

/** The deck file and all that it imports of the user's own, as one module for `outfile`. It needs no tsconfig. */
export async function compileDeck(file: string, outfile: string, onFile: (path: string) => void): Promise<string> {
  const folder = dirname(file);
  const esbuild: typeof import('esbuild') = require('esbuild');
  try {
    const { outputFiles } = await esbuild.build({
      entryPoints: [file],
      absWorkingDir: folder,
      outfile,
      write: false,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      jsx: 'automatic',
      jsxDev: true,
      loader: { '.js': 'jsx', '.mjs': 'jsx' },
      // A component's name is a step of the path in every message.
      keepNames: true,
      sourcemap: 'inline',
      sourcesContent: false,
      logLevel: 'silent',
      banner: { js: banner(file) },
      define: { 'import.meta': '__meta', __dirname: '__meta.dirname', __filename: '__meta.filename' },
      plugins: [packagesPlugin(folder), sourcesPlugin(onFile)],
    });
    return outputFiles[0]?.text ?? '';
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    const { location } = first;
    const source = location
      ? { file: resolve(folder, location.file), line: location.line, column: location.column + 1 }
      : undefined;
    throw new DeckleError('deck', `Cannot compile the deck: ${first.text}`, { source });
  }
}
