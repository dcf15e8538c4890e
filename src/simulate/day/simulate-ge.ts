import * as is from '../../core/options';
import { mapWithProgress } from '../../core/progress';
import { DEFAULT_SEED, Random } from '../../math/random';
import { NYSE, SECOND, tradingDays, tradingHours } from '../../ticks/calendar';
import { DATE_RULE } from '../../ticks/dates';
import { Ticks, type TickDay } from '../../ticks/ticks';
import { simulatePath } from './path';

export interface SimulateGeOptions {
  /** 2000 and 2004 imitate Table 3 of the 2006 paper, and 2011 Table 4 of the 2014 paper. Default 2011. */
  year?: 2000 | 2004 | 2011;
  /** NYSE trading days. Default 21. */
  days?: number;
  /** The first day. Default: the start of the month that the paper draws, November, or December in 2011. */
  start?: string;
  /** Default 1. */
  seed?: number;
}

export interface SimulatedStock {
  kind: 'simulated-stock';
  simulated: true;
  ticks: Ticks;
  /** Each day's integrated variance. */
  truth: { day: string; variance: number }[];
  seed: number;
  warnings: string[];
}

interface Calibration {
  start: string;
  tradesPerMinute: number;
  /** The mean and the standard deviation of the daily variance. */
  variance: [number, number];
  /** The autocorrelation of its logarithm at lag h is share · decayʰ. */
  persistence: [share: number, decay: number];
  price: number;
  tickSize: number;
  /** The variance of the white noise that comes before rounding. */
  bounce: number;
}

// In 2000 one-minute returns overstate the variance by 0.8e-4, so ω² ≈ 1e-7, which rounding to sixteenths gives
// by itself. The paper puts ω² at a tenth of that in 2004. The 2014 paper gives none, so 2011 has rounding alone.
const CALIBRATIONS: Record<number, Calibration> = {
  2000: {
    start: '2000-11-01',
    tradesPerMinute: 9.7,
    variance: [4.747e-4, 3.216e-4],
    persistence: [0.8, 0.58],
    price: 55,
    tickSize: 1 / 16,
    bounce: 0,
  },
  2004: {
    start: '2004-11-01',
    tradesPerMinute: 13.7,
    variance: [0.962e-4, 0.568e-4],
    persistence: [0.42, 0.9],
    price: 33,
    tickSize: 0.01,
    bounce: 3e-9,
  },
  2011: {
    start: '2011-12-01',
    tradesPerMinute: 29.5,
    variance: [3.49e-4, 0.74e-4],
    persistence: [0, 0],
    price: 17,
    tickSize: 0.01,
    bounce: 0,
  },
};

const RULES: is.Rules<SimulateGeOptions> = {
  year: is.oneOf(2000, 2004, 2011),
  days: is.integer(1),
  start: DATE_RULE,
  seed: is.seed,
};

/** Each night undoes this share of the price's distance from its level, so that the noise keeps its size. */
const OVERNIGHT_PULL = 0.1;

/** Log-normal daily variances. */
function dailyVariances({ variance, persistence }: Calibration, days: number, random: Random): number[] {
  const [[mean, deviation], [share, decay]] = [variance, persistence];
  const logVariance = Math.log(1 + (deviation / mean) ** 2);
  let slow = random.normal();
  return Array.from({ length: days }, () => {
    slow = decay * slow + Math.sqrt(1 - decay ** 2) * random.normal();
    const z = Math.sqrt(share) * slow + Math.sqrt(1 - share) * random.normal();
    return mean * Math.exp(Math.sqrt(logVariance) * z - logVariance / 2);
  });
}

/** At most one trade a second, as the papers' cleaning leaves, on a path scaled to the day's variance. */
function tradeDay(
  calibration: Calibration,
  date: string,
  open: number,
  variance: number,
  random: Random,
): TickDay {
  const { tradesPerMinute, tickSize, bounce } = calibration;
  const hours = tradingHours(NYSE, date);
  const seconds = (hours.close - hours.open) / SECOND;
  const { efficient, iv } = simulatePath(random, 'log-volatility', seconds, { drift: 0 });
  const scale = Math.sqrt(variance / iv);
  const times: number[] = [];
  const prices: number[] = [];
  for (let second = 0; second < seconds; second++) {
    if (random.uniform() > tradesPerMinute / 60) continue;
    const price = open * Math.exp(scale * efficient[second] + Math.sqrt(bounce) * random.normal());
    times.push(hours.open + second * SECOND);
    prices.push(Math.round(price / tickSize) / (1 / tickSize));
  }
  return { date, times: Float64Array.from(times), prices: Float64Array.from(prices) };
}

/** Simulated trades with the counts, variance and noise that two of the papers report for General Electric. */
export function simulateGe(options?: SimulateGeOptions): SimulatedStock {
  const {
    year = 2011,
    days = 21,
    start,
    seed = DEFAULT_SEED,
  } = is.checkOptions('simulateGe', options, RULES);
  const calibration = CALIBRATIONS[year];
  const dates = tradingDays('nyse', start ?? calibration.start, days);
  const variances = dailyVariances(calibration, days, new Random(seed, 2 * year));
  const random = new Random(seed, 2 * year + 1);
  let open = calibration.price;
  const traded = mapWithProgress('Simulating GE', dates, (date, d) => {
    const day = tradeDay(calibration, date, open, variances[d], random);
    open = calibration.price ** OVERNIGHT_PULL * day.prices[day.prices.length - 1] ** (1 - OVERNIGHT_PULL);
    return day;
  });
  return {
    kind: 'simulated-stock',
    simulated: true,
    ticks: new Ticks({ symbol: 'GE', days: traded, calendar: NYSE, origin: 'simulated' }),
    truth: dates.map((day, d) => ({ day, variance: variances[d] })),
    seed,
    warnings: [],
  };
}
