/** What React's production build gives only as a number, for the mistakes that a template can make. */
const EXPLANATIONS: Record<string, (details: string[]) => string> = {
  31: ([found]) =>
    `A child is an ${found?.replace(/^\[object (\w+)\]$/, 'object ($1)')}, which React cannot draw. Give one of its fields, or turn it into a string.`,
  130: ([found]) =>
    `An element's type is ${found}, and not a component. Check its spelling, and that it is imported and exported.`,
  185: () => 'An effect sets state on every render. Give it a list of dependencies, or a condition.',
  300: () => 'A component called fewer hooks than before. Call every hook before any early return.',
  301: () => 'A component sets its state on every render. Move that into an effect, or give it a condition.',
  306: () => 'What lazy() loaded has no component as its default export.',
  310: () =>
    'A component called more hooks than before. Call hooks in the same order every time, never under a condition.',
  321: () => 'A hook was called outside a component, or with a second copy of React.',
  438: ([found]) => `use() takes a promise or a context, but was given ${found}.`,
  482: () =>
    'A component is async, or makes a new promise for use() on every render. Make the promise once, outside it.',
};

/** Puts React's numbered errors into words, with the components for a stack. Any other error passes unchanged. */
export function explainError(error: unknown, componentStack?: string | null): unknown {
  const [, code = '', query] =
    (error instanceof Error && /^Minified React error #(\d+); visit [^?\s]*\??(\S*)/.exec(error.message)) || [];
  const explain = EXPLANATIONS[code];
  if (!explain) return error;
  const message = explain(new URLSearchParams(query).getAll('args[]'));
  return Object.assign(
    new Error(message, { cause: error }),
    componentStack ? { stack: `Error: ${message}${componentStack}` } : {},
  );
}
