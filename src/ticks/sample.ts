import { QuadvarError } from '../core/errors';
import { checkOptions, integer, nonNegative, type Rules } from '../core/options';
import { tradingHours } from './calendar';
import { clockGrid, EVERY_RULE, previousRows } from './clock-grid';
import { gather } from './day';
import { checkTicks, type TickDay, type Ticks } from './ticks';

/** Give one of `every`, `ticks` and `business`. */
export interface SamplingOptions {
  /** Calendar time: the last price at each multiple of so many seconds after the opening. */
  every?: number;
  /** Tick time: every so many ticks. */
  ticks?: number;
  /** Business time: so many returns a day, each over the same number of ticks. */
  business?: number;
  /** Shifts the grid, in seconds for `every` and in ticks for `ticks`. Default 0. */
  offset?: number;
}

const RULES: Rules<SamplingOptions> = {
  every: EVERY_RULE,
  ticks: integer(1),
  business: integer(1),
  offset: nonNegative,
};

function tickRows(length: number, step: number, offset: number): number[] {
  const rows = length > 0 ? [0] : [];
  for (let i = offset % step || step; i < length - 1; i += step) rows.push(i);
  if (length > 1) rows.push(length - 1);
  return rows;
}

function businessRows(length: number, count: number): number[] {
  if (length - 1 <= count) return tickRows(length, 1, 0);
  return Array.from({ length: count + 1 }, (_, k) => Math.round((k * (length - 1)) / count));
}

/** Thins each day to times and prices. The first and last ticks stay, so the returns add up to the day's. */
export function sampleTicks(ticks: Ticks, options: SamplingOptions): Ticks {
  checkTicks('sampleTicks', ticks);
  const { offset = 0, ...scheme } = checkOptions('sampleTicks', options, RULES);
  if (Object.keys(scheme).length !== 1) {
    throw new QuadvarError(
      'sampleTicks: give exactly one of { every: seconds }, { ticks: count } and { business: returns a day }.',
    );
  }
  if (scheme.business ? offset !== 0 : scheme.ticks && !Number.isInteger(offset)) {
    throw new QuadvarError(
      'sampleTicks: offset is seconds with every, a whole number with ticks, and does not go with business.',
    );
  }
  const sampleDay = (day: TickDay): TickDay => {
    const { date, times, prices } = day;
    if (scheme.every) {
      const grid = clockGrid([day], tradingHours(ticks.calendar, date), scheme.every, offset);
      return { date, times: grid, prices: gather(prices, previousRows(times, grid)) };
    }
    const rows = scheme.ticks
      ? tickRows(times.length, scheme.ticks, offset)
      : businessRows(times.length, scheme.business!);
    return { date, times: gather(times, rows), prices: gather(prices, rows) };
  };
  return ticks.with({ days: ticks.days.map(sampleDay) });
}
