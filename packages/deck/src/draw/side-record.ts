import type { Finding, FitSize, StoredScene } from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';

/** One call of a function among the props: its place among the held values, what it was asked, and its answer. */
export interface Call {
  held: number;
  prop: 'cell' | 'measure' | 'layout' | 'paint';
  args: unknown[];
  /** For `layout`: what each child answered when it was measured, by the question. */
  measured?: Record<string, unknown>;
  answer: string;
}

/** All that laying out a side gave, and all that it depended on besides its tree. Plain data, kept between builds. */
export interface SideRecord extends Pick<CardSide, 'width' | 'height' | 'isCard' | 'cut' | 'die'> {
  /** Each names its JSX by the element's place in the tree, so that it holds though lines move. */
  findings: (Omit<Finding, 'source'> & { element?: number })[];
  /** Each picture as it was asked for, and a hash of what was found. */
  pictures: [request: unknown, found: string][];
  calls: Call[];
  /** Only in the record of a draft, which is laid out for these alone: what its groups need. */
  fitSizes?: FitSize[];
  /** The state of the system's fonts, if any was looked at. */
  installedFonts?: string;
  /** By bleed: those that were asked for. */
  hashes: Record<string, string | null>;
  scenes: Record<string, StoredScene>;
  /** It depends on something that cannot be checked, so it serves only once. */
  isLive?: boolean;
}
