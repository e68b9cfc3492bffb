import { createRequire } from 'node:module';

/** A value that is made on first use. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Loads an installed package on first use, without waiting. For CommonJS that is also quicker than importing it. */
export function lazyModule<T>(name: string): () => T {
  return lazy(() => createRequire(import.meta.url)(name) as T);
}

/** The same for a library of pure JavaScript. The bundler finds each call, and ships the library as one file. */
export function lazyLibrary<T>(name: string): () => T {
  return lazyModule(process.env.DECKLE_BUILD ? `./libraries/${name}.cjs` : name);
}
