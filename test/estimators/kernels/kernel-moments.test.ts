import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { autocovarianceMoments, kernelMoments } from '../../../src/estimators/kernels/kernel-moments';
import { sandwich } from '../../../src/math/matrix';
import { dot } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { directKernel, traceMoments } from './quadratic-form';

const cases = (modified) =>
  fc.integer({ min: 2, max: 16 }).chain((n) =>
    fc.record({
      n: fc.constant(n),
      noiseRatio: fc.constantFrom(0, 0.01, 0.7),
      kurtosis: fc.constantFrom(1, 3, 8),
      weights: fc.array(
        fc.integer({ min: -100, max: 100 }).map((value) => value / 50),
        { minLength: 1, maxLength: modified ? Math.ceil(n / 2) : n, size: 'max' },
      ),
    }),
  );

describe.each([false, true])('the exact moments with modified = %s', (modified) => {
  it('match the traces of the quadratic form for any weights', () => {
    const property = fc.property(cases(modified), ({ weights, ...model }) => {
      const form = (y) => directKernel(y, weights, modified);
      const traces = traceMoments(form, model.n, model.noiseRatio, model.kurtosis);
      const { bias, variance, mse } = kernelMoments(weights, { ...model, modified });
      expect(1 + bias).toBeCloseTo(traces.mean, 9);
      expect(variance).toBeCloseTo(traces.variance, 8);
      expect(mse).toBeCloseTo((traces.mean - 1) ** 2 + traces.variance, 8);
      const { mean, covariance } = autocovarianceMoments(weights.length - 1, { ...model, modified });
      expect(dot(weights, mean)).toBeCloseTo(traces.mean, 9);
      expect(sandwich([weights], covariance)[0][0]).toBeCloseTo(traces.variance, 8);
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });
});

describe('kernelMoments', () => {
  it('gives the variance of realized variance in Hansen and Lunde: (12n − 4)λ² + 8λ + 2/n', () => {
    const { bias, variance } = kernelMoments([1], { n: 390, noiseRatio: 0.01 });
    expectRelative(bias, 7.8, 1e-12);
    expectRelative(variance, 4676e-4 + 0.08 + 2 / 390, 1e-12);
  });

  it('gives the leading terms 8, 2 and 4/5 of Zhou, AC2 and AC3 in Corollary 1', () => {
    const leading = (weights) => kernelMoments(weights, { n: 1e9, noiseRatio: 1 }).variance / 1e9;
    expectRelative(leading([1, 1]), 8, 1e-7);
    expectRelative(leading([1, 1, 0.5]), 2, 1e-7);
    expectRelative(leading([1, 1, 0.7, 0.3]), 0.8, 1e-7);
  });

  it('names a missing setting, and lags that the theorem does not cover', () => {
    expect(() => kernelMoments([1], { n: 10 })).toThrow(/noiseRatio must be a number/);
    expect(() => kernelMoments([], { n: 10, noiseRatio: 0 })).toThrow(/non-empty array/);
    const model = { n: 4, noiseRatio: 0, modified: true };
    expect(() => kernelMoments([1, 1, 1], model)).toThrow(/can reach lag 1, not 2/);
  });
});
