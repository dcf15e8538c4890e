import { describe, expect, it } from 'vitest';
import { kernelMoments } from '../../../src/estimators/kernels/kernel-moments';
import { kernelWeights } from '../../../src/estimators/kernels/kernel-weights';
import { realizedKernel, subsampledKernel } from '../../../src/estimators/kernels/realized-kernel';
import { mean, prefixSums, range, sum } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { noisyReturns, overGrids } from './noisy-returns';
import { directKernel } from './quadratic-form';

const returns = noisyReturns(3001, 0.01, 1);
const plain = { ends: 'in-sample', inference: 'none' };
const parzen = (x) => (x < 0.5 ? 1 - 6 * x ** 2 + 6 * x ** 3 : 2 * (1 - x) ** 3);
const parzenWeights = (H, flatTop) =>
  range(H + 1).map((h) => (h ? parzen(flatTop ? (h - 1) / H : h / (H + 1)) : 1));

describe('realizedKernel with explicit settings', () => {
  it.each([0, 1, 11, 12, 13, 100, 101, 900, 3000])(
    'matches the direct Parzen sums at H = %d',
    (bandwidth) => {
      for (const flatTop of [false, true]) {
        const expected = directKernel(returns, parzenWeights(bandwidth, flatTop));
        for (const kernel of ['parzen', parzen]) {
          expectRelative(
            realizedKernel({ returns }, { kernel, bandwidth, flatTop, ...plain }).estimate,
            expected,
            1e-11,
          );
        }
      }
    },
  );

  it('keeps ten digits on a long series that is nearly all noise', () => {
    const long = noisyReturns(200_000, 0.01, 2);
    const expected = directKernel(long, parzenWeights(300, true));
    for (const kernel of ['parzen', parzen]) {
      const { estimate } = realizedKernel(
        { returns: long },
        { kernel, bandwidth: 300, flatTop: true, ...plain },
      );
      expectRelative(estimate, expected, 1e-10);
    }
  });

  it('averages the S grids of every S-th price', () => {
    const expected = overGrids(returns, 7, (grid) => directKernel(grid, parzenWeights(5, true)));
    expectRelative(
      realizedKernel({ returns }, { bandwidth: 5, flatTop: true, subsamples: 7 }).estimate,
      expected,
      1e-11,
    );
  });

  it.each([2, 5])('replaces each end price by the mean of %d', (jitter) => {
    const prices = Array.from(prefixSums(returns));
    const logPrices = [
      mean(prices.slice(0, jitter)),
      ...prices.slice(jitter, -jitter),
      mean(prices.slice(-jitter)),
    ];
    const expected = realizedKernel({ logPrices }, { bandwidth: 20, ...plain }).estimate;
    expectRelative(realizedKernel({ returns }, { bandwidth: 20, jitter }).estimate, expected, 1e-11);
  });

  it.each([1, 3])('follows §8.3 with out-of-period returns and S = %d', (subsamples) => {
    const [outside, n, bandwidth] = [60, 600, 14];
    const prices = prefixSums(returns.slice(0, n + 2 * outside));
    const skip = (end) => prices[outside + end] - prices[outside + end - subsamples];
    const weights = parzenWeights(bandwidth, true);
    const products = range(n).flatMap((start) =>
      range(2 * bandwidth + 1).map(
        (i) =>
          weights[Math.abs(i - bandwidth)] *
          skip(start + subsamples) *
          skip(start + (1 + i - bandwidth) * subsamples),
      ),
    );
    const result = realizedKernel({ logPrices: prices }, { bandwidth, flatTop: true, subsamples, outside });
    expectRelative(result.estimate, sum(products) / subsamples, 1e-10);
    expect(result).toMatchObject({ n, settings: { ends: 'out-of-period', outside } });
  });

  it('without outside returns, takes them from the ends and scales up', () => {
    const inner = realizedKernel({ returns }, { bandwidth: 14, outside: 14 }).estimate;
    const { estimate } = realizedKernel({ returns }, { bandwidth: 14, ends: 'out-of-period' });
    expectRelative(estimate, (inner * 3001) / (3001 - 28), 1e-12);
  });

  it('leaves the returns as they were', () => {
    const copy = returns.slice();
    realizedKernel({ returns: copy });
    realizedKernel({ returns: copy }, { ends: 'out-of-period' });
    expect(copy).toEqual(returns);
  });
});

