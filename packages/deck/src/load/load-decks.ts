import { mkdtemp, realpath, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DeckleError, explainMissing, type Limits, observeFiles, whenFree, writeWhole } from '@deckle/core';
import { warmUp } from '@deckle/renderer';
import { isLink, isSpreadsheet } from '../auto/is-spreadsheet.ts';
import { type Deck, isGame, listDecks } from '../define-deck.ts';
import { compileDeck } from './compile-deck.ts';

export interface LoadedDecks {
  decks: Deck[];
  /** The deck file's folder, where its relative paths start. */
  baseDir: string;
  /** What a game file exports. Its decks may be none. */
  game?: unknown;
}

interface LoadOptions {
  /** Told of every file that the decks depend on, now and while they are drawn, even if loading fails. */
  onFile?: (path: string) => void;
  /** For a spreadsheet. */
  limits?: Partial<Limits>;
  /** If false, Skia is left to load when a card needs it, which in a rebuild none may. */
  willDraw?: boolean;
  /** Awaited once Deckle's own start is done, before any of the user's code runs. */
  onCompiled?: () => Promise<void>;
}

/**
 * Compiles and runs a deck file, or reads a spreadsheet and gives it the automatic template.
 * Node never forgets a module, so a watcher loads each version in a new process.
 */
export async function loadDecks(
  path: string,
  { onFile = () => {}, limits, willDraw = true, onCompiled }: LoadOptions = {},
): Promise<LoadedDecks> {
  const file = resolve(path);
  if (!isLink(path)) onFile(file);
  observeFiles(onFile);
  if (isSpreadsheet(path)) return (await import('../auto/automatic-decks.ts')).automaticDecks(path, limits);
  try {
    if ((await whenFree(() => stat(file))).isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  } catch (cause) {
    throw new DeckleError('deck', `Cannot read the deck file. ${explainMissing(file, cause)}`);
  }
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'deckle-')));
  try {
    const bundle = join(scratch, 'deck.mjs');
    // esbuild is another process, so the renderer can start up while it does.
    const [code] = await Promise.all([compileDeck(file, bundle, onFile), willDraw && Promise.resolve().then(warmUp)]);
    await writeWhole(bundle, code);
    await onCompiled?.();
    // So that the stack of an error names the lines of the template.
    process.setSourceMapsEnabled(true);
    const { default: exported } = await import(pathToFileURL(bundle).href);
    // A CommonJS file's own default export arrives inside the module's.
    const value = await (exported?.__esModule ? exported.default : exported);
    if (isGame(value)) return { decks: value.decks, baseDir: dirname(file), game: value };
    return { decks: listDecks(value, `The default export of ${path}`), baseDir: dirname(file) };
  } finally {
    // A scratch file that stays behind must not fail the build.
    await whenFree(() => rm(scratch, { recursive: true, force: true })).catch(() => {});
  }
}
