import { sortedQuantile } from '../../math/statistics';
import { dropMarked, type StepBuilder } from './step';

export interface OutlierSettings {
  /** In mean absolute deviations of the neighbours from their median. Default 10. */
  threshold?: number;
  /** The number of neighbours, half on each side where the day allows. Default 50. */
  window?: number;
}

const LEAST_NEIGHBOURS = 8;
/** A bad print is at least so many ordinary price changes from its neighbours. */
const LEAST_STEPS = 4;
/** After a bad print the price is back within so many ticks. */
const RETURN_TICKS = 5;
/** The ordinary step comes from the first price change in each of so many stretches of the day. */
const STRETCHES = 256;

type Confirm = (row: number, centre: number) => boolean;

/** Marks each price beyond both `floor` and `threshold` mean absolute deviations from its neighbours' median. */
function markOutliers(
  prices: Float64Array,
  threshold: number,
  window: number,
  floor: number,
  confirm: Confirm,
): Uint8Array {
  const n = prices.length;
  const marks = new Uint8Array(n);
  const half = Math.min(window, n - 1) >> 1;
  const size = 2 * half;
  if (size < Math.min(LEAST_NEIGHBOURS, window - 1)) return marks;
  const neighbours = new Float64Array(size);
  const pairGap = (j: number): number => Math.abs(prices[j + half + 1] - prices[j]);
  const [perGap, perNeighbour, reach] = [threshold / size, 1 / size, 0.999 - 1 / threshold];
  let start = 0;
  let total = 0;
  let gaps = 0;
  for (let j = 0; j <= size; j++) total += prices[j];
  for (let j = 0; j < half; j++) gaps += pairGap(j);
  for (let i = 0; i < n; i++) {
    if (i > start + half && start + size + 1 < n) {
      total += prices[start + size + 1] - prices[start];
      gaps += pairGap(start + half) - pairGap(start);
      start++;
    }
    // Two bounds spare nearly every tick the sort: disjoint pairs of neighbours differ by no more than their
    // deviations add up to, and the mean lies within one mean deviation of the median.
    const ownPair = i === start + half ? 0 : pairGap(i < start + half ? i : i - half - 1);
    const fromMean = Math.abs(prices[i] - (total - prices[i]) * perNeighbour);
    if (fromMean < reach * floor || fromMean < reach * perGap * (gaps - ownPair)) continue;
    for (let j = 0; j < size; j++) neighbours[j] = prices[start + j < i ? start + j : start + j + 1];
    const centre = sortedQuantile(neighbours.sort(), 0.5);
    let deviations = 0;
    for (let j = 0; j < size; j++) deviations += Math.abs(neighbours[j] - centre);
    const limit = Math.max(floor, (threshold * deviations) / size) + 1e-12 * centre;
    if (Math.abs(prices[i] - centre) > limit && confirm(i, centre)) marks[i] = 1;
  }
  return marks;
}

/** A large but ordinary price change of the day. Where prices hardly move, the grid that they lie on. */
function ordinaryStep(prices: Float64Array): number {
  const stretch = Math.ceil(prices.length / STRETCHES);
  const changes = new Float64Array(STRETCHES);
  let count = 0;
  for (let start = 1; start < prices.length; start += stretch) {
    const end = Math.min(start + stretch, prices.length);
    let i = start;
    while (i < end && prices[i] === prices[i - 1]) i++;
    if (i < end) changes[count++] = Math.abs(prices[i] - prices[i - 1]);
  }
  const sample = changes.subarray(0, count);
  // The largest tenth, and at least the four changes that two bad prints make, may themselves be errors.
  const rank = sample.length - 1 - Math.max(4, Math.floor(sample.length / 10));
  if (rank >= 0) return sample.sort()[rank];
  const onGrid = (tick: number): boolean =>
    prices.every((price) => Math.abs(price / tick - Math.round(price / tick)) < 1e-6);
  return Math.max([1 / 8, 1 / 16, 0.01].find(onGrid) ?? 0, prices[0] / 1000);
}

/** Whether the price is near `centre` shortly before and after the row. A day's end tick must stand alone. */
function comesBack(prices: Float64Array, row: number, centre: number): boolean {
  const near = (price: number): boolean => Math.abs(price - centre) < Math.abs(prices[row] - centre) / 2;
  if (row === 0) return near(prices[1]);
  if (row === prices.length - 1) return near(prices[row - 1]);
  const before = prices.subarray(Math.max(0, row - RETURN_TICKS), row);
  return before.some(near) && prices.subarray(row + 1, row + 1 + RETURN_TICKS).some(near);
}

/** Q4 as published. Where the neighbours are nearly all equal, it removes an ordinary bounce too. */
export const outliers: StepBuilder<OutlierSettings> = (_, { threshold = 10, window = 50 }) => ({
  description: `over ${threshold} mean absolute deviations from the median of ${window} neighbours`,
  apply: (day) =>
    dropMarked(
      day,
      markOutliers(day.prices, threshold, window, 1e-12 * day.prices[0], () => true),
    ),
});

/** Q4 with two guards: a bounce of a few ordinary steps stays, and so does a move that lasts. */
export const badPrints: StepBuilder<OutlierSettings> = (_, { threshold = 10, window = 50 }) => ({
  description: `a brief spike of over ${threshold} mean absolute deviations from ${window} neighbours`,
  apply(day) {
    const { prices } = day;
    const floor = LEAST_STEPS * ordinaryStep(prices);
    return dropMarked(
      day,
      markOutliers(prices, threshold, window, floor, (row, centre) => comesBack(prices, row, centre)),
    );
  },
});
