import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DeckleError, messageOf, show } from '@deckle/core';
import type { Reading } from '../options.ts';
import type { Content } from './content.ts';
import { loadFile } from './load-file.ts';

export interface Source {
  label: string;
  file?: string;
  load(reading: Reading): Promise<Content>;
}

export function locateSource(source: unknown, baseDir: string): Source {
  const given = source instanceof URL ? source.href : source;
  if (typeof given !== 'string' || !given.trim())
    throw new DeckleError('invalid-option', `The source of rows must be a path or a URL, but is ${show(source)}.`);
  const link = given.trim().replace(/^(?=(?:docs|drive)\.google\.com\/)/, 'https://');
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(link)) return localSource(resolve(baseDir, given), given);

  let url: URL;
  try {
    url = new URL(link);
    if (url.protocol === 'file:') return localSource(fileURLToPath(url));
  } catch (error) {
    throw new DeckleError('invalid-option', `${show(given)} is not a valid URL (${messageOf(error)}). Copy it again.`);
  }
  if (url.protocol !== 'http:' && url.protocol !== 'https:')
    throw new DeckleError(
      'invalid-option',
      `Rows cannot be read from ${url.protocol}// links. Give a path or an http(s) URL.`,
    );
  return {
    // Passwords and the tokens in a query stay out of messages.
    label: url.origin + url.pathname,
    load: async (reading) => (await import('./load-url.ts')).loadUrl(url, baseDir, reading),
  };
}

function localSource(file: string, label = file): Source {
  return { label, file, load: (reading) => loadFile(file, reading) };
}
