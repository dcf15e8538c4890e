import { describe, expect, it } from 'vitest';
import { InsufficientDataError } from '../../../src/core/errors';
import { maximumLikelihood } from '../../../src/estimators/kernels/maximum-likelihood';
import { modifiedKernel } from '../../../src/estimators/kernels/modified-kernel';
import { multiScale } from '../../../src/estimators/kernels/multi-scale';
import { realizedKernel, subsampledKernel } from '../../../src/estimators/kernels/realized-kernel';
import { regularKernel } from '../../../src/estimators/kernels/regular-kernel';
import { subsampledVariance } from '../../../src/estimators/kernels/subsampled-variance';
import { mean, prefixSums, range } from '../../../src/math/statistics';
import { covers } from '../../../src/simulate/trials';
import { expectRelative } from '../../support/close';
import { noisyReturns } from './noisy-returns';

const ESTIMATORS = [
  ['realizedKernel', realizedKernel, {}],
  [
    'a flat-top kernel out of period',
    realizedKernel,
    { kernel: 'cubic', flatTop: true, ends: 'out-of-period' },
  ],
  ['a quadratic kernel', realizedKernel, { kernel: 'quadratic' }],
  ['subsampled Zhou', realizedKernel, { kernel: 'truncated' }],
  ['two-lag Bartlett', realizedKernel, { kernel: 'bartlett', bandwidth: 2, subsamples: 'auto' }],
  ['subsampledKernel', subsampledKernel, {}],
  ['modifiedKernel', modifiedKernel, {}],
  ['regularKernel', regularKernel, {}],
  ['the Bartlett type', regularKernel, { weights: 'bartlett' }],
  ['multiScale', multiScale, {}],
  ['maximumLikelihood', maximumLikelihood, {}],
  ['subsampledVariance', subsampledVariance, {}],
];

describe.each(ESTIMATORS)('%s', (_, estimator, options) => {
  const run = (series, more) => estimator(series, { ...options, ...more });
  const returns = noisyReturns(3000, 0.001, 1).map((value) => 0.01 * value);
  const base = run({ returns });

  it("does not depend on the price's unit, and scales with the square of the returns", () => {
    const prices = prefixSums(returns).map(Math.exp);
    const others = [
      [run({ prices }), 1],
      [run({ prices: prices.map((price) => 12_345.6 * price) }), 1],
      [run({ returns: returns.map((value) => 100 * value) }), 1e4],
      [run({ returns: returns.map((value) => -1e-5 * value) }), 1e-10],
    ];
    for (const [other, factor] of others) {
      expectRelative(other.estimate, factor * base.estimate, 1e-9);
      expectRelative(other.stdError, factor * base.stdError, 1e-9);
    }
  });

  it('gives plain data, a log interval on request, and no interval without inference', () => {
    expect(JSON.parse(JSON.stringify(base))).toEqual(base);
    const { estimate, interval } = run({ returns }, { interval: 'log' });
    expectRelative(interval[0] * interval[1], estimate ** 2, 1e-12);
    expect(run({ returns }, { inference: 'none' })).toMatchObject({
      estimate,
      stdError: null,
      interval: null,
    });
    expect(run({ returns, simulated: true }).simulated).toBe(true);
  });

  it('gives 0 and says why for a constant price', () => {
    const result = run({ prices: new Array(500).fill(30) });
    expect(result).toMatchObject({ estimate: 0, stdError: 0, interval: [0, 0] });
    expect(result.warnings).toEqual([expect.stringMatching(/never moved/)]);
  });

  it('is close to IV, and covers it, without noise', () => {
    const days = range(150).map((seed) => run({ returns: noisyReturns(1000, 0, seed) }));
    expectRelative(mean(days.map((day) => day.estimate)), 1, 0.04);
    expect(mean(days.map((day) => +covers(day, 1)))).toBeGreaterThan(0.88);
  });

  it('gives a finite interval from ten returns on, and below that one or a clear refusal', () => {
    for (let n = 0; n < 60; n++) {
      const oneMove = new Float64Array(n).fill(0.01, n >> 1, (n >> 1) + 1);
      for (const short of [noisyReturns(n, 0, n), noisyReturns(n, 1, n), oneMove]) {
        try {
          const result = run({ returns: short });
          expect(result.stdError).toBeGreaterThan(0);
          expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        } catch (error) {
          if (n >= 10 || !(error instanceof InsufficientDataError)) throw error;
        }
      }
    }
  });
});

describe('automatic tuning', () => {
  const coverage = (estimator, draw) => {
    const days = range(100).map((seed) => estimator({ returns: draw(seed) }));
    return { rate: mean(days.map((day) => +covers(day, 1))), centre: mean(days.map((day) => day.estimate)) };
  };

  it.each([
    ['white noise', (seed) => noisyReturns(9000, 0.001, seed)],
    ['AR(1) noise', (seed) => noisyReturns(9000, 0.002, seed, { persistence: 0.8 })],
    ['prices that take twenty ticks to adjust', (seed) => noisyReturns(23_400, 0.0001, seed, { lag: 20 })],
  ])('keeps the default kernel and the modified one near IV under %s', (_, draw) => {
    for (const estimator of [realizedKernel, modifiedKernel]) {
      const { rate, centre } = coverage(estimator, draw);
      expectRelative(centre, 1, 0.07);
      expect(rate).toBeGreaterThan(0.88);
    }
  });

  it('thins prices that rounding holds still for several ticks', () => {
    const logPrices = prefixSums(noisyReturns(4000, 0, 1)).map((price) => Math.round(20 * price) / 20);
    expect(modifiedKernel({ logPrices }).settings.subsamples).toBeGreaterThanOrEqual(4);
  });

  it('leaves white noise unthinned, and warns when fixed settings meet dependent noise', () => {
    expect(modifiedKernel({ returns: noisyReturns(9000, 0.001, 1) }).settings.subsamples).toBe(1);
    const returns = noisyReturns(9000, 0.002, 1, { persistence: 0.8 });
    expect(subsampledKernel({ returns }).settings.subsamples).toBeGreaterThan(4);
    const { settings, warnings } = modifiedKernel({ returns }, { noiseRatio: 0.002 });
    expect(settings.subsamples).toBe(1);
    expect(warnings).toEqual([expect.stringMatching(/looks dependent/)]);
  });

  it('reports settings that repeat the result', () => {
    const returns = noisyReturns(9000, 0.002, 1, { persistence: 0.8 });
    for (const estimator of [realizedKernel, subsampledKernel]) {
      const result = estimator({ returns });
      const { noiseVariance, quarticity, ...settings } = result.settings;
      expect(realizedKernel({ returns }, settings)).toMatchObject({
        estimate: result.estimate,
        stdError: result.stdError,
      });
    }
  });
});
