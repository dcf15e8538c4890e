import { describe, expect, it } from 'vitest';
import { preAveragedOverlapping, simulateDay } from '../../../src';
import { triangularSums } from '../../../src/estimators/pre-averaging/overlapping';
import { Random } from '../../../src/math/random';
import { mean, range, sampleVariance, sum } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { exactMean } from '../../support/quadratic-form';
import { describeWithShared, readReference, referenceTrades } from '../../support/shared';

describe('preAveragedOverlapping', () => {
  it.each([3, 8, 11])('weighs a window of %i by the triangle', (k) => {
    const returns = new Random().normals(40);
    const sums = triangularSums(returns, k);
    expect(sums).toHaveLength(40 - k + 2);
    sums.forEach((value, i) => {
      expect(value).toBeCloseTo(
        sum(range(k - 1).map((j) => Math.min(j + 1, k - j - 1) * returns[i + j])),
        10,
      );
    });
  });

  it('is exactly unbiased under constant volatility and white noise', () => {
    const { signal, noise } = exactMean(
      (series) => preAveragedOverlapping(series, { noiseOrder: 0 }).estimate,
      150,
    );
    expect(signal).toBeCloseTo(1, 12);
    expect(noise).toBeCloseTo(0, 9);
  });

  it.each([0, 0.05])('estimates its own variance with noise of variance %s', (noiseVariance) => {
    const estimates = range(1500).map((seed) =>
      preAveragedOverlapping(simulateDay({ model: 'constant', n: 2000, steps: 2000, noiseVariance, seed }), {
        noiseOrder: 0,
      }),
    );
    const actual = sampleVariance(estimates.map(({ estimate }) => estimate));
    expectRelative(mean(estimates.map(({ stdError }) => stdError ** 2)), actual, 0.12);
  });

  it('refuses two windows at once, or one that is too long', () => {
    const day = simulateDay({ n: 78 });
    expect(() => preAveragedOverlapping(day, { theta: 1, window: 10 })).toThrow('not both');
    expect(() => preAveragedOverlapping(day, { window: 40 })).toThrow('a shorter window');
  });
});

describeWithShared('preAveragedOverlapping on real trades', () => {
  it("is within 2% of highfrequency's rMRCov, whose constants are asymptotic", () => {
    const { value } = readReference('highfrequency').cases.find(({ fn }) => fn === 'rMRCov');
    const { prices } = referenceTrades('ibm');
    expectRelative(preAveragedOverlapping({ prices }, { noiseOrder: 0 }).estimate, value, 0.02);
  });
});
