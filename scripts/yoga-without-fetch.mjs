/**
 * A bundler plugin that hides `fetch` from Yoga. Its WebAssembly is a data URI, which it would read with `fetch` where
 * there is one, and that loads all of Node's HTTP client. Where there is none, it decodes the URI itself.
 */
export function yogaWithoutFetch() {
  return {
    name: 'yoga-without-fetch',
    transform: {
      filter: { id: /yoga-layout[\\/]dist[\\/]binaries[\\/]/ },
      handler: (code) => `const fetch = undefined;\n${code}`,
    },
  };
}
