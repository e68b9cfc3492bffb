import { useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import type { BoxEntry, Picture } from '../protocol.ts';
import { cover } from './areas.ts';
import { millimetres, splitPath } from './words.ts';

const GAP = 16;

interface BoxTipProps {
  picture: Picture;
  box: BoxEntry;
  /** Without it, the tip stands below the box. */
  pointer?: { x: number; y: number };
}

/** Outlines a box in a figure, and says what it is. */
export function BoxTip({ picture, box, pointer }: BoxTipProps) {
  const [tip, outline] = [useRef<HTMLDivElement>(null), useRef<HTMLSpanElement>(null)];
  useLayoutEffect(() => {
    if (!tip.current || !outline.current) return;
    const { left, bottom } = outline.current.getBoundingClientRect();
    const { x, y } = pointer ?? { x: left - GAP, y: bottom - GAP / 2 };
    const { offsetWidth: width, offsetHeight: height, style } = tip.current;
    const top = y + GAP + height > innerHeight ? y - GAP - height : y + GAP;
    style.translate = `${Math.round(Math.max(0, Math.min(x + GAP, innerWidth - width - GAP)))}px ${Math.round(top)}px`;
  });
  const { node, above } = splitPath(box.path);
  return (
    <span ref={outline} className="highlight" style={cover(picture, box)}>
      {createPortal(
        <div ref={tip} id="tip" role="tooltip">
          <div className="tip-head">
            <strong>{node}</strong>
            <span>{millimetres(...box.size)}</span>
          </div>
          <div className="tip-path">{above.join(' › ')}</div>
          <code>{box.source}</code>
          {!pointer && <div className="tip-keys">Tab: next box · Enter: the row</div>}
        </div>,
        document.body,
      )}
    </span>
  );
}