describe('the standard error of a realized kernel', () => {
  it('is (28) for one grid when conservative, with w′Cw starting from 2', () => {
    const options = { bandwidth: 3, subsamples: 5, kernel: 'bartlett', outside: 50 };
    const { estimate, stdError, n, settings } = subsampledKernel({ returns }, options);
    // The weights are 1, 1, 2/3, 1/3.
    const [a, b, c] = [2 + 4 * (1 + 4 / 9 + 1 / 9), 3 / 9, 2 / 9];
    const { quarticity, noiseVariance } = settings;
    const variance =
      (quarticity * a * 5) / n + 8 * noiseVariance * estimate * b + (4 * noiseVariance ** 2 * c * n) / 5;
    expectRelative(stdError ** 2, variance, 1e-12);
    expect(subsampledKernel({ returns }, { ...options, inference: 'plug-in' }).stdError).toBeLessThan(
      stdError,
    );
  });

  it.each([
    [true, 1],
    [false, 1],
    [true, 4],
  ])('centres on the exact one for flatTop = %s and S = %d', (flatTop, subsamples) => {
    const options = { bandwidth: 40 / subsamples, flatTop, subsamples };
    const { bias, variance } = kernelMoments(kernelWeights(options), { n: 8000, noiseRatio: 0.002 });
    const errors = range(40).map(
      (seed) => realizedKernel({ returns: noisyReturns(8000, 0.002, seed) }, options).stdError,
    );
    expectRelative(mean(errors) / (1 + bias), Math.sqrt(variance), 0.05);
  });

  it('grows when the variance is packed into part of the day', () => {
    const even = noisyReturns(8000, 0, 3);
    const packed = even.map((value, i) => (i < 2000 ? 2 * value : 0));
    const relative = (each) => {
      const { estimate, stdError } = realizedKernel({ returns: each }, { bandwidth: 20 });
      return stdError / estimate;
    };
    expectRelative(relative(packed) / relative(even), 2, 0.12);
  });

  it('warns when noise biases a narrow kernel, and when a flat top goes negative', () => {
    expect(realizedKernel({ returns }, { bandwidth: 10 }).warnings).toEqual([
      expect.stringMatching(/Noise biases/),
    ]);
    const bouncing = Float64Array.from({ length: 60 }, (_, i) => (i % 2 ? 1e-3 : -1e-3));
    const zhou = realizedKernel({ returns: bouncing }, { kernel: 'truncated', bandwidth: 1 });
    expect(zhou.warnings).toEqual([expect.stringMatching(/negative/)]);
    expect(zhou.interval[0]).toBe(0);
    expect(zhou.stdError).toBeGreaterThan(0);
    expect(realizedKernel({ returns: bouncing }).estimate).toBeGreaterThan(0);
  });
});

describe('realizedKernel with bad input', () => {
  it.each([
    [{ bandwith: 3 }, /Did you mean "bandwidth"/],
    [{ kernel: 'parzan' }, /kernel must be one of/],
    [{ bandwidth: 2.5 }, /whole number/],
    [{ bandwidth: 4000 }, /too few ticks.*Lower the bandwidth/],
    [{ subsamples: 2000 }, /fewer subsamples/],
    [{ ends: 'in-sample', jitter: 3 }, /jitter applies to ends: "jittered"/],
    [{ bandwidth: 30, outside: 10 }, /reach 30 returns beyond the period/],
    [{ bandwidth: 30, outside: 1500 }, /too few ticks/],
  ])('explains %j', (options, message) => {
    expect(() => realizedKernel({ returns }, options)).toThrow(message);
  });
});
