import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const ID = fileURLToPath(new URL('../src/react.virtual.js', import.meta.url));

/**
 * A bundler plugin by which code gets React from `loadPeer`, which says how to install it. Node refuses a missing import
 * before any code has run. Types still name the package itself.
 */
export function reactOnLoad() {
  const names = Object.keys(createRequire(import.meta.url)('react')).filter((name) => !name.startsWith('_'));
  return {
    name: 'react-on-load',
    resolveId: {
      order: 'pre',
      handler: (name, importer = '') => (name === 'react' && !/\.d\.[cm]?ts$/.test(importer) ? ID : null),
    },
    load: (id) =>
      id === ID
        ? `import { loadPeer } from '@deckle/core';\nexport const { ${names.join(', ')} } = loadPeer('react', '19');`
        : null,
  };
}
