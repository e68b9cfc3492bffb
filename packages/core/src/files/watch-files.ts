import { readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type * as Chokidar from 'chokidar';
import { lazyLibrary } from '../lazy.ts';
import { nameKey } from './file-names.ts';

const chokidar = lazyLibrary<typeof Chokidar>('chokidar');

export interface FileWatcher {
  /**
   * Sets the files that matter. One that was changed after `since` counts as a change now. With `anyNeighbour`, so does
   * any file beside them: after a failure, the mend may be a file that nothing has named yet.
   */
  follow(files: Iterable<string>, since: number, anyNeighbour: boolean): void;
  close(): Promise<void>;
}

/** Editors save in several steps, so a change is told once things have been quiet for this long. */
const QUIET = 40;

const statOf = (path: string) => {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
};

function existingFolder(path: string): string {
  const folder = dirname(path);
  return folder === path || statOf(folder)?.isDirectory() ? folder : existingFolder(folder);
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Watches folders rather than files, so that a file which is replaced, or is not there yet, is seen too. */
export function watchFiles(onChange: () => void, ignore: (path: string) => boolean = () => false): FileWatcher {
  /** By `nameKey`: Windows and macOS open `cards.csv` for `Cards.csv`, but report a change under its true name. */
  let files = new Set<string>();
  let anyNeighbour = false;
  let timer: NodeJS.Timeout | undefined;
  const folders = new Set<string>();
  const changed = () => {
    clearTimeout(timer);
    timer = setTimeout(onChange, QUIET);
  };
  const isHidden = (path: string) => /[\\/](\.|~\$|node_modules$)[^\\/]*$|\.log$/.test(path);
  const counted = new Set<string>();
  /** The mend may come before the failure is known. Each name counts once, in case the deck itself writes it. */
  const hasNewNeighbour = (since: number) =>
    [...folders].flatMap(entriesOf).some((path) => {
      if (files.has(nameKey(path)) || counted.has(path) || isHidden(path) || ignore(path)) return false;
      const stats = statOf(path);
      return stats && (stats.birthtimeMs || stats.ctimeMs) > since && counted.add(path);
    });
  const watcher = chokidar().watch([], { ignoreInitial: true, depth: 0 });
  watcher.on('error', () => {});
  watcher.on('all', (event, path) => {
    const leadsToOne = event === 'addDir' && [...files].some((file) => file.startsWith(nameKey(path + sep)));
    // Only new neighbours count: a log that grows beside the deck would else rebuild it for ever.
    const isNew = anyNeighbour && event.startsWith('add') && !isHidden(path) && !ignore(path);
    if (files.has(nameKey(path)) || files.has(nameKey(dirname(path))) || leadsToOne || isNew) changed();
  });
  return {
    follow(next, since, neighbours) {
      const named = [...new Set(next)];
      files = new Set(named.map(nameKey));
      anyNeighbour = neighbours;
      const stamp = (file: string) => statOf(file)?.ctimeMs ?? 0;
      const found = named.map((file) => ({ file, stats: statOf(file) }));
      const before = new Map(found.map(({ file, stats }) => [file, stats?.ctimeMs ?? 0]));
      const added = found
        .map(({ file, stats }) => (!stats ? existingFolder(file) : stats.isDirectory() ? file : dirname(file)))
        .filter((folder) => !folders.has(folder) && folders.add(folder));
      watcher.add(added);
      const wasSaved = [...before.values()].some((time) => time > since && time <= Date.now());
      const wasMended = () => anyNeighbour && hasNewNeighbour(since);
      if (wasSaved || wasMended()) changed();
      // chokidar takes a moment to start on a folder, and does not say when it has.
      else if (added.length)
        setTimeout(
          () => ([...before].some(([file, time]) => stamp(file) !== time) || wasMended()) && changed(),
          300,
        ).unref();
    },
    async close() {
      clearTimeout(timer);
      await watcher.close();
    },
  };
}
