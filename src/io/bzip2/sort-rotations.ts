/**
 * Where each rotation of a block starts, in their sorted order. Each round doubles the length of the prefixes that are
 * in order, so no input takes more than twenty. A rotation's rank is where those with the same prefix start.
 */
export function sortRotations(block: Uint8Array): Int32Array {
  const { length } = block;
  let [order, ranks] = sortByPairs(block);
  let [nextOrder, nextRanks]: Int32Array[] = [new Int32Array(length), new Int32Array(length)];
  const free = new Int32Array(length);
  for (let sorted = 2, distinct = 0; sorted < length && distinct < length; sorted *= 2) {
    sortByFirstHalves(order, ranks, sorted, free, nextOrder);
    distinct = rankByHalves(nextOrder, ranks, sorted, nextRanks);
    [order, nextOrder, ranks, nextRanks] = [nextOrder, order, nextRanks, ranks];
  }
  return order;
}

function sortByPairs(block: Uint8Array): [order: Int32Array, ranks: Int32Array] {
  const pairs = new Int32Array(block.length).map((_, at) => (block[at] << 8) | block[(at + 1) % block.length]);
  const starts = new Int32Array(2 ** 16 + 1);
  for (let at = 0; at < pairs.length; at++) starts[pairs[at] + 1]++;
  for (let pair = 1; pair < starts.length; pair++) starts[pair] += starts[pair - 1];
  const ranks = pairs.map((pair) => starts[pair]);
  const order = new Int32Array(block.length);
  for (let at = 0; at < pairs.length; at++) order[starts[pairs[at]]++] = at;
  return [order, ranks];
}

/** Stepping back by `half` from each rotation in order gives them in the order of their second halves. */
function sortByFirstHalves(order: Int32Array, ranks: Int32Array, half: number, free: Int32Array, to: Int32Array): void {
  for (let row = 0; row < free.length; row++) free[row] = row;
  for (let row = 0; row < order.length; row++) {
    const start = order[row] >= half ? order[row] - half : order[row] - half + order.length;
    to[free[ranks[start]]++] = start;
  }
}

/** Gives the number of distinct ranks. */
function rankByHalves(order: Int32Array, ranks: Int32Array, half: number, to: Int32Array): number {
  let distinct = 0;
  for (let row = 0, rank = 0, first = -1, second = -1; row < order.length; row++) {
    const start = order[row];
    const later = ranks[start + half < order.length ? start + half : start + half - order.length];
    if (ranks[start] !== first || later !== second) {
      first = ranks[start];
      second = later;
      rank = row;
      distinct++;
    }
    to[start] = rank;
  }
  return distinct;
}
