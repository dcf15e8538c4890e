import type { CodeColumn, TickDay } from './ticks';

export const NUMBER_COLUMNS = ['sizes', 'bids', 'asks'] as const;
export const CODE_COLUMNS = ['exchanges', 'conditions'] as const;

/** The index of the first time that is out of order or not finite, or −1. */
export function firstDisorder(times: ArrayLike<number>): number {
  let previous = -Number.MAX_VALUE;
  for (let i = 0; i < times.length; i++) {
    if (!(times[i] >= previous)) return i;
    previous = times[i];
  }
  return previous === Infinity ? times.length - 1 : -1;
}

/** How many of the sorted `times` come before `time`, or at it too when `inclusive`. */
export function countBefore(times: Float64Array, time: number, inclusive = false): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time || (inclusive && times[middle] === time)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `values[rows[0]]`, `values[rows[1]]`, … */
export function gather(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[rows[i]];
  return picked;
}

function gatherCodes({ codes, labels }: CodeColumn, rows: ArrayLike<number>): CodeColumn {
  const picked = new Uint16Array(rows.length);
  for (let i = 0; i < picked.length; i++) picked[i] = codes[rows[i]];
  return { codes: picked, labels };
}

/** A day of the given rows, with every column. */
export function selectRows(day: TickDay, rows: ArrayLike<number>): TickDay {
  const picked: TickDay = {
    date: day.date,
    times: gather(day.times, rows),
    prices: gather(day.prices, rows),
  };
  for (const name of NUMBER_COLUMNS) if (day[name]) picked[name] = gather(day[name], rows);
  for (const name of CODE_COLUMNS) if (day[name]) picked[name] = gatherCodes(day[name], rows);
  if (day.corrections) {
    picked.corrections = new Uint8Array(rows.length);
    for (let i = 0; i < rows.length; i++) picked.corrections[i] = day.corrections[rows[i]];
  }
  return picked;
}

/** A day from columns in any order of time. Ties keep their order. Gives `columns` itself if it is in order. */
export function makeDay(columns: TickDay): TickDay {
  const { times } = columns;
  if (firstDisorder(times) < 0) return columns;
  // A plain array gets the engine's merge sort, which is stable and quick on runs that are already in order.
  const rows = Array.from(times.keys()).sort((a, b) => times[a] - times[b]);
  return selectRows(columns, rows);
}
