// What the server asks a render process about a template.
import type { SourceLocation } from '@deckle/core';
import type { Side } from '../protocol.ts';
import type { Column, FoundIcons, Layers, Part, Value } from './protocol.ts';

/** A part as it was drawn, before its source is read. */
export interface DrawnPart extends Pick<Part, 'parent' | 'name' | 'kind' | 'label' | 'bounds' | 'box' | 'accepts'> {
  source?: SourceLocation;
  /** What it got for each prop. `null` is no plain value. */
  values: Record<string, Value | null>;
  /** The strings in each, such as a gradient's colours. */
  strings: Record<string, string[]>;
}

export interface DrawnOutline {
  parts: DrawnPart[];
  /** The deck's source files, as they were compiled. */
  texts: Map<string, string>;
  deck: string;
  columns: Column[];
  isAutomatic: boolean;
  problem?: string;
}

export interface SideRequest {
  card: number;
  side: Side;
}

export interface DesignCalls {
  outline(request: SideRequest): DrawnOutline;
  layers(request: SideRequest & { part: number; pixels: number; bleed: boolean }): Layers;
  fontFamilies(request: { card: number }): string[];
  icons(request: { card: number; words: string }): FoundIcons;
}
