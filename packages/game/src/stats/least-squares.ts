export interface LeastSquares {
  effects: number[];
  /** Each effect's variance, for errors of variance 1. It is 0 for a term that the earlier ones already imply. */
  variances: number[];
  freedom: number;
  /** The sum of the squared errors. */
  squares: number;
  predict(row: number[]): number;
  leverage(row: number[]): number;
}

function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[at] as number);
  return sum;
}

function addScaled(to: number[], from: number[], times: number): void {
  for (let at = 0; at < to.length; at++) to[at] = (to[at] as number) + times * (from[at] as number);
}

/** Inverts in place by the sweep operator, leaving out what is redundant, and gives the rank. */
function invert(matrix: number[][]): number {
  const sizes = matrix.map((row, place) => row[place] as number);
  let rank = 0;
  matrix.forEach((row, place) => {
    const pivot = row[place] as number;
    if (pivot <= (sizes[place] as number) * 1e-10) {
      row.fill(0);
      for (const other of matrix) other[place] = 0;
      return;
    }
    rank++;
    row[place] = 1;
    addScaled(row, row, 1 / pivot - 1);
    for (const other of matrix) {
      if (other === row) continue;
      const times = other[place] as number;
      other[place] = 0;
      addScaled(other, row, -times);
    }
  });
  return rank;
}

/** The terms should be of like size, near 1. */
export function leastSquares(rows: number[][], values: number[]): LeastSquares {
  const zeros = () => (rows[0] ?? []).map(() => 0);
  const [matrix, sums] = [zeros().map(zeros), zeros()];
  rows.forEach((row, place) => {
    for (let term = 0; term < row.length; term++) addScaled(matrix[term] as number[], row, row[term] as number);
    addScaled(sums, row, values[place] as number);
  });
  const rank = invert(matrix);
  const effects = matrix.map((row) => dot(row, sums));
  const predict = (row: number[]) => dot(row, effects);
  return {
    effects,
    variances: matrix.map((row, place) => row[place] as number),
    freedom: rows.length - rank,
    squares: rows.reduce((sum, row, place) => sum + ((values[place] as number) - predict(row)) ** 2, 0),
    predict,
    leverage: (row) => matrix.reduce((sum, line, term) => sum + (row[term] as number) * dot(line, row), 0),
  };
}
