import { type DragEvent, useState } from 'react';
import { useCanEdit } from '../edits.ts';
import type { Place } from './drafts.ts';
import { setPicture } from './row-edits.ts';

/** The props of an element on which a picture can be dropped, for a row or for one cell of it. */
export function useDrop(place: Place | undefined, column?: string) {
  const [isOver, setOver] = useState(false);
  if (!useCanEdit() || !place) return {};
  return {
    'data-dropping': isOver || undefined,
    onDragOver: ({ dataTransfer }: DragEvent) => setOver(dataTransfer.types.includes('Files')),
    onDragLeave: () => setOver(false),
    onDrop({ dataTransfer }: DragEvent) {
      setOver(false);
      const [file] = dataTransfer.files;
      if (file) void setPicture(place, file, column);
    },
  };
}
