import { useSyncExternalStore } from 'react';

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Has every `useStore` read again. Call it after a change to anything that one of them reads. */
export function notify(): void {
  for (const listener of listeners) listener();
}

/** Follows a value that lives outside React. `read` must give the very same thing for as long as nothing has changed. */
export const useStore = <T>(read: () => T): T => useSyncExternalStore(subscribe, read);

/** A value that is worked out again only when one of its inputs has changed. */
export function derive<T>(inputs: () => unknown[], compute: () => T): () => T {
  let last: { inputs: unknown[]; value: T } | undefined;
  return () => {
    const now = inputs();
    if (!last || last.inputs.some((input, index) => input !== now[index])) last = { inputs: now, value: compute() };
    return last.value;
  };
}
