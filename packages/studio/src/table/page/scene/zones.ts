// What is printed on the felt: the zones, their grids and their names.
import { seatName } from '../../../seat-name.ts';
import { cellsOf } from '../../places.ts';
import type { ZoneView } from '../../views.ts';
import { byId, draw, fill, make, tinted } from '../dom.ts';
import { type Box, boundsOf } from '../geometry.ts';
import { isInTray, nameOfZone, sitterAt, stacks, surround } from '../state.ts';
import { PX } from './camera.ts';

/** In millimetres, from the zones to the edge of the mat. */
const MAT_RIM = 64;
const SMALL = 45;
/** Corners, in halves of a cell. This hexagon has a flat top. */
const SQUARE = [-1, -1, 1, -1, 1, 1, -1, 1];
const HEXAGON = [-1, 0, -0.5, -1, 0.5, -1, 1, 0, 0.5, 1, -0.5, 1];

function placed(element: HTMLElement, { x, y, width, height }: Box): HTMLElement {
  const [left, top] = [(x - width / 2) * PX, (y - height / 2) * PX];
  Object.assign(element.style, {
    left: `${left}px`,
    top: `${top}px`,
    width: `${width * PX}px`,
    height: `${height * PX}px`,
  });
  return element;
}

function drawGrid(zone: ZoneView): Element[] {
  if (!zone.grid) return [];
  const { cells, width, height } = zone.grid;
  const corners = cells === 'square' ? SQUARE : width > height ? HEXAGON : HEXAGON.toReversed();
  const outlines = cellsOf(zone).map(({ x, y }) => {
    const numbers = corners.map((half, at) => (at % 2 ? y + (half * height) / 2 : x + (half * width) / 2));
    return `M${numbers.map((number) => number.toFixed(2)).join(' ')}z`;
  });
  const viewBox = [zone.x - zone.width / 2, zone.y - zone.height / 2, zone.width, zone.height].join(' ');
  return [draw('svg', { viewBox }, draw('path', { d: outlines.join('') }))];
}

function describeZones() {
  const filled = new Set<string | undefined>();
  for (const { zone, count } of stacks.values()) if (count) filled.add(zone);
  const inUse = new Set(surround.zones.filter(({ id }) => filled.has(id)).map(({ seat }) => seat));
  return surround.zones.map((zone) => {
    const [stack, sitter] = [stacks.get(zone.id), zone.seat === undefined ? undefined : sitterAt(zone.seat)];
    const isVacant = zone.seat !== undefined && !sitter && !inUse.has(zone.seat);
    // Small piles lie too close together for names, and their tokens say what they are.
    const isCrowded = zone.width < SMALL && filled.has(zone.id);
    const facts = [nameOfZone(zone), zone.isHand && stack?.count, stack?.shown && 'shown to all'];
    const label = isVacant ? `${seatName(zone.seat ?? 0)} is free` : facts.filter(Boolean).join(' · ');
    return {
      zone,
      label: isCrowded ? '' : label,
      isVacant,
      color: sitter?.color,
      inTray: Boolean(stack && isInTray(stack)),
    };
  });
}

export function drawZones(): void {
  const { width, height, ...centre } = boundsOf(surround.zones);
  const mat = placed(byId('mat'), { ...centre, width: width + 2 * MAT_RIM, height: height + 2 * MAT_RIM });
  mat.hidden = !width;
  const described = describeZones();
  fill(byId('grids'), surround.zones, (zones) =>
    zones.filter(({ grid }) => grid).map((zone) => placed(make('div', 'grid', ...drawGrid(zone)), zone)),
  );
  fill(byId('zones'), described, (zones) =>
    zones.map(({ zone, label, isVacant, color, inTray }) => {
      const element = placed(make('div', 'zone', make('span', 'label', isVacant && !zone.isHand ? '' : label)), zone);
      Object.assign(element.dataset, { zone: zone.id, shape: zone.shape });
      element.classList.toggle('vacant', isVacant);
      element.classList.toggle('in-tray', inTray);
      element.classList.toggle('taken', Boolean(color));
      return color ? tinted(element, color) : element;
    }),
  );
}
