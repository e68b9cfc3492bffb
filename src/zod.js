import { createRequire } from 'node:module';

// zod is the slowest import of all, and a script without a schema never needs it. So it loads on first use.
let loaded;
function zod() {
  loaded ??= createRequire(import.meta.url)('zod').z;
  return loaded;
}

export const z = new Proxy(
  {},
  {
    get: (_, name) => zod()[name],
    has: (_, name) => name in zod(),
    ownKeys: () => Object.keys(zod()),
    getOwnPropertyDescriptor: (_, name) =>
      name in zod() ? { value: zod()[name], enumerable: true, configurable: true } : undefined,
  },
);
