import { clearTable, tableAt } from './tables';

const MOST_SYMBOLS = 288;
const SORTED = memory.data(MOST_SYMBOLS * 4);
const WEIGHTS = memory.data(MOST_SYMBOLS * 8);
const DEPTHS = memory.data(MOST_SYMBOLS * 8);
const NEXT = memory.data(17 * 4);

/** Lists the symbols that occur, rarest first, and gives their number. */
function sortSymbols(counts: StaticArray<i32>, symbols: i32): i32 {
  const sorted = tableAt(SORTED);
  let leaves = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = counts[symbol];
    // Readers want a whole tree, and that has two leaves at least.
    if (!count && leaves + symbols - symbol > 2) continue;
    let at = leaves++;
    for (; at > 0 && counts[sorted[at - 1]] > count; at--) sorted[at] = sorted[at - 1];
    sorted[at] = symbol;
  }
  return leaves;
}

/** Works out the depth of each leaf in Huffman's tree from their weights, lightest first. */
function growTree(leaves: i32): void {
  const weights = tableAt(WEIGHTS);
  const depths = tableAt(DEPTHS);
  const root = leaves * 2 - 2;
  // Parents are made in order of weight too, so the lightest node is at the head of one queue or the other.
  for (let node = leaves, leaf = 0, parent = leaves; node <= root; node++) {
    weights[node] = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < leaves && (parent === node || weights[leaf] <= weights[parent]);
      const lightest = isLeaf ? leaf++ : parent++;
      weights[node] += weights[lightest];
      // For now, its parent.
      depths[lightest] = node;
    }
  }
  depths[root] = 0;
  for (let node = root - 1; node >= 0; node--) depths[node] = depths[depths[node]] + 1;
}

function reverse(code: i32, length: i32): i32 {
  let reversed = 0;
  for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
  return reversed;
}

/** Makes deflate's code for symbols that occur so often. Each has its length in the low byte, and its bits above that. */
export function makeCodes(counts: StaticArray<i32>, symbols: i32, longest: i32, codes: StaticArray<i32>): void {
  const sorted = tableAt(SORTED);
  const depths = tableAt(DEPTHS);
  const leaves = sortSymbols(counts, symbols);
  // Rare symbols count as commoner, until none lies too deep.
  let floor = (counts[sorted[leaves - 1]] >> longest) + 1;
  do {
    for (let leaf = 0; leaf < leaves; leaf++) tableAt(WEIGHTS)[leaf] = max(floor, counts[sorted[leaf]]);
    growTree(leaves);
    floor *= 2;
  } while (depths[0] > longest);

  const next = tableAt(NEXT);
  clearTable(next, longest + 2);
  clearTable(codes, symbols);
  for (let leaf = 0; leaf < leaves; leaf++) {
    codes[sorted[leaf]] = depths[leaf];
    next[depths[leaf] + 1]++;
  }
  for (let length = 1; length <= longest; length++) next[length] = (next[length - 1] + next[length]) << 1;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = codes[symbol];
    if (length) codes[symbol] |= reverse(next[length]++, length) << 8;
  }
}
