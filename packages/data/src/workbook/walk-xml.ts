import { DeckleError } from '@deckle/core';
import { Parser } from 'htmlparser2';
import type { Zip } from './open-zip.ts';

export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix; attribute names keep theirs. */
export interface Visitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Far deeper than any workbook; the parser slows down with every level. */
const DEEPEST = 200;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** For a part that the cells can be read without: it may be missing or damaged, but a limit still holds. */
export function passOverDamage(error: unknown): undefined {
  if (error instanceof DeckleError) throw error;
}

export async function walkXml(zip: Zip, part: string, visitor: Visitor): Promise<void> {
  let depth = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > DEEPEST) throw new Error(`${part} is nested too deeply`);
        visitor.open?.(localName(name), attributes);
      },
      ontext: (text) => visitor.text?.(text),
      onclosetag(name) {
        depth--;
        visitor.close?.(localName(name));
      },
    },
    { xmlMode: true },
  );
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of zip.stream(part)) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true });
    parser.write(decoder.decode(chunk, { stream: true }));
  }
  // The parser would close what is open without a word, and the last rows would be lost.
  if (depth) throw new Error(`${part} is cut short`);
  parser.end();
}
