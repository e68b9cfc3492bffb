import { createRequire } from 'node:module';

/** A value that is made on first use. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Loads a module on first use, without waiting. For CommonJS that is also quicker than importing it. */
export function lazyModule<T>(name: string): () => T {
  return lazy(() => createRequire(import.meta.url)(name) as T);
}
