import { prefixSums, range } from '../math/statistics';

// The variance per tick is taken as constant over half-hour blocks, and measured from one-minute returns.
// A finer pilot would place the sampling times by the very returns that they then measure.
const BLOCKS = 13;
const RETURNS_PER_BLOCK = 30;

/** The variance of each of the blocks that end at `edges`, from overlapping sparse returns. */
function blockVariances(prices: Float64Array, edges: number[]): number[] {
  return edges.slice(1).map((end, b) => {
    const size = end - edges[b];
    const step = Math.ceil(size / RETURNS_PER_BLOCK);
    let total = 0;
    for (let i = edges[b] + step; i <= end; i++) total += Math.log(prices[i] / prices[i - step]) ** 2;
    return (total * size) / (step * (size - step + 1));
  });
}

/** Rows that cut a day into at most `count` returns of about equal variance. The day has more returns than that. */
export function businessRows(prices: Float64Array, count: number): number[] {
  const n = prices.length - 1;
  const blocks = Math.max(1, Math.min(BLOCKS, Math.floor(n / RETURNS_PER_BLOCK)));
  const edges = range(blocks + 1).map((b) => Math.round((b * n) / blocks));
  const variances = blockVariances(prices, edges);
  const clock = prefixSums(variances.some((variance) => variance > 0) ? variances : variances.fill(1));
  const rows = [0];
  for (let k = 1, b = 0; k < count; k++) {
    const reading = (k * clock[blocks]) / count;
    while (clock[b + 1] < reading) b++;
    const row = Math.round(edges[b] + ((reading - clock[b]) / variances[b]) * (edges[b + 1] - edges[b]));
    if (row > rows[rows.length - 1] && row < n) rows.push(row);
  }
  return [...rows, n];
}
