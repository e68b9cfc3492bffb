import type { Area } from '../cells.ts';
import type { TextFormat } from './name-format.ts';

/** The cells that a link names. */
export interface LinkRange {
  text: string;
  bounds: Area;
  /** Only these are read. If not, the link merely points at them. */
  applies: boolean;
}

export interface Content {
  bytes: Buffer;
  /** What the name or the server says that it is. */
  format?: TextFormat;
  charset?: string;
  /** Set where the source is known to use only this one. */
  delimiter?: string;
  /** The tab that the link names; the option overrides it. */
  sheet?: string;
  range?: LinkRange;
  /** The link asked for one tab, by an id that a workbook does not hold. */
  expectsOneTab?: boolean;
  /** Set where the bytes are only the first tab, since none was named. */
  loadAllTabs?(): Promise<Content>;
  /** Stores a download, once it has proved good. */
  keep?(): Promise<void>;
}
