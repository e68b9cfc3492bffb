import { LIMITS, type Pick, type Request } from '../../protocol.ts';
import type { Point } from '../../views.ts';
import { chooseMove } from '../chrome/choose-move.ts';
import { playsFaceDown } from '../chrome/hand-bar.ts';
import { toast } from '../chrome/notices.ts';
import { ask } from '../connection.ts';
import { byId } from '../dom.ts';
import { distance, minus, plus } from '../geometry.ts';
import { camera, PX, toTable } from '../scene/camera.ts';
import { Carry, carries, type Load } from '../scene/carries.ts';
import { sprites } from '../scene/sprites.ts';
import { drawStacks, setGap } from '../scene/stacks.ts';
import { isOverTray } from '../scene/tray.ts';
import { isInTray, isPrivate, isRuled, piecesOf, stackOf } from '../state.ts';
import { type Aim, aimOf } from './aim.ts';
import type { Gesture, Touch } from './gesture.ts';
import { pinching } from './panning.ts';

/** In pixels. A second finger this early was meant as a pinch; a later one is ignored. */
const BARELY_BEGUN = 28;
/** In pixels. Under rules, a piece that is dropped nearer than this to where it was is not played. */
const SHORTEST_PLAY = 60;

function loadOf(pick: Pick, grasp: Point): Load {
  const pose = 'piece' in pick ? sprites.get(pick.piece)?.onScreen : undefined;
  if (!pose) return { pick, offset: minus(stackOf(pick) ?? toTable(grasp), toTable(grasp)) };
  // A card from the tray shrinks to the table's scale round the point where it is held.
  const stack = stackOf(pick);
  const scale = stack && isInTray(stack) ? pose.scale : camera.scale;
  return { pick, offset: { x: (pose.x - grasp.x) / scale, y: (pose.y - grasp.y) / scale } };
}

function showAim({ place, onto }: Aim, radius = 0): void {
  const mark = byId('landing');
  byId('tray').classList.toggle('aimed', Boolean(onto && isInTray(onto)));
  mark.hidden = !place;
  if (!place) return;
  const { x, y, width, height, turn } = place;
  Object.assign(mark.style, {
    width: `${width * PX}px`,
    height: `${height * PX}px`,
    borderRadius: `${(radius + 1) * PX}px`,
    transform: `translate(${(x - width / 2) * PX}px, ${(y - height / 2) * PX}px) rotate(${turn}deg)`,
  });
}

function requestFor({ loads, at }: Carry, { onto, gap }: Aim, down: boolean, isUnder: boolean): Request {
  // From the lowest up, so that they lie in the same order afterwards.
  const present = loads.filter(({ pick }) => stackOf(pick));
  const sorted = present.toSorted((a, b) => (stackOf(a.pick)?.z ?? 0) - (stackOf(b.pick)?.z ?? 0));
  const picks = sorted.map(({ pick }) => pick);
  if (onto) return { type: 'put', picks, onto: onto.id, index: isUnder ? 0 : gap?.index, down };
  return { type: 'move', moves: sorted.map(({ pick, offset }) => ({ pick, ...plus(at, offset) })), down };
}

/** Carries pieces until they are dropped, and holds them where they fell until the server has answered. */
export function dragging(picks: Pick[], start: Touch): Gesture {
  if (picks.length > LIMITS.picks) toast(`Only ${LIMITS.picks} things can be moved at once.`);
  const loads = picks.slice(0, LIMITS.picks).map((pick) => loadOf(pick, start));
  const [carry, lead] = [new Carry(loads, toTable(start), 'held'), loads[0] as Load];
  const source = stackOf(lead.pick);
  const isSecret = Boolean(source && isPrivate(source));
  let [last, aim, isTurned, isUnder]: [Touch, Aim, boolean, boolean] = [start, {}, isSecret && playsFaceDown(), false];
  const isMove = isRuled() && !piecesOf(lead.pick)[0]?.stock;
  const isDown = () => isTurned || last.shift;
  drawStacks(carry.sources);

  function showManner(): void {
    const manner = [isSecret && isDown() && 'face down', isUnder && 'underneath'].filter(Boolean).join(', ');
    if (manner !== (carry.element.dataset.manner ?? '')) carry.element.dataset.manner = manner;
  }

  function putBack(): void {
    showAim({});
    if (carries.has(carry)) drawStacks([...carry.release(), ...setGap(undefined)]);
  }

  return {
    ids: [start.id],
    move(touch) {
      last = touch;
      carry.moveTo(toTable(touch));
      if (isMove) return undefined;
      aim = aimOf(carry, touch);
      showAim(aim, piecesOf(lead.pick)[0]?.radius);
      showManner();
      const changed = setGap(aim.gap);
      if (changed.length) drawStacks(changed);
      return undefined;
    },
    up(touch) {
      last = touch;
      if (isMove) {
        const isPlayed = distance(touch, start) > SHORTEST_PLAY && !(source && isInTray(source) && isOverTray(touch));
        void Promise.resolve(isPlayed && chooseMove(lead.pick, touch)).then(putBack);
        return undefined;
      }
      const isHome = aim.onto && 'stack' in lead.pick && aim.onto.id === lead.pick.stack && loads.length === 1;
      if (isHome || distance(touch, start) < 2 || !loads.some(({ pick }) => stackOf(pick))) return void putBack();
      void ask(requestFor(carry, aim, isDown(), isUnder)).then(() => {
        if (carries.has(carry)) drawStacks([...carry.release(), ...setGap(undefined)]);
      });
      showAim({});
      carry.phase = 'dropped';
      carry.element.className = 'carry dropped';
      if (aim.place) for (const load of aim.onto ? loads : [lead]) load.offset = minus(aim.place, carry.at);
      drawStacks(carry.sources);
      return undefined;
    },
    join(second) {
      if (distance(last, start) > BARELY_BEGUN) return undefined;
      putBack();
      return pinching(last, second);
    },
    key(name) {
      // Turning one piece of a pile would turn the pile that it has left.
      const turnable = picks.filter((pick) => 'stack' in pick || stackOf(pick)?.spread);
      if (name === 'U') isUnder = !isUnder;
      else if (name === 'F' && isSecret) isTurned = !isTurned;
      else if (name === 'F') void ask({ type: 'flip', picks });
      else if (name === 'R') void ask({ type: 'shuffle', picks });
      else if (/^[QE]$/.test(name) && turnable.length)
        void ask({ type: 'turn', picks: turnable, by: name === 'Q' ? -15 : 15 });
      else return false;
      showManner();
      return true;
    },
    cancel: putBack,
  };
}
