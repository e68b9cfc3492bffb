// What a part of the studio gives to the frame. parts.ts lists them.
import type { ComponentType } from 'react';
import type { Picture } from '../protocol.ts';
import type { Item } from './items.ts';

export interface Tab {
  id: string;
  label: string;
  /** Fills the page below the bar. Every tab stays mounted once it has been opened, and so keeps its place. */
  View: ComponentType<{ isShown: boolean }>;
  /** It lists cards or sheets, so it has the bar with the search and the overlays. */
  hasViewBar?: boolean;
}

export interface PanelProps {
  /** The open card. `state.side` says which side is up. */
  item: Item;
  /** Absent until it has been drawn. */
  picture?: Picture;
}

/** A page of the inspector, beside the open card. */
export interface Panel {
  id: string;
  label: string;
  View: ComponentType<PanelProps>;
  /** Lies in the card's figure while the panel is chosen. `cover` in areas.ts places its children. */
  Overlay?: ComponentType<Required<PanelProps>>;
}
