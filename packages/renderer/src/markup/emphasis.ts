import type { Stars, Tag, Token } from './tokens.ts';

interface Paired {
  left: number;
  /** It stands at the start or the end of a word, as a mark of emphasis does. */
  flanks: boolean;
  closes: Tag[];
  opens: Tag[];
}

const isSpace = (character: string | undefined) => character === undefined || /\s/.test(character);
const isDigit = (character: string | undefined) => character !== undefined && /\d/.test(character);
const isWord = (character: string | undefined) => character !== undefined && /[\p{L}\p{N}]/u.test(character);

/** Turns asterisks that pair up into bold and italic tags, and the rest back into text. */
export function pairEmphasis<E>(tokens: (Token<E> | Stars)[]): Token<E>[] {
  const paired = new Map<Stars, Paired>();
  const waiting: Paired[] = [];
  for (const [index, stars] of tokens.entries()) {
    if (stars.type !== 'stars') continue;
    const { source, at, count } = stars;
    const beside = (step: number) => (tokens[index + step]?.type === 'element' ? '\uFFFC' : undefined);
    const [before, after] = [source[at - 1] ?? beside(-1), source[at + count] ?? beside(1)];
    const run: Paired = {
      left: count,
      flanks: isSpace(before) !== isSpace(after) || isWord(before) !== isWord(after),
      closes: [],
      opens: [],
    };
    paired.set(stars, run);
    // On a card, 2*3 and X*2 are sums.
    if (count === 1 && isWord(before) && isDigit(after)) continue;
    const opensInner = !isSpace(after) && isWord(before) === isWord(after) && waiting.at(-1)?.left === 3 - count;
    for (let opener = waiting.at(-1); opener && run.left && !isSpace(before) && !opensInner; opener = waiting.at(-1)) {
      const used = Math.min(2, opener.left, run.left);
      const tag = { name: used === 2 ? 'b' : 'i', attributes: [], text: '*'.repeat(used), source, at };
      opener.opens.push({ ...tag, type: 'open' });
      run.closes.push({ ...tag, type: 'close' });
      opener.left -= used;
      run.left -= used;
      if (!opener.left) waiting.pop();
    }
    if (run.left && !isSpace(after)) waiting.push(run);
  }
  return tokens.flatMap((token): Token<E>[] => {
    if (token.type !== 'stars') return [token];
    const { left, flanks, closes, opens } = paired.get(token) as Paired;
    const unpaired =
      left && flanks && token.count > 1 ? token.source.slice(Math.max(0, token.at - 20), token.at + 30) : undefined;
    return [...closes, { type: 'text', text: '*'.repeat(left), unpaired }, ...opens.reverse()];
  });
}
