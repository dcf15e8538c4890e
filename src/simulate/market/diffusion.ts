import type { Random } from '../../math/random';

// Time runs in whole seconds, and coefficients change once a minute. Prices are drawn only where a trade sees them.

/** A Brownian motion at seconds 0 … 60·minutes, with variance 1 a minute. */
export function brownianPath(minutes: number, random: Random): Float64Array {
  const path = new Float64Array(60 * minutes + 1);
  const step = Math.sqrt(1 / 60);
  for (let t = 1, level = 0; t < path.length; t++) path[t] = level += step * random.normal();
  return path;
}

/** The seconds that have a trade, when each has one with probability `rate`. */
export function tradeSeconds(minutes: number, rate: number, random: Random): Int32Array {
  const seconds = new Int32Array(60 * minutes + 1);
  const threshold = Math.round(rate * 2 ** 16);
  let count = 0;
  // One draw serves two seconds, and the sign bit stands in for a branch that could not be predicted.
  for (let t = 0; t < 60 * minutes; t += 2) {
    const bits = random.bits();
    seconds[count] = t;
    count += ((bits & 0xffff) - threshold) >>> 31;
    seconds[count] = t + 1;
    count += ((bits >>> 16) - threshold) >>> 31;
  }
  return seconds.subarray(0, count);
}

/** Adds ∫ loading d(driver), up to each of the seconds, to `logPrices`. Gives the whole integral. */
export function addDriven(
  logPrices: Float64Array,
  seconds: Int32Array,
  loadings: Float64Array,
  driver: Float64Array,
): number {
  let level = 0;
  for (let m = 0, i = 0; m < loadings.length; m++) {
    const offset = level - loadings[m] * driver[60 * m];
    for (; i < seconds.length && seconds[i] < 60 * m + 60; i++) {
      logPrices[i] += offset + loadings[m] * driver[seconds[i]];
    }
    level = offset + loadings[m] * driver[60 * m + 60];
  }
  return level;
}

/** Adds an independent diffusion with these variances a minute to `logPrices`. Gives its closing level. */
export function addIndependent(
  logPrices: Float64Array,
  seconds: Int32Array,
  variances: Float64Array,
  random: Random,
): number {
  let level = 0;
  let pending = 0;
  for (let m = 0, i = 0; m < variances.length; m++) {
    const perSecond = variances[m] / 60;
    let last = 60 * m;
    for (; i < seconds.length && seconds[i] < 60 * m + 60; i++) {
      level += Math.sqrt(pending + perSecond * (seconds[i] - last)) * random.normal();
      logPrices[i] += level;
      pending = 0;
      last = seconds[i];
    }
    pending += perSecond * (60 * m + 60 - last);
  }
  return level + Math.sqrt(pending) * random.normal();
}

/** Adds Gaussian noise of this variance, u(i) + `movingAverage`·u(i − 1) in trade time, to `logPrices`. */
export function addTradeNoise(
  logPrices: Float64Array,
  variance: number,
  random: Random,
  movingAverage = 0,
): void {
  if (variance === 0) return;
  const scale = Math.sqrt(variance / (1 + movingAverage ** 2));
  for (let i = 0, previous = random.normal(); i < logPrices.length; i++) {
    const draw = random.normal();
    logPrices[i] += scale * (draw + movingAverage * previous);
    previous = draw;
  }
}
