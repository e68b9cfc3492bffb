import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { lstat, readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  eachAtOnce,
  hashBytes,
  isHeld,
  PARTIAL_FILE,
  removeFile,
  whenFree,
  writeError,
  writeWhole,
} from '@deckle/core';
import { lockFolder } from './lock-folder.ts';
import { appendToManifest, type Entry, MANIFEST_VERSION, readManifest, writeManifest } from './manifest.ts';
import { noStamps, readStamps, type Stamped, type Stamps, stampAt, writeStamps } from './stamps.ts';

export interface OutputFile extends Omit<Entry, 'version' | 'hash'> {
  /** Is not called when the file on disk is up to date. */
  make(): Promise<Uint8Array> | AsyncIterable<Uint8Array>;
}

const STREAM_ABOVE = 16e6;

/** Undefined for anything but a readable, ordinary file. It throws if another program holds the file. */
async function hashFile(path: string): Promise<string | undefined> {
  try {
    const stats = await lstat(path);
    if (!stats.isFile()) return undefined;
    if (stats.size <= STREAM_ABOVE) return hashBytes(await readFile(path));
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
    return hash.digest('base64url');
  } catch (error) {
    if (isHeld(error)) throw error;
    return undefined;
  }
}

async function identity(path: string): Promise<string | undefined> {
  const stats = await whenFree(() => lstat(path, { bigint: true })).catch(() => undefined);
  return stats && `${stats.dev} ${stats.ino}`;
}

/** One deck's folder for the length of a build. It knows which files are Deckle's own, and which are up to date. */
export class OutputFolder {
  /** Absolute paths, with whether each was up to date already. */
  readonly files = new Map<string, { cached: boolean; card?: string }>();
  /** What the last build knew of the sides that it drew. */
  readonly sidesBefore: Stamps['sides'];
  /** What to tell the next. */
  readonly sides: Stamps['sides'] = new Map();
  readonly #before = new Map<string, Entry[]>();
  readonly #now = new Map<string, Entry>();
  /** The first file with each key. A back that all cards share is made once. */
  readonly #byKey = new Map<string, Promise<string | undefined>>();
  readonly #stampsBefore: Map<string, Stamped>;
  readonly #stamps = new Map<string, Stamped>();
  readonly #writing = new Set<Promise<void>>();
  readonly #folder: string;
  readonly #useCache: boolean;
  readonly #unlock: () => Promise<void>;
  readonly #signal: AbortSignal | undefined;

  private constructor(
    folder: string,
    useCache: boolean,
    entries: Entry[],
    unlock: () => Promise<void>,
    signal?: AbortSignal,
  ) {
    this.#signal = signal;
    this.#folder = folder;
    this.#useCache = useCache;
    this.#unlock = unlock;
    ({ outputs: this.#stampsBefore, sides: this.sidesBefore } = useCache ? readStamps(folder) : noStamps());
    for (const entry of entries) this.#remember(entry);
  }

  static async open(folder: string, useCache: boolean, signal?: AbortSignal): Promise<OutputFolder> {
    const unlock = await lockFolder(folder, signal);
    try {
      // Under the lock, a half-written file can only be that of a build which was killed.
      const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
      const inner = entries.filter((entry) => entry.isDirectory());
      for (const place of [folder, ...inner.map(({ name }) => join(folder, name))])
        for (const name of await readdir(place).catch(() => []))
          if (PARTIAL_FILE.test(name)) await removeFile(join(place, name), signal).catch(() => {});
      return new OutputFolder(folder, useCache, await readManifest(folder, signal), unlock, signal);
    } catch (error) {
      await unlock();
      throw error;
    }
  }

  #remember(entry: Entry): void {
    this.#before.set(entry.path, [...(this.#before.get(entry.path) ?? []), entry]);
  }

  #read<T>(path: string, read: (path: string) => Promise<T>): Promise<T> {
    return whenFree(() => read(path), this.#signal).catch((error) => Promise.reject(writeError(path, error, 'read')));
  }

  /** Makes sure that a file is there and right, and gives its absolute path. */
  async put({ make, ...file }: OutputFile): Promise<string> {
    const path = join(this.#folder, file.path);
    const twin = file.key === undefined ? undefined : this.#byKey.get(file.key);
    const done = this.#reuse(file, path).then(async (kept) => {
      const original = kept ? undefined : await twin;
      const entry =
        kept ?? (await this.#write(file, path, original ? () => this.#read(original, (file) => readFile(file)) : make));
      this.#now.set(file.path, entry);
      this.files.set(path, { cached: Boolean(kept), card: file.card });
      return path;
    });
    if (file.key !== undefined && !twin)
      this.#byKey.set(
        file.key,
        done.catch(() => undefined),
      );
    return done;
  }

