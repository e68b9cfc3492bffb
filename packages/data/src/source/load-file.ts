import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { DeckleError, didYouMean, messageOf, noteFile, whenFree } from '@deckle/core';
import { checkBytes } from '../check-size.ts';
import type { Reading } from '../options.ts';
import type { Content } from './content.ts';
import { nameFormat } from './name-format.ts';

export async function loadFile(file: string, reading: Reading): Promise<Content> {
  noteFile(file);
  try {
    const found = await whenFree(() => stat(file));
    // A device or a pipe may never end.
    if (!found.isFile())
      throw new DeckleError(
        'data',
        `${file} is ${found.isDirectory() ? 'a folder' : 'not a plain file'}. Name a file.`,
      );
    checkBytes(found.size, reading);
    return { bytes: await whenFree(() => readFile(file)), format: nameFormat(file) };
  } catch (cause) {
    if (cause instanceof DeckleError) throw cause;
    let message = `Cannot read ${file} (${messageOf(cause)}). Check its permissions, and close any program that locks it.`;
    if (['ENOENT', 'ENOTDIR'].includes((cause as NodeJS.ErrnoException).code ?? '')) {
      const hint = didYouMean(basename(file), await readdir(dirname(file)).catch(() => []));
      message = `There is no file ${file}.${hint || ' Check the path, and the folder that it starts from.'}`;
    }
    throw new DeckleError('data', message, undefined, { cause });
  }
}
