import { sortedQuantile } from '../../math/statistics';
import { SECOND, tradingHours } from '../calendar';
import { selectRows } from '../day';
import type { TickDay, Ticks } from '../ticks';
import type { DayOutcome, StepBuilder } from './step';

export interface MergeSettings {
  /** The ticks of each span of so many seconds become one, stamped at its start. Default 0: equal timestamps. */
  mergeSeconds?: number;
  /** The price that stays. Default `'median'`. */
  price?: 'median' | 'first' | 'last';
}

// The prices of one second are mostly equal, which is the best case of an insertion sort.
const INSERTION_SORT_MOST = 400;

/** The first row of each group, and then the number of rows. `stamps` receives each group's time. */
function groupStarts(times: Float64Array, origin: number, width: number, stamps: Float64Array): Int32Array {
  const starts = new Int32Array(times.length + 1);
  let count = 0;
  let previous = NaN;
  for (let i = 0; i < times.length; i++) {
    if (times[i] === previous || times[i] < previous + width) continue;
    const stamp = width > 0 ? origin + Math.floor((times[i] - origin) / width) * width : times[i];
    stamps[count] = previous = stamp;
    starts[count++] = i;
  }
  starts[count] = times.length;
  return starts.subarray(0, count + 1);
}

function groupMedians(values: Float64Array, starts: Int32Array): Float64Array {
  const medians = new Float64Array(starts.length - 1);
  const sorted = new Float64Array(INSERTION_SORT_MOST);
  for (let g = 0; g < medians.length; g++) {
    const start = starts[g];
    const size = starts[g + 1] - start;
    if (size > INSERTION_SORT_MOST) {
      medians[g] = sortedQuantile(values.slice(start, start + size).sort(), 0.5);
      continue;
    }
    for (let i = 0; i < size; i++) {
      const value = values[start + i];
      let j = i;
      for (; j > 0 && sorted[j - 1] > value; j--) sorted[j] = sorted[j - 1];
      sorted[j] = value;
    }
    medians[g] = (sorted[(size - 1) >> 1] + sorted[size >> 1]) / 2;
  }
  return medians;
}

function groupSums(values: Float64Array, starts: Int32Array): Float64Array {
  const sums = new Float64Array(starts.length - 1);
  for (let g = 0; g < sums.length; g++) for (let i = starts[g]; i < starts[g + 1]; i++) sums[g] += values[i];
  return sums;
}

function mergeDay(
  day: TickDay,
  { kind, calendar }: Ticks,
  { mergeSeconds, price }: Required<MergeSettings>,
): DayOutcome | null {
  const stamps = new Float64Array(day.times.length);
  const { open } = tradingHours(calendar, day.date);
  const starts = groupStarts(day.times, open, Math.round(mergeSeconds * SECOND), stamps);
  const count = starts.length - 1;
  const marks = new Uint8Array(day.times.length);
  if (count === marks.length) return mergeSeconds > 0 ? { day: { ...day, times: stamps }, marks } : null;
  const rows = price === 'last' ? starts.subarray(1).map((end) => end - 1) : starts.subarray(0, count);
  marks.fill(1);
  for (let g = 0; g < count; g++) marks[rows[g]] = 0;
  const merged = { ...selectRows(day, rows), times: stamps.slice(0, count) };
  // Bars at one time are repeated rows, so their volumes do not add up.
  if (day.sizes && kind !== 'bars') merged.sizes = groupSums(day.sizes, starts);
  if (price === 'median') {
    const bids = day.bids && (merged.bids = groupMedians(day.bids, starts));
    const asks = day.asks && (merged.asks = groupMedians(day.asks, starts));
    merged.prices =
      kind === 'quotes' && bids && asks
        ? bids.map((bid, g) => (bid + asks[g]) / 2)
        : groupMedians(day.prices, starts);
  }
  return { day: merged, marks };
}

/** T3 and Q1. */
export const merge: StepBuilder<MergeSettings> = (ticks, { mergeSeconds = 0, price = 'median' }) => ({
  description: `merged into the ${price} price of ${mergeSeconds === 0 ? 'their timestamp' : mergeSeconds === 1 ? 'their second' : `their ${mergeSeconds} s`}`,
  apply: (day) => mergeDay(day, ticks, { mergeSeconds, price }),
});
