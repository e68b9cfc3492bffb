import { DeckRatios } from './deck-ratios.ts';
import { fill, make, place } from './dom.ts';
import type { Item } from './items.ts';
import { GAP, layOutRows, type Row, type Rows, rowOf, rowsWithin } from './lay-out-rows.ts';
import type { Wish } from './pictures.ts';
import { derive, state, update, updateNow } from './state.ts';
import { Tile } from './tile.ts';
import { count } from './words.ts';

/** Pixels beyond the window's edges that are made ready. */
const AHEAD = 300;

/** A scrolling grid that holds elements only for what is in sight, so that its size costs nothing. */
export class Gallery {
  readonly #scroller: HTMLElement;
  readonly #content = make('div', 'content');
  readonly #headings = make('div');
  readonly #tiles = new Map<string, Tile>();
  readonly #ratios = new DeckRatios();
  readonly #layOut: () => Rows;
  #items: Item[] = [];
  #layout: Rows = layOutRows([], 0, 0, () => 0);
  /** The one tile that Tab reaches. */
  #active: string | undefined;

  /** `scale` is the width of a tile over that of a card. */
  constructor(scroller: HTMLElement, scale: number) {
    this.#scroller = scroller;
    this.#content.append(this.#headings);
    scroller.append(this.#content);
    scroller.addEventListener('scroll', () => update(), { passive: true });
    scroller.addEventListener('keydown', (event) => this.#moveByKey(event));
    this.#layOut = derive(
      () => [this.#items, scroller.clientWidth, state.zoom, this.#ratios.revision],
      () => layOutRows(this.#items, scroller.clientWidth, state.zoom * scale, (deck) => this.#ratios.of(deck)),
    );
  }

  /** Gives the pictures that it needs, those in sight first. */
  draw(items: Item[]): Wish[] {
    this.#items = items;
    this.#adopt(this.#layOut());
    const { scrollTop: top, clientHeight: height } = this.#scroller;
    const inSight = rowsWithin(this.#layout, top, top + height);
    const near = rowsWithin(this.#layout, top - AHEAD, top + height + AHEAD);
    // The tile with the focus stays, however far it has scrolled.
    const hasFocus = this.#content.contains(document.activeElement);
    const activeRow = hasFocus
      ? rowOf(this.#layout, this.#active)
      : rowOf({ ...this.#layout, rows: near }, this.#active);
    if (!activeRow) this.#active = inSight.find((row) => row.items.length)?.items[0]?.key;

    const rows = new Set([...inSight, ...near, ...(activeRow ? [activeRow] : [])]);
    const wishes = [...rows].flatMap((row) => row.items.map((item, column) => this.#drawTile(item, row, column)));
    const kept = new Set(wishes.map(({ item }) => item.key));
    for (const [key, tile] of this.#tiles) if (!kept.has(key) && this.#tiles.delete(key)) tile.element.remove();
    this.#drawHeadings(near.filter((row) => !row.items.length));
    return wishes;
  }

  /** Scrolls to an item and gives it the focus. Without a key, to the one that had it last. */
  focus(key = this.#active): void {
    const row = rowOf(this.#layout, key) ?? this.#layout.rows[1];
    const item = row?.items.find((item) => item.key === key) ?? row?.items[0];
    if (!row || !item) return;
    const { scrollTop, clientHeight } = this.#scroller;
    const top = row === this.#layout.rows[1] ? 0 : row.top - GAP;
    this.#scroller.scrollTop = Math.min(top, Math.max(scrollTop, row.top + row.height - clientHeight));
    this.#active = item.key;
    updateNow();
    this.#tiles.get(item.key)?.element.focus({ preventScroll: true });
  }

  /** Keeps the first row in sight where it is, whatever has changed above it. */
  #adopt(layout: Rows): void {
    if (layout === this.#layout) return;
    const { scrollTop } = this.#scroller;
    const before = rowsWithin(this.#layout, scrollTop, Infinity).find(({ items }) => items.length);
    const after = scrollTop > 0 && rowOf(layout, before?.items[0]?.key);
    this.#layout = layout;
    this.#content.style.height = `${layout.height}px`;
    if (!before || !after) return;
    const next = after.top + ((scrollTop - before.top) * after.height) / before.height;
    if (Math.abs(next - scrollTop) >= 1) this.#scroller.scrollTop = next;
  }

  #drawTile(item: Item, { top, height }: Row, column: number): Wish {
    const { left, tileWidth: width } = this.#layout;
    const tile = this.#tiles.get(item.key) ?? this.#addTile(item.key);
    tile.element.tabIndex = item.key === this.#active ? 0 : -1;
    this.#ratios.learn(item);
    return tile.show(item, { x: left + column * (width + GAP), y: top, width, height });
  }

  #addTile(key: string): Tile {
    const tile = new Tile();
    tile.element.addEventListener('click', () => updateNow({ opened: key }));
    tile.element.addEventListener('focus', () => {
      this.#active = key;
      update();
    });
    this.#tiles.set(key, tile);
    this.#content.append(tile.element);
    return tile;
  }

  #drawHeadings(rows: Row[]): void {
    const { left: x, columns, tileWidth } = this.#layout;
    const headings = rows.map(({ top: y, height, deck }) => {
      const items = this.#items.filter((item) => item.deck === deck);
      const copies = items.reduce((total, { card }) => total + (card?.copies ?? 1), 0);
      const amount = count(items.length, items[0]?.card ? 'card' : 'page');
      const note = copies > items.length ? `${amount} · ${count(copies, 'copy', 'copies')}` : amount;
      const area = { x, y, width: columns * (tileWidth + GAP) - GAP, height };
      return { name: state.catalog.decks[deck]?.name ?? '', note, area };
    });
    fill(this.#headings, headings, () =>
      headings.map(({ name, note, area }) => {
        const heading = make('h2', 'heading', name, make('span', 'note', note));
        place(heading, area);
        return heading;
      }),
    );
  }

  #moveByKey(event: KeyboardEvent): void {
    const row = rowOf(this.#layout, this.#active);
    if (!row || event.altKey || event.metaKey) return;
    const rows = this.#layout.rows.filter(({ items }) => items.length);
    const index = this.#items.findIndex(({ key }) => key === this.#active);
    const column = row.items.findIndex(({ key }) => key === this.#active);
    const page = Math.max(1, Math.floor(this.#scroller.clientHeight / row.height));
    const down = (steps: number) => {
      const items = rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(row) + steps))]?.items;
      return items?.[column] ?? items?.at(-1);
    };
    const targets: Record<string, Item | undefined> = {
      ArrowLeft: this.#items[index - 1],
      ArrowRight: this.#items[index + 1],
      ArrowUp: down(-1),
      ArrowDown: down(1),
      PageUp: down(-page),
      PageDown: down(page),
      Home: this.#items[0],
      End: this.#items.at(-1),
    };
    const target = targets[event.key];
    if (!target) return;
    event.preventDefault();
    this.focus(target.key);
  }
}
