import { Random } from '../../src/math/random';
import { ticksFromArrays } from '../../src/ticks/from-arrays';

export const OPEN = 34_200;
export const DATE = '2024-03-05';

/** One day of ticks, a second apart from the opening unless `columns.times` says otherwise. */
export function oneDay(prices, columns = {}, options = {}) {
  const times = Array.from(prices ?? columns.bids, (_, i) => OPEN + i);
  return ticksFromArrays({ times, prices, ...columns }, { date: DATE, ...options });
}

export const joinDays = (...list) => list[0].with({ days: list.flatMap((ticks) => ticks.days) });
export const secondsOf = (ticks, day = 0) => Array.from(ticks.days[day].times, (time) => time / 1e9);
export const pricesOf = (ticks, day = 0) => Array.from(ticks.days[day].prices);

/** A random walk in the log price, with white noise. */
export function walk(count, { seed = 1, step = 1e-4, noise = 0, start = 100 } = {}) {
  const random = new Random(seed);
  let level = 0;
  return Array.from(
    { length: count },
    () => start * Math.exp((level += step * random.normal()) + noise * random.normal()),
  );
}
