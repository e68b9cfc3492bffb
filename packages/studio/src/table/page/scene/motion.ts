// Turns what a patch says of its cause into movement.
import type { Patch } from '../../protocol.ts';
import { mayMove } from '../dom.ts';
import { stackOf, stacks } from '../state.ts';
import { type Carry, carries } from './carries.ts';
import { type Sprite, sprites } from './sprites.ts';
import { drawn, drawStacks, type Starts, setGap } from './stacks.ts';

/** In milliseconds, from one dealt card to the next, and to the last. */
const [STAGGER, LONGEST_STAGGER] = [45, 400];

/** A piece that has a new handle keeps its element, so that it neither blinks nor jumps. */
function rename(from: string, to: string): boolean {
  const sprite = sprites.get(from);
  if (!sprite || sprites.has(to)) return false;
  sprites.delete(from);
  sprites.set(to, sprite);
  return true;
}

function findStarts({ arrivals = [], stacks: changed = [] }: Patch, ended: Carry[]): Starts {
  const starts: Starts = new Map();
  const topOf = (id: string) => drawn.get(id)?.stack.pieces.at(-1)?.handle ?? '';
  // From another's hand comes a card at random, which is not the one that was dragged but should seem to be.
  const standIns = ended.flatMap(({ loads }) =>
    loads.flatMap(({ pick }) => ('piece' in pick && pick.piece.includes('#') ? pick.piece : [])),
  );
  const origins = arrivals.map(([, from]) => sprites.get('piece' in from ? from.piece : topOf(from.stack))?.onScreen);
  for (const [index, [handle, from]] of arrivals.entries()) {
    const standIn = 'stack' in from && standIns.find((one) => one.startsWith(`${from.stack}#`));
    if (standIn && rename(standIn, handle)) continue;
    if ('piece' in from && !stackOf(from) && rename(from.piece, handle)) continue;
    const pose = origins[index];
    if (pose) starts.set(handle, { pose, delay: Math.min(LONGEST_STAGGER, (starts.size + 1) * STAGGER) });
  }
  // A pile that is turned over shows other pieces, and its top one does the turning.
  for (const { id, count, pieces } of changed) {
    const [was, top] = [topOf(id), pieces.at(-1)?.handle];
    if (top && drawn.get(id)?.stack.count === count && !stackOf({ piece: was })) rename(was, top);
  }
  return starts;
}

function tumble({ face }: Sprite): void {
  const way = Math.random() < 0.5 ? -1 : 1;
  face.element.animate(
    {
      rotate: [`${way * -720}deg`, '0deg'],
      scale: [1, 1.7, 1, 1.25, 1, 1.06, 1],
      translate: [
        '0 0',
        `${way * 14}px -46px`,
        `${way * 20}px 0`,
        `${way * 10}px -14px`,
        `${way * 3}px 0`,
        '0 -3px',
        '0 0',
      ],
    },
    { duration: 750, easing: 'cubic-bezier(.25, .6, .4, 1)' },
  );
}

/** Copies of its top card part to both sides, and slide together again. */
function riffle({ face, element }: Sprite): void {
  for (let index = 0; index < 6; index++) {
    const copy = face.element.cloneNode(true) as HTMLElement;
    const side = index % 2 ? 1 : -1;
    copy.classList.add('riffled');
    element.append(copy);
    const transform = ['none', `translate(${side * (46 - index * 3)}%, -3%) rotate(${side * (11 - index)}deg)`, 'none'];
    copy.animate({ transform }, { duration: 380, delay: index * 45, easing: 'ease-in-out' }).onfinish = () =>
      copy.remove();
  }
}

function shake(id: string): void {
  const { pieces = [], spread } = stacks.get(id) ?? {};
  for (const { handle, stock } of spread ? pieces : pieces.slice(-1)) {
    const sprite = sprites.get(handle) as Sprite;
    if (stock) tumble(sprite);
    else if (spread) sprite.face.element.animate({ rotate: ['0deg', '-7deg', '6deg', '-3deg', '0deg'] }, 420);
    else riffle(sprite);
  }
}

/** To be called once the state has the patch. `also` are stacks to be drawn again for another reason. */
export function drawPatch(patch: Patch, also: string[]): void {
  const changed = new Set([...(patch.stacks ?? []).map(({ id }) => id), ...(patch.removed ?? [])]);
  const ended = [...carries].filter(({ phase, sources }) => phase !== 'held' && sources.some((id) => changed.has(id)));
  const starts = findStarts(patch, ended);
  const closed = ended.some(({ phase }) => phase === 'dropped') ? setGap(undefined) : [];
  drawStacks([...changed, ...ended.flatMap((carry) => carry.release()), ...closed, ...also], starts);
  if (mayMove()) for (const id of patch.shaken?.slice(0, 40) ?? []) shake(id);
}
