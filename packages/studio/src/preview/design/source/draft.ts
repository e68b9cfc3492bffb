import { dirname, resolve } from 'node:path';
import type { JSXElement } from '@babel/types';
import { attempt, BoundedCache, DeckleError } from '@deckle/core';
import MagicString from 'magic-string';
import { SourceFile } from './source-file.ts';

/** An edit that cannot be made safely. Its message says what to do instead. */
export class CannotEdit extends DeckleError {
  constructor(message: string) {
    super('deck', message);
  }
}

export interface Address {
  path: string;
  /** An index into the file's elements. */
  element: number;
}

export interface Change {
  path: string;
  before: string;
  after: string;
}

const parsed = new BoundedCache<SourceFile>(100);

const ENDINGS = ['', '.tsx', '.ts', '.jsx', '.js', '/index.tsx', '/index.ts', '/index.jsx', '/index.js'];

/** A deck's source files while they are being edited. Nothing here touches the disk. */
export class Draft {
  readonly #before: ReadonlyMap<string, string>;
  readonly #texts: Map<string, string>;
  readonly #edits = new Map<string, MagicString>();

  constructor(texts: ReadonlyMap<string, string>) {
    this.#before = texts;
    this.#texts = new Map(texts);
  }

  /** Those whose text holds these letters. */
  filesWith(word: string): SourceFile[] {
    return [...this.#texts].filter(([, text]) => text.includes(word)).flatMap(([path]) => this.tryFile(path) ?? []);
  }

  file(path: string): SourceFile {
    const text = this.#texts.get(path);
    if (text === undefined) throw new CannotEdit(`${path} is not one of the deck's own source files.`);
    const known = parsed.get(path);
    return known?.text === text ? known : parsed.set(path, new SourceFile(path, text));
  }

  /** The compiler may take syntax that this parser does not. Such a file is left alone. */
  tryFile(path: string): SourceFile | undefined {
    return attempt(() => this.file(path));
  }

  /** The deck's own file that an import names. */
  imported(from: SourceFile, specifier: string): SourceFile | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const path = [specifier, specifier.replace(/\.jsx?$/, '')]
      .flatMap((name) => ENDINGS.map((ending) => resolve(dirname(from.path), name + ending)))
      .find((candidate) => this.#texts.has(candidate));
    return path === undefined ? undefined : this.tryFile(path);
  }

  find({ path, element }: Address): { file: SourceFile; element: JSXElement } {
    const file = this.file(path);
    const found = file.elements[element];
    if (!found) throw new CannotEdit('That element is no longer in the file.');
    return { file, element: found };
  }

  /** Places are those of `file`, until `settle`. */
  edit(file: SourceFile): MagicString {
    const code = this.#edits.get(file.path) ?? new MagicString(file.text);
    this.#edits.set(file.path, code);
    return code;
  }

  /** Makes the edits so far the text that the next ones start from. */
  settle(): void {
    for (const [path, code] of this.#edits) {
      this.#texts.set(path, code.toString());
      try {
        this.file(path);
      } catch {
        throw new CannotEdit('That change would break the file, so nothing was written. Make it in an editor.');
      }
    }
    this.#edits.clear();
  }

  changes(): Change[] {
    this.settle();
    return [...this.#texts]
      .map(([path, after]) => ({ path, before: this.#before.get(path) as string, after }))
      .filter(({ before, after }) => before !== after);
  }
}
