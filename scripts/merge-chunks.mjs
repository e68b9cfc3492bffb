import { Rolldown } from 'tsdown';

const INSTALLED = /^(esbuild|sharp|skia-canvas|vitest|zod)\b/;

/** The modules of a chunk, and of all that it loads before it runs. */
function loadedWith(start, chunks) {
  const loaded = new Set([start]);
  for (const { imports } of loaded) for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  return [...loaded].flatMap(({ moduleIds }) => moduleIds);
}

/**
 * A bundler plugin that makes one chunk of all that each of some files loads at once, less what those before it do. The
 * bundler makes a chunk for each set of users, and Node takes a millisecond to load even the smallest.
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
      for (const [name, file] of Object.entries(starts)) {
        const start = chunks.find(({ facadeModuleId }) => facadeModuleId?.replaceAll('\\', '/').endsWith(file));
        if (!start) throw new Error(`No chunk starts at ${file}.`);
        for (const id of loadedWith(start, chunks))
          if (!groups.has(id) && id !== start.facadeModuleId) groups.set(id, name);
      }
    },
    options: (options) => ({ ...options, preserveEntrySignatures: 'allow-extension' }),
    outputOptions: (options) => ({
      ...options,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: (id) => groups.get(id) }] },
    }),
  };
}
