import type { SourceLocation } from '@deckle/core';

// Keyed by an element's props, which React hands to the component unchanged.
const sources = new WeakMap<object, SourceLocation>();

export function rememberSource(props: object, source: SourceLocation): void {
  sources.set(props, source);
}

export function sourceOf(props: object): SourceLocation | undefined {
  return sources.get(props);
}
