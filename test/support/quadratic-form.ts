import { range, sum } from '../../src/math/statistics';

/**
 * The exact mean of an estimator that is a quadratic form in n returns: the coefficient of IV under constant
 * volatility, and that of the noise's innovation variance, for noise with moving-average weights `ma`.
 */
export function exactMean(estimate, n, ma = [1]) {
  const from = (value) => estimate({ returns: Float64Array.from(range(n), value) });
  const noiseAt = (time, shock) => ma[time - shock] ?? 0;
  const shocks = range(n + ma.length).map((k) => k + 1 - ma.length);
  return {
    signal: sum(range(n).map((k) => from((i) => Number(i === k)))) / n,
    noise: sum(shocks.map((k) => from((i) => noiseAt(i + 1, k) - noiseAt(i, k)))),
  };
}
