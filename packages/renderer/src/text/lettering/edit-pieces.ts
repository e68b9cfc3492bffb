import type { Piece } from '../../style/nodes.ts';

/** A text's pieces as one string, since a word or a quotation may run over several. */
export function joinPieces(pieces: Piece[]): { text: string; pieceAt: (index: number) => Piece } {
  const owners = new Uint32Array(pieces.reduce((total, { text }) => total + text.length, 0));
  let at = 0;
  for (const [index, { text }] of pieces.entries()) {
    owners.fill(index, at, at + text.length);
    at += text.length;
  }
  return {
    text: pieces.map(({ text }) => text).join(''),
    pieceAt: (index) => pieces[owners[index] as number] as Piece,
  };
}

export const withText = (piece: Piece, text: string): Piece =>
  text === piece.text ? piece : { ...piece, text, typed: piece.typed ?? piece.text };

/** Replaces single UTF-16 units, by their place in the joined text. Each replacement keeps the style of its unit. */
export function editPieces(pieces: Piece[], edits: Map<number, string>): Piece[] {
  if (!edits.size) return pieces;
  let at = 0;
  return pieces.map((piece) => {
    const units = piece.text.split('').map((unit) => edits.get(at++) ?? unit);
    return withText(piece, units.join(''));
  });
}

/** The subtags of a language tag in small letters, the language first. */
export const subtagsOf = (lang: string): string[] => lang.trim().toLowerCase().split(/[-_]/);

/** A table's entry for a language with its region or script, or else for the language. No language is English. */
export function byLanguage<T>(table: ReadonlyMap<string, T>, lang: string): T | undefined {
  const [language, ...rest] = subtagsOf(lang || 'en');
  return rest.map((subtag) => table.get(`${language}-${subtag}`)).find(Boolean) ?? table.get(language as string);
}
