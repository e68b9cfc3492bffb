import { type CardSnapshotOptions, installMatchers, type RenderCleanlyOptions } from '@deckle/testing';
import 'vitest';

export type { CardSnapshotOptions, RenderCleanlyOptions };

declare module 'vitest' {
  // Without type parameters, since Vitest's own differ between its versions.
  interface Matchers {
    /** Compares an element, a drawing, a deck or an array of decks with PNG baselines beside the test. Await it. */
    toMatchCardSnapshot(options?: CardSnapshotOptions): Promise<void>;
    /** Fails with each warning of an element, a drawing, a deck or an array of decks. Await it. */
    toRenderCleanly(options?: RenderCleanlyOptions): Promise<void>;
  }
}

installMatchers();
