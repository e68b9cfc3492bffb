import type { BoxEntry, CardEntry, FitGroupEntry } from '../protocol.ts';
import { problemsOf } from './card-problems.ts';
import { byId, fill, make, setText } from './dom.ts';
import { Figure } from './figure.ts';
import { type Item, listedItems } from './items.ts';
import { type Wish, wishFor } from './pictures.ts';
import { chooseBox } from './pointer.ts';
import { problemElement } from './problem-list.ts';
import { state, update } from './state.ts';
import { count, millimetres, splitPath } from './words.ts';

const BOXES_LISTED = 500;

const stage = byId('stage');
const figure = new Figure();
stage.append(figure.element);

/** Opens the item before or after the open one. */
export function stepDetail(steps: number): void {
  const items = listedItems();
  const next = items[items.findIndex(({ key }) => key === state.opened) + steps];
  if (next) update({ opened: next.key });
}

const cellElements = (cells: CardEntry['cells']) =>
  cells.flatMap(([column, text]) => {
    const cell = make('dd', '', text);
    cell.dir = 'auto';
    return [make('dt', '', column), cell];
  });

function boxElement({ path, size, source }: BoxEntry, index: number): HTMLElement {
  const { node, above } = splitPath(path);
  const name = make('span', '', node, make('span', 'note', above.length ? ` in ${above.at(-1)}` : ''));
  const row = make('button', 'box', name, make('span', 'note', millimetres(...size)));
  row.style.paddingLeft = `${Math.min(10, Math.max(1, above.length)) * 8}px`;
  row.setAttribute('aria-description', source ?? '');
  for (const name of ['focus', 'pointerenter']) row.addEventListener(name, () => chooseBox({ figure, index }));
  for (const name of ['blur', 'pointerleave']) row.addEventListener(name, () => chooseBox(undefined));
  return row;
}

function fitGroupElement({ name, points, setBy }: FitGroupEntry): HTMLElement {
  const where = [setBy?.row && `row ${setBy.row}`, setBy?.side === 'back' && 'back'].filter(Boolean).join(', ');
  const cause = setBy ? `set by "${setBy.title}"${where && ` (${where})`}` : 'at which every card fits';
  return make('p', '', `fitGroup "${name}" is ${points}pt, ${cause}`);
}

/** One card large, beside its row. Gives the picture that it needs. */
export function drawDetail(item: Item): Wish {
  const room = { width: stage.clientWidth, height: stage.clientHeight };
  const wish = wishFor(item, Math.max(room.width, room.height), true);
  figure.show(wish, room);
  const { picture } = figure;
  const { card } = item;
  const items = listedItems();
  const position = items.findIndex(({ key }) => key === item.key) + 1;
  const facts = [
    state.catalog.decks[item.deck]?.name,
    card?.row && `row ${card.row}`,
    card && count(card.copies, 'copy', 'copies'),
    picture && millimetres(picture.width, picture.height),
    picture?.bleed && `bleed ${millimetres(picture.bleed)}`,
  ];
  setText(byId('detail-title'), item.title);
  setText(byId('detail-facts'), facts.filter(Boolean).join(' · '));
  setText(byId('position'), position ? `${position} / ${items.length}` : '');
  byId('card-facts').hidden = !card;
  fill(byId('detail-problems'), problemsOf(item.key), (problems) =>
    problems.map((problem) => problemElement({ ...problem, where: problem.side ?? '' })),
  );
  fill(byId('fit-groups'), picture?.fitGroups ?? [], (groups) => groups.map(fitGroupElement));
  fill(byId('cells'), card?.cells ?? [], cellElements);
  fill(byId('box-list'), picture?.boxes.slice(0, BOXES_LISTED) ?? [], (boxes) => boxes.map(boxElement));
  return wish;
}
