import { NYSE, SECOND, tradingDays } from '../../ticks/calendar';
import { previousRows } from '../../ticks/clock-grid';
import { countBefore, gather } from '../../ticks/day';
import { refreshColumns } from '../../ticks/refresh-time';
import { seriesReturns } from '../../ticks/series';
import { Ticks } from '../../ticks/ticks';
import type { DesignTrades } from './beta-design';

const returnsOf = (logPrices: Float64Array): Float64Array => seriesReturns('simulation', { logPrices });
const lastTrade = (assets: readonly DesignTrades[]): number =>
  Math.max(...assets.map(({ times }) => times[times.length - 1]));

/** Each asset's returns between the refresh times of them all. */
export function refreshedReturns(assets: readonly DesignTrades[]): Float64Array[] {
  return refreshColumns(assets.map(({ times, logPrices }) => ({ times, prices: logPrices }))).prices.map(
    returnsOf,
  );
}

/** Each asset's returns over `every` seconds, from the last trade before each mark. */
export function clockReturns(assets: readonly DesignTrades[], every: number): Float64Array[] {
  const marks = new Float64Array(Math.round(lastTrade(assets) / every) + 1).map((_, k) => k * every);
  return assets.map(({ times, logPrices }) => {
    const traded = marks.map((mark) => Math.max(mark, times[0]));
    return returnsOf(gather(logPrices, previousRows(times, traded)));
  });
}

/** The trades as `Ticks`, on as many full NYSE days as they fill. */
export function designTicks(assets: readonly DesignTrades[]): Ticks[] {
  const length = NYSE.close - NYSE.open;
  const dates = tradingDays('nyse', '2006-03-06', Math.round(lastTrade(assets) / length));
  return assets.map((asset, a) => {
    const days = dates.map((date, d) => {
      const [from, to] = [d, d + 1].map((day) => countBefore(asset.times, day * length));
      const [times, prices] = [asset.times.slice(from, to), asset.logPrices.slice(from, to)];
      for (let i = 0; i < times.length; i++) {
        times[i] = (NYSE.open + times[i] - d * length) * SECOND;
        prices[i] = Math.exp(prices[i]);
      }
      return { date, times, prices };
    });
    return new Ticks({
      symbol: a === 0 ? 'market' : `stock ${a}`,
      days,
      calendar: NYSE,
      origin: 'simulated',
    });
  });
}
