import type { Area } from '../protocol.ts';
import { problemsOf } from './card-problems.ts';
import { make, place, setText } from './dom.ts';
import { Figure } from './figure.ts';
import type { Item } from './items.ts';
import { CAPTION } from './lay-out-rows.ts';
import { type Wish, wishFor } from './pictures.ts';
import { worstOf } from './problem-list.ts';
import { count } from './words.ts';

/** One card or sheet in a gallery. */
export class Tile {
  readonly figure = new Figure();
  readonly #title = make('span', 'title');
  readonly #note = make('span', 'note');
  readonly #mark = make('span', 'mark');
  readonly element = make(
    'button',
    'tile',
    make('span', 'room', this.figure.element),
    make('span', 'caption', this.#title, this.#note, this.#mark),
  );

  show(item: Item, area: Area): Wish {
    const room = { width: area.width, height: area.height - CAPTION };
    const wish = wishFor(item, Math.max(room.width, room.height));
    const problems = problemsOf(item.key);
    const severity = worstOf(problems);
    const marked = problems.length ? count(problems.filter((one) => one.severity === severity).length, severity) : '';
    place(this.element, area);
    this.figure.show(wish, room);
    setText(this.#title, item.title);
    setText(this.#note, item.note);
    setText(this.#mark, marked);
    this.#mark.className = `mark ${severity}`;
    this.element.setAttribute('aria-label', [item.title, item.note, marked].filter(Boolean).join(', '));
    return wish;
  }
}
