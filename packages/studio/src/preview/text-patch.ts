/** Turns one text into another: so many characters stay at its start and at its end, and `middle` goes between. */
export interface TextPatch {
  start: number;
  end: number;
  middle: string;
}

/** The most characters, up to `most`, for which `isAlike` holds. By halving, since whole stretches compare quickly. */
function longest(most: number, isAlike: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (isAlike(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function patchBetween(before: string, after: string): TextPatch {
  const shorter = Math.min(before.length, after.length);
  const start = longest(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const back = (text: string, from: number, to: number) => text.slice(text.length - to, text.length - from);
  const end = longest(shorter - start, (from, to) => back(before, from, to) === back(after, from, to));
  return { start, end, middle: after.slice(start, after.length - end) };
}

export const applyPatch = (before: string, { start, end, middle }: TextPatch): string =>
  before.slice(0, start) + middle + before.slice(before.length - end);
