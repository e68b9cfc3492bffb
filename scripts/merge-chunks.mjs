import { join, resolve } from 'node:path';
import { Rolldown } from 'tsdown';
import { root } from './source-hash.mjs';

const INSTALLED = /^(esbuild|sharp|skia-canvas|vitest|zod)\b/;

/** The modules of a chunk, and of all that it loads before it runs. */
function loadedWith(start, chunks) {
  const loaded = new Set([start]);
  for (const { imports } of loaded) for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  return [...loaded].flatMap(({ moduleIds }) => moduleIds);
}

/**
 * A bundler plugin that splits what some files load at once only by which of them do. The bundler would also split it by
 * every `import()` that needs a part, and Node takes a millisecond to load even the smallest chunk.
 * `starts` has the files by the names for their chunks, and `plugins` gives those that change what is imported.
 */
export function mergeChunks(starts, plugins) {
  const groups = new Map();
  return {
    name: 'merge-chunks',
    async buildStart({ input }) {
      // Only a trial shows which modules are left once unused exports are shaken out.
      const trial = await Rolldown.rolldown({ input, external: INSTALLED, platform: 'node', plugins: plugins() });
      const chunks = (await trial.generate()).output.filter(({ type }) => type === 'chunk');
      await trial.close();
      groups.clear();
      for (const [name, file] of Object.entries(starts)) {
        const start = chunks.find(
          ({ facadeModuleId }) => facadeModuleId && resolve(facadeModuleId) === join(root, file),
        );
        if (!start) throw new Error(`No chunk starts at ${file}.`);
        for (const id of loadedWith(start, chunks))
          if (id !== start.facadeModuleId) groups.set(id, [...(groups.get(id) ?? []), name]);
      }
    },
    options: (options) => ({ ...options, preserveEntrySignatures: 'allow-extension' }),
    outputOptions: (options) => ({
      ...options,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: (id) => groups.get(id)?.join('-') }] },
    }),
  };
}
