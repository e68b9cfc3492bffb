import type { Stars, Tag, Token } from './tokens.ts';

interface Paired {
  left: number;
  index: number;
  /** It stands at the start or the end of a word, as a mark of emphasis does. */
  flanks: boolean;
  closes: Tag[];
  opens: Tag[];
}

const isSpace = (character: string | undefined) => character === undefined || /\s/.test(character);
const isDigit = (character: string | undefined) => character !== undefined && /\d/.test(character);
const isWord = (character: string | undefined) => character !== undefined && /[\p{L}\p{N}]/u.test(character);

/** What else could be meant: a sum such as 2*3 or X*2, snake_case, a blank to fill in, or a tilde for a card's name. */
function isLiteral(mark: string, count: number, before: string | undefined, after: string | undefined): boolean {
  if (mark === '*') return count === 1 && isWord(before) && isDigit(after);
  return mark === '~' ? count !== 2 : count > 3 || (isWord(before) && isWord(after));
}

/** Turns marks that pair up into bold, italic and struck tags, and the rest back into text. */
export function pairEmphasis<E>(tokens: (Token<E> | Stars)[]): Token<E>[] {
  const paired = new Map<Stars, Paired>();
  const waitingFor: Record<string, Paired[]> = { '*': [], _: [], '~': [] };
  for (const [index, stars] of tokens.entries()) {
    if (stars.type !== 'stars') continue;
    const { source, at, count } = stars;
    const mark = source[at] as string;
    const waiting = waitingFor[mark] as Paired[];
    const beside = (step: number) => (tokens[index + step]?.type === 'element' ? '\uFFFC' : undefined);
    const [before, after] = [source[at - 1] ?? beside(-1), source[at + count] ?? beside(1)];
    const run: Paired = {
      left: count,
      index,
      flanks:
        mark === '*'
          ? isSpace(before) !== isSpace(after) || isWord(before) !== isWord(after)
          : count === 2 && !isWord(before) && isWord(after),
      closes: [],
      opens: [],
    };
    paired.set(stars, run);
    if (isLiteral(mark, count, before, after)) continue;
    const mayOpen = !isSpace(after) && !(mark === '_' && isWord(before));
    const mayClose = !isSpace(before) && !(mark === '_' && isWord(after));
    const opensInner = !isSpace(after) && isWord(before) === isWord(after) && waiting.at(-1)?.left === 3 - count;
    for (let opener = waiting.at(-1); opener && run.left && mayClose && !opensInner; opener = waiting.at(-1)) {
      const used = Math.min(2, opener.left, run.left);
      const name = mark === '~' ? 's' : used === 2 ? 'b' : 'i';
      const tag = { name, attributes: [], text: mark.repeat(used), source, at };
      opener.opens.push({ ...tag, type: 'open' });
      run.closes.push({ ...tag, type: 'close' });
      opener.left -= used;
      run.left -= used;
      if (!opener.left) waiting.pop();
      // Tags must nest, so other marks that were opened since stay as they were typed.
      for (const other of Object.values(waitingFor)) while ((other.at(-1)?.index ?? -1) > opener.index) other.pop();
    }
    if (run.left && mayOpen) waiting.push(run);
  }
  return tokens.flatMap((token): Token<E>[] => {
    if (token.type !== 'stars') return [token];
    const { left, flanks, closes, opens } = paired.get(token) as Paired;
    const unpaired =
      left && flanks && token.count > 1 ? token.source.slice(Math.max(0, token.at - 20), token.at + 30) : undefined;
    return [
      ...closes,
      { type: 'text', text: (token.source[token.at] as string).repeat(left), unpaired },
      ...opens.reverse(),
    ];
  });
}
