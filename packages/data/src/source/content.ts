import type { TextFormat } from './name-format.ts';

export interface Content {
  bytes: Buffer;
  /** What the name or the server says that it is. */
  format?: TextFormat;
  charset?: string;
  /** Set where the source is known to use only this one. */
  delimiter?: string;
  /** The tab that the link names; the option overrides it. */
  sheet?: string;
  /** Stores a download, once it has proved good. */
  keep?(): Promise<void>;
}
