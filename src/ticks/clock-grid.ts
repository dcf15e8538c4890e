import { between, type Rule } from '../core/options';
import { countBefore } from './day';
import type { TickDay } from './ticks';
import { SECOND } from './zone';

/** The spacing of a clock grid, in seconds. */
export const EVERY_RULE: Rule = {
  ...between(0.001, 86_400),
  expected: 'a number of seconds from 0.001 to 86400',
};

/** With more ticks than this between points, bisection beats a scan. */
const SEARCH_PAYS = 40;

/** Each time's last row at or before it. The times are in order, and none precedes the first tick. */
export function previousRows(ticks: Float64Array, times: Float64Array): Int32Array {
  const rows = new Int32Array(times.length);
  if (times.length * SEARCH_PAYS < ticks.length)
    return rows.map((_, k) => countBefore(ticks, times[k], true) - 1);
  for (let k = 0, i = 0; k < times.length; k++) {
    while (i + 1 < ticks.length && ticks[i + 1] <= times[k]) i++;
    rows[k] = i;
  }
  return rows;
}

/**
 * The times open + offset + k·every (both in seconds) while all the assets have data within the hours. The
 * two ends of that span are points too, so nothing is invented outside the data and no return is lost.
 */
export function clockGrid(
  days: readonly TickDay[],
  { open, close }: { open: number; close: number },
  every: number,
  offset = 0,
): Float64Array {
  let start = open;
  let end = close;
  for (const { times } of days) {
    const first = countBefore(times, open);
    if (first === times.length) return new Float64Array(0);
    start = Math.max(start, times[first]);
    end = Math.min(end, times[times.length - 1]);
  }
  if (start >= end) return start === end ? Float64Array.of(start) : new Float64Array(0);
  const step = Math.round(every * SECOND);
  const origin = open + Math.round(offset * SECOND);
  const before = Math.floor((start - origin) / step);
  const grid = new Float64Array(Math.ceil((end - origin) / step) - before + 1);
  for (let k = 1; k < grid.length; k++) grid[k] = origin + (before + k) * step;
  grid[0] = start;
  grid[grid.length - 1] = end;
  return grid;
}