  async #reuse(file: Omit<OutputFile, 'make'>, path: string): Promise<Entry | undefined> {
    const alike = this.#before.get(file.path)?.filter(({ key }) => key !== undefined && key === file.key) ?? [];
    if (!this.#useCache || !alike.length) return undefined;
    const [now, before] = [stampAt(path), this.#stampsBefore.get(file.path)];
    const hash =
      now && now.stamp === before?.stamp ? before.hash : await this.#read(path, hashFile).catch(() => undefined);
    if (now && hash) this.#stamps.set(file.path, { ...now, hash });
    return alike.find((entry) => entry.hash === hash);
  }

  async #write(file: Omit<OutputFile, 'make'>, path: string, make: OutputFile['make']): Promise<Entry> {
    const entry: Entry = { version: MANIFEST_VERSION, ...file, hash: '' };
    const record = async (hash: string) => {
      entry.hash = hash;
      await appendToManifest(this.#folder, entry, this.#signal);
      this.#remember(entry);
    };
    async function* hashing(chunks: AsyncIterable<Uint8Array>) {
      const hash = createHash('sha256');
      for await (const chunk of chunks) {
        hash.update(chunk);
        yield chunk;
      }
      await record(hash.digest('base64url'));
    }
    const made = await make();
    if (made instanceof Uint8Array) await record(hashBytes(made));
    const writing = writeWhole(path, made instanceof Uint8Array ? made : hashing(made), this.#signal);
    this.#writing.add(writing);
    await writing.finally(() => this.#writing.delete(writing));
    const written = stampAt(path);
    if (written) this.#stamps.set(file.path, { ...written, hash: entry.hash });
    return entry;
  }

  /**
   * Removes the earlier files that `isStale` picks, if they are still as Deckle wrote them. Gives their paths. One
   * that cannot be removed is an error, once the others are gone, and stays in the manifest for the next build.
   */
  async removeStale(isStale: (entry: Entry) => boolean): Promise<string[]> {
    const stale = [...this.#before].filter(([path, entries]) => !this.#now.has(path) && entries.every(isStale));
    if (!stale.length) return [];
    // Where case does not count, "orc.png" is the very file that has just been written as "Orc.png".
    const current = new Set(await Promise.all([...this.files.keys()].map(identity)));
    const removed: string[] = [];
    const failures: unknown[] = [];
    const remove = async ([relative, entries]: [string, Entry[]]) => {
      const path = join(this.#folder, relative);
      const hash = await this.#read(path, hashFile);
      const linked = dirname(relative) !== '.' && (await lstat(dirname(path)).catch(() => undefined))?.isSymbolicLink();
      if (!linked && entries.some((entry) => entry.hash === hash) && !current.has(await identity(path))) {
        await removeFile(path, this.#signal);
        removed.push(path);
      }
      this.#before.delete(relative);
    };
    await eachAtOnce(stale, (file) => remove(file).catch((error) => void failures.push(error)));
    if (failures.length) throw failures[0];
    return removed.sort();
  }

  /** Work that `wasGivenUp` may fill the thread pool, so the stamps, which need that and only save time, are then left. */
  async close(wasGivenUp: boolean): Promise<void> {
    // A build that was given up must leave no half-written file.
    await Promise.allSettled(this.#writing);
    const untouched = [...this.#before].flatMap(([path, entries]) => (this.#now.has(path) ? [] : entries));
    // If this fails, the lines that were appended on the way still hold everything.
    await writeManifest(this.#folder, [...untouched, ...this.#now.values()], this.#signal).catch(() => {});
    if (!wasGivenUp)
      await writeStamps(this.#folder, { outputs: this.#stamps, sides: this.sides }, this.#signal).catch(() => {});
    await this.#unlock();
  }
}
