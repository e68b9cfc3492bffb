import { useEffect, useState } from 'react';
import { useStore } from '../../../ui/store.ts';
import type { Geometry, Layers } from '../../design/protocol.ts';
import { wholeOf } from '../areas.ts';
import type { PanelProps } from '../part.ts';
import { heldIn, slotOf } from '../pictures.ts';
import { state } from '../state.ts';
import { askAbout, type Loaded } from './design-state.ts';
import { isBusy } from './edit-queue.ts';
import { type Box, childrenOf, isUpright, type Motion, pointOf, STILL } from './geometry.ts';

interface LiftedProps extends Required<PanelProps> {
  outline: Loaded;
  part: Box;
  /** What is being done to it, if anything. */
  motion?: Motion;
}

/** Milliseconds for which a selection must rest before it is drawn apart, since the tree's keys run through many. */
const REST = 60;

/** The box and the rest of the card as two pictures, so that a drag shows without waiting for the renderer. */
export function Lifted({ item, picture, outline, part, motion }: LiftedProps) {
  const [layers, setLayers] = useState<Layers & { box: Geometry; version: number; bleed: number }>();
  const [movedIn, setMovedIn] = useState<number>();
  const drawn = useStore(() => heldIn(slotOf(item, true))?.version);
  const isIdle = useStore(() => !isBusy());
  const { version } = outline.of;
  const { bleed } = picture;
  const needsLayers = isIdle && drawn === version && (layers?.version !== version || layers.bleed !== bleed);
  useEffect(() => {
    if (!needsLayers) return;
    const timer = setTimeout(() => {
      const { width = 0, height = 0 } = document.querySelector('.design-overlay')?.getBoundingClientRect() ?? {};
      const pixels = Math.min(4096, Math.ceil(Math.max(1, width, height) * devicePixelRatio));
      askAbout<Layers>('layers', { part: outline.parts.indexOf(part), pixels, bleed: state.bleed }, outline.of).then(
        (given) => setLayers({ ...given, box: part.box, version, bleed }),
        // The frame alone follows the pointer then.
        () => {},
      );
    }, REST);
    return () => clearTimeout(timer);
  }, [needsLayers, outline, part, version, bleed]);
  // It stays until the card's own picture has caught up with the move.
  const isBehind = movedIn !== undefined && (drawn ?? 0) < version;
  if (motion && movedIn !== version && layers?.version === version) setMovedIn(version);
  if (!motion && !isBehind && movedIn !== undefined) setMovedIn(undefined);
  if (!layers) return null;
  const whole = wholeOf(picture);
  const [from, to] = [pointOf(layers.box, [-1, -1]), pointOf(part.box, [-1, -1], motion)];
  const { grow } = motion ?? STILL;
  const stretches = isUpright(part.box) && part.kind !== 'text' && !childrenOf(outline, part).length;
  const scale = ([0, 1] as const).map(
    (axis) => (stretches && (part.box.size[axis] + grow[axis]) / layers.box.size[axis]) || 1,
  );
  const share = (x: number, y: number) => `${(100 * x) / whole.width}% ${(100 * y) / whole.height}%`;
  const style = {
    transformOrigin: share(from[0] - whole.x, from[1] - whole.y),
    translate: share(to[0] - from[0], to[1] - from[1]),
    scale: scale.join(' '),
  };
  return (
    <span className="lifted" data-shown={movedIn !== undefined}>
      <img src={layers.rest} alt="" draggable={false} />
      <img src={layers.part} alt="" draggable={false} style={style} />
    </span>
  );
}
