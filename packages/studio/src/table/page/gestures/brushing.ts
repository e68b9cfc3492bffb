import type { Pick } from '../../protocol.ts';
import { byId } from '../dom.ts';
import { type Box, boundsOf, overlap } from '../geometry.ts';
import { select, selection } from '../input/selection.ts';
import { camera, toTable } from '../scene/camera.ts';
import { boxOf, posesOf } from '../scene/poses.ts';
import { isAnothers, isInTray, stacks } from '../state.ts';
import type { Gesture, Touch } from './gesture.ts';
import { pinching } from './panning.ts';

function selectable(): { pick: Pick; box: Box }[] {
  return [...stacks.values()]
    .filter((stack) => stack.count && !stack.locked && !isInTray(stack) && !isAnothers(stack))
    .flatMap((stack): { pick: Pick; box: Box }[] => {
      if (!stack.spread) return [{ pick: { stack: stack.id }, box: boxOf(stack) }];
      const poses = posesOf(stack, stack.pieces);
      return stack.pieces.map((piece, index) => ({
        pick: { piece: piece.handle },
        box: { x: 0, y: 0, ...piece, ...poses[index] },
      }));
    });
}

/** Draws a box, and selects what it touches. */
export function brushing(start: Touch): Gesture {
  const [brush, corner, candidates, before] = [byId('brush'), toTable(start), selectable(), selection()];
  let last = start;
  function cancel(): void {
    brush.hidden = true;
    select(before);
  }
  return {
    ids: [start.id],
    move(touch) {
      last = touch;
      const box = boundsOf([corner, toTable(touch)].map((point) => ({ ...point, width: 0, height: 0 })));
      const { x, y, scale } = camera;
      brush.hidden = false;
      Object.assign(brush.style, {
        translate: `${x + (box.x - box.width / 2) * scale}px ${y + (box.y - box.height / 2) * scale}px`,
        width: `${box.width * scale}px`,
        height: `${box.height * scale}px`,
      });
      const touched = candidates.filter((one) => overlap(one.box, box)).map(({ pick }) => pick);
      select(start.shift ? [...before, ...touched] : touched);
      return undefined;
    },
    up() {
      brush.hidden = true;
      return undefined;
    },
    join(second) {
      cancel();
      return pinching(last, second);
    },
    cancel,
  };
}
