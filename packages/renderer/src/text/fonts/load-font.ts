import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DeckleError, messageOf, whenFree } from '@deckle/core';
import { skia } from '../../skia.ts';

export function damagedFont(path: string, cause: unknown): DeckleError {
  const problem = `${path} is not a font, or is damaged (${messageOf(cause)}).`;
  const mend = 'Use a whole TTF, OTF, TTC, OTC, WOFF or WOFF2 file.';
  return new DeckleError('font', `${problem} ${mend}`, undefined, { cause });
}

function holds(path: string, bytes: Buffer): boolean {
  try {
    return readFileSync(path).equals(bytes);
  } catch {
    return false;
  }
}

/**
 * Gives Skia a font that came from `path`. Skia takes only files, so it reads a brief copy where the font is not that
 * whole file, or where the file has changed or gone since it was registered.
 */
export function loadFont(alias: string, bytes: Buffer, path: string): void {
  const use = (file: string) => {
    const { FontLibrary } = skia();
    try {
      FontLibrary.use(alias, [file]);
    } catch (cause) {
      throw damagedFont(path, cause);
    }
  };
  if (holds(path, bytes)) {
    use(path);
    return;
  }
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'deckle-font-'));
    writeFileSync(join(folder, 'font'), bytes);
    use(join(folder, 'font'));
  } catch (cause) {
    if (cause instanceof DeckleError) throw cause;
    const problem = `The font ${path} needs a temporary copy, which cannot be written (${messageOf(cause)}).`;
    throw new DeckleError('font', `${problem} Set TMPDIR, or TEMP on Windows, to a folder that can.`, undefined, {
      cause,
    });
  } finally {
    // A scanner may hold the copy. One that stays behind must not fail the card.
    if (folder) void whenFree(() => rmSync(folder as string, { recursive: true, force: true })).catch(() => {});
  }
}
