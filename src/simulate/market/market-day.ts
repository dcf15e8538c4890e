import { QuadvarError } from '../../core/errors';
import type { Random } from '../../math/random';
import { sum } from '../../math/statistics';
import { NYSE, SECOND, tradingHours } from '../../ticks/calendar';
import type { TickDay } from '../../ticks/ticks';
import { addDriven, addIndependent, addTradeNoise, brownianPath, tradeSeconds } from './diffusion';
import { DAY_MINUTES, WEEK_SECONDS, type HestonVariance } from './heston';

/** What all symbols share on one day. */
export interface MarketDay {
  date: string;
  /** The opening, as a tick time. */
  open: number;
  driver: Float64Array;
  /** The market's variance over each minute. */
  variances: Float64Array;
  /** The intraday factor of each minute's variance. */
  pattern: Float64Array;
}

/** One symbol as it moves through the days. */
export interface Listing {
  symbol: string;
  random: Random;
  trades: number;
  noiseVariance: number;
  /** The variance that the market does not explain. Null for the market itself. */
  own: HestonVariance | null;
  /** The efficient log price at the last close. */
  logPrice: number;
}

const CENT = 0.01;

/** A U with mean 1, four times as high at the ends as at midday. */
const uShape = (share: number): number => 0.5 + 6 * (share - 0.5) ** 2;

export function drawMarketDay(
  date: string,
  heston: HestonVariance,
  diurnal: boolean,
  random: Random,
): MarketDay {
  const { open, close } = tradingHours(NYSE, date);
  const minutes = Math.min(DAY_MINUTES, Math.round((close - open) / SECOND / 60));
  const pattern = new Float64Array(minutes).map((_, m) => (diurnal ? uShape((m + 0.5) / minutes) : 1));
  const driver = brownianPath(minutes, random);
  const variances = heston.advance(minutes, driver).map((variance, m) => variance * pattern[m]);
  return { date, open, driver, variances, pattern };
}

/** One day's trades of a symbol, with its true variance and return. Moves the listing to the close. */
export function tradeDay(
  listing: Listing,
  beta: number,
  { date, open, driver, variances, pattern }: MarketDay,
): { day: TickDay; variance: number; change: number } {
  const { random, own, logPrice } = listing;
  const seconds = tradeSeconds(variances.length, listing.trades / WEEK_SECONDS, random);
  const prices = new Float64Array(seconds.length);
  const loadings = variances.map((variance) => beta * Math.sqrt(variance));
  let change = addDriven(prices, seconds, loadings, driver);
  let variance = beta ** 2 * sum(variances);
  if (own) {
    const ownVariances = own.advance(variances.length).map((each, m) => each * pattern[m]);
    change += addIndependent(prices, seconds, ownVariances, random);
    variance += sum(ownVariances);
  }
  const rounded = listing.noiseVariance > 0;
  const roundingVariance = (CENT / Math.exp(logPrice)) ** 2 / 12;
  addTradeNoise(prices, Math.max(0, listing.noiseVariance - roundingVariance), random);
  const times = new Float64Array(seconds.length);
  for (let i = 0; i < times.length; i++) {
    const price = Math.exp(logPrice + prices[i]);
    times[i] = open + seconds[i] * SECOND;
    prices[i] = rounded ? Math.round(price / CENT) / (1 / CENT) : price;
    if (!(prices[i] > 0 && prices[i] < Infinity)) {
      throw new QuadvarError(
        `simulateMarket: the price of ${listing.symbol} reached ${prices[i]} on ${date}. Use a smaller variance or beta.`,
      );
    }
  }
  listing.logPrice += change;
  return { day: { date, times, prices }, variance, change };
}
