/** The chance that Student's t lies further than this from 0, by the finite series for whole degrees of freedom. */
function tailOfT(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const [cosine, isOdd] = [Math.cos(angle), freedom % 2];
  let sum = 0;
  for (let power = isOdd, term = isOdd ? cosine : 1; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return 1 - (isOdd ? ((angle + Math.sin(angle) * sum) * 2) / Math.PI : Math.sin(angle) * sum);
}

/** The size that t exceeds with this chance. */
export function criticalT(chance: number, freedom: number): number {
  let [low, high] = [0, 1e6];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (tailOfT(middle, Math.min(freedom, 1000)) > chance) low = middle;
    else high = middle;
  }
  return high;
}
