// What a build and its helper processes say to each other.
import type { FontRegistration, KnownFile, PackedTree } from '@deckle/renderer';
import type { Laid, LayOptions } from './laid-side.ts';

export type Question = 'hashAt' | 'storeAt' | 'encode' | 'tryPainting';

export type Request =
  | {
      type: 'lay';
      side: number;
      tree: Pick<PackedTree, 'text' | 'held'>;
      elements: number;
      options: LayOptions;
      /** Those that the helper has not been told of. */
      registrations: FontRegistration[];
      /** The fingerprints that its fonts must then have, registered and installed. */
      fonts: [string, string];
    }
  | { type: 'ask'; side: number; question: Question; args: Parameters<Laid[Question]> };

export type ToHelper = (Request & { id: number }) | { type: 'release'; side: number };

export type FromHelper =
  | { type: 'ready' }
  /** Its fonts are not the build's, so it can be of no use. */
  | { type: 'unfit' }
  | {
      type: 'reply';
      id: number;
      /** Absent after a failure. */
      answer?: { value: unknown };
      /** The files that it has looked for since its last reply, and what it knows of them. */
      files: string[];
      known: [string, KnownFile][];
    };
