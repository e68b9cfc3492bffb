// The Vitest matchers.
export { installMatchers } from './install-matchers.ts';
export type { CardSnapshotOptions, RenderCleanlyOptions } from './options.ts';
