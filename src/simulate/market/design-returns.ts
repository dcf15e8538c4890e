import { previousRows } from '../../ticks/clock-grid';
import { gather } from '../../ticks/day';
import { refreshColumns } from '../../ticks/refresh-time';
import { seriesReturns } from '../../ticks/series';
import type { DesignTrades } from './beta-design';

const returnsOf = (logPrices: Float64Array): Float64Array => seriesReturns('simulation', { logPrices });

/** Each asset's returns between the refresh times of them all. */
export function refreshedReturns(assets: readonly DesignTrades[]): Float64Array[] {
  return refreshColumns(assets.map(({ times, logPrices }) => ({ times, prices: logPrices }))).prices.map(
    returnsOf,
  );
}

/** Each asset's returns over `every` seconds, from the last trade before each mark. */
export function clockReturns(assets: readonly DesignTrades[], every: number): Float64Array[] {
  const end = Math.max(...assets.map(({ times }) => times[times.length - 1]));
  const marks = new Float64Array(Math.round(end / every) + 1).map((_, k) => k * every);
  return assets.map(({ times, logPrices }) => returnsOf(gather(logPrices, previousRows(times, marks))));
}
