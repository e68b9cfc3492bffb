import { readdirSync, type Stats, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type * as Chokidar from 'chokidar';
import { attempt } from '../errors.ts';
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

const statOf = (path: string) => attempt(() => statSync(path, { throwIfNoEntry: false }));

const timeOf = (stats: Stats | undefined) => stats?.ctimeMs ?? 0;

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
  let since = Infinity;
  let anyNeighbour = false;
  let isClosed = false;
  let timer: NodeJS.Timeout | undefined;
  const folders = new Set<string>();
  const changed = () => {
    clearTimeout(timer);
    timer = setTimeout(onChange, QUIET);
  };
  const isHidden = (path: string) => /[\\/](\.|~\$|node_modules$)[^\\/]*$|\.log$/.test(path);
  const counted = new Set<string>();
  /** The mend may come before the failure is known. Each name counts once, in case the deck itself writes it. */
  const hasNewNeighbour = () =>
    [...folders].flatMap(entriesOf).some((path) => {
      if (files.has(nameKey(path)) || counted.has(path) || isHidden(path) || ignore(path)) return false;
      const stats = statOf(path);
      return stats && (stats.birthtimeMs || stats.ctimeMs) > since && counted.add(path);
    });
  const wasMended = () => anyNeighbour && hasNewNeighbour();
  function hear(event: string, path: string): void {
    const leadsToOne = event.endsWith('Dir') && [...files].some((file) => file.startsWith(nameKey(path + sep)));
    // Only new neighbours count: a log that grows beside the deck would else rebuild it for ever.
    const isNew = anyNeighbour && event.startsWith('add') && !isHidden(path) && !ignore(path);
    if (files.has(nameKey(path)) || files.has(nameKey(dirname(path))) || leadsToOne || isNew) changed();
  }

  const watchers: Chokidar.FSWatcher[] = [];
  let starting = 0;
  /** The files' times from before a watcher had started, since it reports nothing that happens until then. */
  const unwatched = new Map<string, number>();
  /** New folders get a watcher of their own, since chokidar tells only of its first ones when it has started on them. */
  function watch(added: string[]): void {
    starting++;
    const watcher = chokidar().watch(added, { ignoreInitial: true, depth: 0 });
    watchers.push(watcher);
    watcher.on('error', () => {}).on('all', hear);
    watcher.once('ready', () => {
      if ([...unwatched].some(([file, time]) => timeOf(statOf(file)) !== time) || wasMended()) changed();
      if (!--starting) unwatched.clear();
    });
  }

  return {
    follow(next, from, neighbours) {
      if (isClosed) return;
      const named = [...new Set(next)];
      files = new Set(named.map(nameKey));
      [since, anyNeighbour] = [from, neighbours];
      const found = named.map((file) => ({ file, stats: statOf(file) }));
      const added = found
        .map(({ file, stats }) => (!stats ? existingFolder(file) : stats.isDirectory() ? file : dirname(file)))
        .filter((folder) => !folders.has(folder) && folders.add(folder));
      if (added.length) watch(added);
      if (starting) for (const { file, stats } of found) if (!unwatched.has(file)) unwatched.set(file, timeOf(stats));
      const wasSaved = found.some(({ stats }) => timeOf(stats) > since && timeOf(stats) < Date.now() + 1);
      if (wasSaved || wasMended()) changed();
    },
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await Promise.all(watchers.map((watcher) => watcher.close()));
    },
  };
}
