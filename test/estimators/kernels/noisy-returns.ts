import { Random } from '../../../src/math/random';

/** n returns with IV = 1 and AR(1) noise of variance λ. `lag` spreads each efficient return over later ticks. */
export function noisyReturns(n, noiseRatio, seed, { persistence = 0, lag = 0 } = {}) {
  const random = new Random(seed);
  let noise = random.normal();
  let pending = 0;
  return new Float64Array(n).map(() => {
    const before = noise;
    noise = persistence * noise + Math.sqrt(1 - persistence ** 2) * random.normal();
    const news = random.normal() / Math.sqrt(n);
    // Under a lag, 30% of the news arrives late, over about that many ticks.
    const late = lag > 0 ? pending / lag : 0;
    pending += (lag > 0 ? 0.3 * news : 0) - late;
    return (lag > 0 ? 0.7 * news : news) + late + Math.sqrt(noiseRatio) * (noise - before);
  });
}

/** The returns between every `step`-th price, from price `first` on. */
export function skipReturns(returns, step, first) {
  const skipped = [];
  for (let start = first; start + step <= returns.length; start += step) {
    skipped.push(returns.slice(start, start + step).reduce((a, b) => a + b));
  }
  return skipped;
}

/** The mean of a statistic over the grids of every `step`-th price. */
export function overGrids(returns, step, statistic) {
  const values = Array.from({ length: step }, (_, first) => statistic(skipReturns(returns, step, first)));
  return values.reduce((a, b) => a + b) / step;
}

export const subsampledSquares = (returns, step) =>
  overGrids(returns, step, (grid) => grid.reduce((total, value) => total + value * value, 0));
