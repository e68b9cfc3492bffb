import { useLayoutEffect, useRef } from 'react';
import type { BoxEntry } from '../protocol.ts';
import { focusInspector } from './focus.ts';
import { millimetres, splitPath } from './words.ts';

const MOST_STOPS = 500;

interface BoxStopsProps {
  boxes: BoxEntry[];
  /** The index of the box that has the focus. */
  chosen: number | undefined;
  choose(index: number | undefined): void;
}

/** An unseen stop of the Tab key for each box. The figure shows which of them has the focus. */
export function BoxStops({ boxes, chosen, choose }: BoxStopsProps) {
  const list = useRef<HTMLFieldSetElement>(null);
  // The next card may lack the box, and an element that is taken out tells of no blur.
  useLayoutEffect(() => {
    if (chosen === undefined || list.current?.contains(document.activeElement)) return;
    choose(undefined);
    if (document.activeElement === document.body) document.getElementById('detail')?.focus();
  });
  return (
    <fieldset ref={list} id="box-list" aria-label="Boxes">
      {boxes.slice(0, MOST_STOPS).map(({ path, size, source }, index) => (
        <button
          key={index}
          type="button"
          aria-label={`${splitPath(path).node}, ${millimetres(...size)}`}
          aria-description={source}
          onFocus={() => choose(index)}
          onBlur={() => choose(undefined)}
          onClick={focusInspector}
        />
      ))}
    </fieldset>
  );
}
