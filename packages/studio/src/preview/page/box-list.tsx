import { useEffect } from 'react';
import type { PanelProps } from './part.ts';
import { update } from './state.ts';
import { millimetres, splitPath } from './words.ts';

const BOXES_LISTED = 500;

const mark = (markedBox?: number) => update({ markedBox });

/** The boxes of the open card. Each is pointed out on the card while it has the pointer or the focus. */
export function BoxList({ picture }: PanelProps) {
  useEffect(() => mark, []);
  return picture?.boxes.slice(0, BOXES_LISTED).map(({ path, size, source }, index) => {
    const { node, above } = splitPath(path);
    return (
      <button
        key={index}
        type="button"
        className="box"
        style={{ paddingLeft: Math.min(10, Math.max(1, above.length)) * 8 }}
        aria-description={source}
        onFocus={() => mark(index)}
        onPointerEnter={() => mark(index)}
        onBlur={() => mark()}
        onPointerLeave={() => mark()}
      >
        <span>
          {node}
          <span className="note">{above.length ? ` in ${above.at(-1)}` : ''}</span>
        </span>
        <span className="note">{millimetres(...size)}</span>
      </button>
    );
  });
}
