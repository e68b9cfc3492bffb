/** Where the first property of each object literal in a syntax tree starts, if it is a spread and others follow. */
function findSpreads(node, starts = []) {
  if (typeof node !== 'object' || !node) return starts;
  if (node.type === 'ObjectExpression' && node.properties.length > 1 && node.properties[0].type === 'SpreadElement')
    starts.push(node.properties[0].start);
  for (const child of Object.values(node)) findSpreads(child, starts);
  return starts;
}

/** Has no properties to spread. The bundler would drop a plain `undefined`. */
const NOTHING = 'globalThis.undefined';

/**
 * A bundler plugin that writes `{ ...a, b }` as `{ ...undefined, ...a, b }`, which means the same. In the first form
 * Node 20 gives each object a hidden class of its own, which is slow to make, to read through and to collect.
 */
export function steadySpreads() {
  return {
    name: 'steady-spreads',
    transform: {
      filter: { id: /packages[\\/](renderer|components|deck|data)[\\/]src[\\/].*(?<!\.d)\.ts$/, code: '...' },
      handler(code) {
        const starts = findSpreads(this.parse(code, { lang: 'ts' })).sort((a, b) => b - a);
        return starts.reduce((text, at) => `${text.slice(0, at)}...${NOTHING}, ${text.slice(at)}`, code);
      },
    },
  };
}
