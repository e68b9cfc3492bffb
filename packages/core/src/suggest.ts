import { distance } from 'fastest-levenshtein';

const letters = (word: string) => [...word].sort().join('');

/** The candidates that `name` may be a misspelling of, nearest first. */
export function nearNames(name: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = name.toLowerCase();
  const allowed = wanted.length < 3 ? 1 : Math.max(2, Math.floor(wanted.length / 3));
  const near: [string, number][] = [];
  for (const candidate of new Set(candidates)) {
    const known = candidate.toLowerCase();
    // Two letters the wrong way round are one slip, not two.
    const edits = distance(wanted, known) - (wanted !== known && letters(wanted) === letters(known) ? 1 : 0);
    const overlaps = Math.min(wanted.length, known.length) >= 4 && (known.includes(wanted) || wanted.includes(known));
    if (edits <= allowed || overlaps) near.push([candidate, edits]);
  }
  return near
    .sort((a, b) => a[1] - b[1])
    .slice(0, count)
    .map(([candidate]) => candidate);
}

/** ` Did you mean "x"?`, or nothing when no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>, count = 1): string {
  const near = nearNames(name, candidates, count);
  return near.length ? ` Did you mean ${near.map((found) => `"${found}"`).join(' or ')}?` : '';
}
