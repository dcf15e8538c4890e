import { describe, expect, it } from 'vitest';
import { autocovariances } from '../../../src/math/autocovariance';
import { Random } from '../../../src/math/random';
import { dot, mean, range, sampleVariance, sum } from '../../../src/math/statistics';
import { drawBetaPaths, drawBetaPeriod } from '../../../src/simulate/market/beta-design';
import { clockReturns, designTicks, refreshedReturns } from '../../../src/simulate/market/design-returns';
import { HESTON_2011, HestonVariance, MINUTE } from '../../../src/simulate/market/heston';
import { drawReferencePeriod } from '../../../src/simulate/market/reference-period';
import { seriesReturns } from '../../../src/ticks/series';
import { expectRelative } from '../../support/close';

describe('the Heston variance', () => {
  it('has the exact conditional variance after a week', () => {
    const random = new Random(1);
    const ends = range(1500).map(() => new HestonVariance(HESTON_2011, random).advance(1950)[1949] / MINUTE);
    expectRelative(mean(ends), 0.04, 0.03);
    expectRelative(sampleVariance(ends), ((0.04 * 0.25) / 10) * (1 - Math.exp(-10 * 1950 * MINUTE)), 0.12);
  });
});

describe('the 2011 design', () => {
  it.each(['heston', 'long-memory'] as const)(
    'has the covariances that it reports, under %s volatility',
    (volatility) => {
      const random = new Random(2);
      const paths = drawBetaPaths(
        { correlations: [0.3, 0.8], noiseRatio: 0, volatility, trades: [117e3, 117e3, 117e3] },
        random,
      );
      const returns = refreshedReturns(drawBetaPeriod(paths, random));
      for (const a of range(3))
        for (const b of range(3)) expectRelative(dot(returns[a], returns[b]), paths.covariance[a][b], 0.05);
      expectRelative(dot(returns[0], returns[2]) / dot(returns[0], returns[0]), paths.betas[1], 0.02);
    },
  );

  it('leaves the 24,790 or so refresh times of the paper, and 390 five-minute returns', () => {
    const random = new Random(3);
    const paths = drawBetaPaths({ correlations: [0.5], noiseRatio: 0 }, random);
    const period = drawBetaPeriod(paths, random);
    expectRelative(refreshedReturns(period)[0].length, 24_790, 0.015);
    const [, stock] = clockReturns(period, 300);
    expect(stock).toHaveLength(390);
    expectRelative(dot(stock, stock), paths.covariance[1][1], 0.25);
    const [, ticks] = designTicks(period);
    expect([ticks.days.length, ticks.length]).toEqual([5, period[1].times.length]);
    expect(ticks.days[4].prices.at(-1)).toBe(Math.exp(period[1].logPrices.at(-1)));
  });

  it('adds MA(1) noise of ξ² times a week of quarticity, also to a one-day period', () => {
    const random = new Random(4);
    const paths = drawBetaPaths(
      { correlations: [], noiseRatio: 1, noiseMa: 0.5, days: 1, trades: [117e3] },
      random,
    );
    const meanSquare = mean(paths.variances[0].map((variance) => (variance / MINUTE) ** 2));
    expectRelative(paths.noiseVariances[0], (meanSquare * 5) / 252, 1e-12);
    const [{ logPrices }] = drawBetaPeriod(paths, random);
    const sums = autocovariances(seriesReturns('test', { logPrices }), 2);
    // The noise has autocorrelation 0.5/1.25 at lag 1.
    expectRelative(sums[0] / 23_399, 2 * 0.6 * paths.noiseVariances[0], 0.04);
    expectRelative(sums[2] / 23_399, -0.4 * paths.noiseVariances[0], 0.08);
  });
});

describe('the reference model', () => {
  const asset = { model: { ...HESTON_2011, leverage: -0.7 }, noiseVariance: 0, ticksPerDay: 40_000 };

  it('keeps the variance of a day that has more ticks than NYSE has seconds', () => {
    const { trades, truth } = drawReferencePeriod(
      { assets: [asset], correlation: 1, days: 1, synchronous: false },
      new Random(5),
    );
    const [returns] = refreshedReturns(trades);
    expectRelative(returns.length, 40_000, 0.02);
    expectRelative(truth, 0.04 / 252, 0.3);
    expectRelative(sum(returns.map((value) => value ** 2)), truth, 0.03);
  });

  it('has the beta that it reports', () => {
    const { trades, truth } = drawReferencePeriod(
      { assets: [asset, asset], correlation: 0.6, days: 1, synchronous: true },
      new Random(6),
    );
    const [stock, market] = refreshedReturns(trades);
    expectRelative(dot(stock, market) / dot(market, market), truth, 0.03);
  });
});
