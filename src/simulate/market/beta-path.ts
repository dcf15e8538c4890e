import { checkValue, finite } from '../../core/options';
import type { Random } from '../../math/random';
import { range } from '../../math/statistics';
import type { Profile } from './profiles';

/** How betas move from one period to the next. A function gets the symbol and the 0-based period. */
export type BetaPath = 'constant' | 'breaks' | 'persistent' | ((symbol: string, period: number) => number);

const BREAK_SIZES = [0.1, 0.5];

/** Two breaks, one in each half of the sample: beta leaves its long-run level and comes back part of the way. */
function withBreaks(level: number, periods: number, random: Random): number[] {
  const [least, most] = BREAK_SIZES;
  const direction = random.uniform() < 0.5 ? -1 : 1;
  const [first, second] = [0, 0.5].map((half) => ({
    after: Math.floor((half + 0.1 + 0.3 * random.uniform()) * (periods - 1)),
    size: direction * (least + (most - least) * random.uniform()),
  }));
  return range(periods).map(
    (period) => level + (period > first.after ? first.size : 0) - (period > second.after ? second.size : 0),
  );
}

/** A stationary Gaussian AR(1) with mean 0 and variance 1. */
export function persistentPath(persistence: number, length: number, random: Random): number[] {
  let level = random.normal();
  return range(length).map(
    () => (level = persistence * level + Math.sqrt(1 - persistence ** 2) * random.normal()),
  );
}

/** The true beta of one stock in each period. */
export function betaPath(
  path: BetaPath,
  symbol: string,
  { beta, persistence, spread }: Profile,
  periods: number,
  random: Random,
): number[] {
  if (path === 'constant') return range(periods).map(() => beta);
  if (path === 'breaks') return withBreaks(beta, periods, random);
  if (path === 'persistent') {
    return persistentPath(persistence, periods, random).map((level) => beta + spread * level);
  }
  return range(periods).map((period) => {
    const value = path(symbol, period);
    checkValue('simulateMarket', `the beta of ${symbol} in period ${period}`, value, finite);
    return value;
  });
}
