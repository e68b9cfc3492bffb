import { type FileWatcher, watchFiles } from '@deckle/core';

/** Files are named one by one, and following them looks at each, so they are gathered for at least this long. */
const GATHER = 100;

/** The files that a deck needs, as its versions name them. */
export class Dependencies {
  readonly #watcher: FileWatcher;
  #known: Set<string>;
  #named = new Set<string>();
  #since = Infinity;
  #failed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(file: string, onChange: () => void) {
    this.#known = new Set([file]);
    this.#watcher = watchFiles(onChange);
  }

  /** A new version starts to load. Until it has drawn every card, the files of the older ones still count. */
  begin(): void {
    this.#named = new Set();
    this.#since = Date.now();
    this.#failed = false;
  }

  add(path: string): void {
    this.#named.add(path);
    this.#known.add(path);
    this.#followSoon();
  }

  /** The mend may now be a file that nothing has named. */
  fail(): void {
    this.#failed = true;
    this.#followSoon();
  }

  /** The version has named all that it needs. */
  complete(): void {
    this.#known = new Set(this.#named);
    this.#followSoon();
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#watcher.close();
  }

  #followSoon(): void {
    this.#timer ??= setTimeout(
      () => {
        this.#timer = undefined;
        this.#watcher.follow(this.#known, this.#since, this.#failed);
      },
      GATHER + this.#known.size / 10,
    );
  }
}
