import { describe, expect, it } from 'vitest';
import { kernelMoments } from '../../../src/estimators/kernels/kernel-moments';
import { optimalKernelWeights, regularKernelBound } from '../../../src/estimators/kernels/optimal-weights';
import { expectRelative } from '../../support/close';

describe('optimalKernelWeights', () => {
  // From a dense solve of the constrained problem, computed independently.
  it.each([
    [390, 0.001, false, [1, 1.00257, 0.40942, 0.13556], 0.021619],
    [390, 0.001, true, [1.00824, 1.00566, 0.4094, 0.13497], 0.021642],
    [1560, 0.01, false, [1, 1.00064, 0.95086, 0.87321], 0.022463],
    [1560, 0.01, true, [1.01028, 1.00964, 0.95889, 0.88044], 0.021858],
  ])('matches the reference at n = %d, λ = %d, modified = %s', (n, noiseRatio, modified, first, variance) => {
    const optimal = optimalKernelWeights({ n, noiseRatio, modified });
    first.forEach((weight, h) => expect(Math.abs(optimal.weights[h] - weight)).toBeLessThan(1e-5));
    expect(optimal.variance).toBeCloseTo(variance, 6);
  });

  it.each([false, true])('is unbiased at any noise level, not only its own (modified = %s)', (modified) => {
    for (const n of [3, 4, 9, 5000]) {
      for (const noiseRatio of [0, 0.01, 10]) {
        const { weights } = optimalKernelWeights({ n, noiseRatio, modified });
        expect(kernelMoments(weights, { n, noiseRatio: 0.5, modified }).bias).toBeCloseTo(0, 8);
      }
    }
  });

  it('loses nothing by its default truncation', () => {
    const model = { n: 4000, noiseRatio: 0.01, modified: true };
    const full = optimalKernelWeights({ ...model, lags: 1999 });
    expectRelative(optimalKernelWeights(model).variance, full.variance, 1e-10);
  });

  it('reaches the efficient variance 8√(λ/n) at the largest problem that it accepts', () => {
    const { variance } = optimalKernelWeights({ n: 4e9, noiseRatio: 0.001, modified: true });
    expectRelative(variance, 8 * Math.sqrt(0.001 / 4e9), 0.001);
    expect(() => optimalKernelWeights({ n: 1e8, noiseRatio: 0.1 })).toThrow(/cannot be computed/);
  });
});

describe('regularKernelBound', () => {
  it('matches the table in the proof of Theorem 3', () => {
    const published = { 10: 4.8837, 50: 4.1732, 100: 4.085, 200: 4.0418, 500: 4.0165, 5000: 4.0016 };
    for (const [n, bound] of Object.entries(published)) expect(regularKernelBound(+n)).toBeCloseTo(bound, 4);
  });
});
