import { describe, expect, it } from 'vitest';
import { likelihoodBound, maximumLikelihood } from '../../../src/estimators/kernels/maximum-likelihood';
import { modifiedKernel } from '../../../src/estimators/kernels/modified-kernel';
import { multiScale } from '../../../src/estimators/kernels/multi-scale';
import { optimalKernelWeights } from '../../../src/estimators/kernels/optimal-weights';
import { regularKernel } from '../../../src/estimators/kernels/regular-kernel';
import { cholesky, invertPositiveDefinite, matrixOf, solveCholesky } from '../../../src/math/matrix';
import { dot, range, sum } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { noisyReturns, overGrids, subsampledSquares } from './noisy-returns';
import { directKernel, traceMoments } from './quadratic-form';

const n = 1560;
const returns = noisyReturns(n, 0.01, 1);

describe.each([
  ['modifiedKernel', modifiedKernel, true],
  ['regularKernel', regularKernel, false],
])('%s', (_, estimator, modified) => {
  const optimal = (noiseRatio) =>
    directKernel(returns, optimalKernelWeights({ n, noiseRatio, modified }).weights, modified);
  const implied = (estimate) => (dot(returns, returns) - estimate) / (2 * n * estimate);

  it('applies the optimal weights of a given λ', () => {
    expectRelative(estimator({ returns }, { noiseRatio: 0.02 }).estimate, optimal(0.02), 1e-11);
  });

  it('takes the λ of its second step from the estimate of its first', () => {
    const first = estimator({ returns }, { steps: 1 });
    const second = estimator({ returns });
    expectRelative(second.settings.noiseRatio, implied(first.estimate), 1e-11);
    expectRelative(second.estimate, optimal(second.settings.noiseRatio), 1e-11);
  });

  it('iterates to a λ that its own estimate implies', () => {
    const { estimate, settings } = estimator({ returns }, { steps: 'converge' });
    expect(settings.steps).toBeGreaterThan(2);
    expectRelative(settings.noiseRatio, implied(estimate), 1e-5);
  });

  it('averages your own weights over the grids', () => {
    const weights = [1, 0.9, 0.4];
    const expected = overGrids(returns, 7, (grid) => directKernel(grid, weights, modified));
    expectRelative(estimator({ returns }, { weights, subsamples: 7 }).estimate, expected, 1e-11);
  });

  it('warns of weights that noise biases, and refuses settings that contradict each other', () => {
    expect(estimator({ returns }, { weights: [1, 0.5] }).warnings).toEqual([
      expect.stringMatching(/Noise biases/),
    ]);
    expect(() => estimator({ returns }, { weights: [1, 1], lags: 3 })).toThrow(/lags has no effect/);
    expect(() => estimator({ returns }, { noiseRatio: 0.1, steps: 3 })).toThrow(/steps has no effect/);
    expect(() => estimator({ returns }, { lags: n })).toThrow(/too few ticks/);
  });
});

describe('the named regular kernels', () => {
  it.each([
    ['zhou', [1, 1]],
    ['ac2', [1, 1, 1 / 2]],
    ['ac3', [1, 1, 7 / 10, 3 / 10]],
  ])('%s has the weights of Corollary 1', (weights, values) => {
    expectRelative(regularKernel({ returns }, { weights }).estimate, directKernel(returns, values), 1e-11);
  });

  it("Bartlett's are those of Lemma 4 over their w₀", () => {
    const first = ((n - 1) / n) * (3 / 4);
    const expected = directKernel(returns, [first, 3 / 4, 2 / 4, 1 / 4]) / first;
    expectRelative(regularKernel({ returns }, { weights: 'bartlett', lags: 3 }).estimate, expected, 1e-11);
  });
});

describe('multiScale', () => {
  it("is Zhang's combination, up to terms in 1/n", () => {
    const long = noisyReturns(50_000, 0.001, 2);
    const terms = range(20).map(
      (i) => ((12 * (i + 1) * (i + 1 - 10.5)) / (20 * 399)) * subsampledSquares(long, i + 1),
    );
    const adjusted = sum(terms) + dot(long, long) / 50_000;
    expectRelative(multiScale({ returns: long }, { scales: 20 }).estimate, adjusted, 5e-4);
  });

  it('is exactly unbiased', () => {
    const form = (y) => multiScale({ returns: y }, { scales: 4, inference: 'none' }).estimate;
    expect(traceMoments(form, 12, 0.3).mean).toBeCloseTo(1, 12);
  });
});

describe('maximumLikelihood', () => {
  const covariance = (count, iv, noise) =>
    matrixOf(count, count, (i, j) => (i === j ? iv / count + 2 * noise : Math.abs(i - j) === 1 ? -noise : 0));

  it.each([0, 0.005, 0.1])('maximises the dense Gaussian likelihood at λ = %d', (noiseRatio) => {
    const short = noisyReturns(80, noiseRatio, 5);
    const deviance = (iv, noise) => {
      const lower = cholesky(covariance(80, iv, noise));
      return 2 * sum(lower.map((row, i) => Math.log(row[i]))) + dot(short, solveCholesky(lower, short));
    };
    const { estimate, settings } = maximumLikelihood({ returns: short });
    const noise = settings.noiseRatio * estimate;
    for (const [a, b] of [
      [1e-4, 0],
      [-1e-4, 0],
      [0, 1e-4],
      [0, -1e-4],
    ]) {
      expect(deviance(estimate * (1 + a), noise + (b * estimate) / 80)).toBeGreaterThan(
        deviance(estimate, noise),
      );
    }
  });

  it('has the inverse of the Fisher information as its bound', () => {
    // The covariance matrix has eigenvalues IV/n + 4ω² sin²(πj/(2n + 2)).
    const [count, noiseRatio] = [100_000, 0.001];
    const scores = range(count).map((j) => {
      const ofNoise = 4 * Math.sin((Math.PI * (j + 1)) / (2 * count + 2)) ** 2;
      return [1 / count, ofNoise].map((slope) => slope / (1 / count + noiseRatio * ofNoise));
    });
    const inverse = invertPositiveDefinite(
      matrixOf(2, 2, (a, b) => sum(scores.map((score) => score[a] * score[b])) / 2),
    );
    const bound = likelihoodBound({ n: count, noiseRatio });
    inverse.flat().forEach((entry, i) => expectRelative(bound.covariance.flat()[i], entry, 0.002));
    expect(likelihoodBound({ n: 390, noiseRatio: 0.001 }).variance).toBeCloseTo(0.021538, 6);
  });

  it('says so when it finds nothing but noise', () => {
    const bouncing = Float64Array.from({ length: 60 }, (_, i) => (i % 2 ? 1e-3 : -1e-3));
    expect(maximumLikelihood({ returns: bouncing }).warnings).toEqual([
      expect.stringMatching(/down to noise/),
    ]);
  });
});
